namespace SppModels.Lab;

/// <summary>
/// Finds bounds that are above a packing of the same items, under any name, from another run or from the catalog.
/// </summary>
internal static class Contradictions
{
    public const string Id = "contradictions";

    public static Table In(IEnumerable<CampaignRun> runs) =>
        Table.Of(
            Id,
            "Bounds above a packing",
            runs.GroupBy(run => run.Instance.Fingerprint).SelectMany(Among),
            [
                ("instance", found => found.Run.Instance.Name),
                ("bound", found => found.Run.LowerBound),
                ("bound by", found => Name(found.Run)),
                ("height", found => found.Height),
                ("packed by", found => found.PackedBy),
            ]
        );

    /// <summary>Each run whose bound is contradicted, among runs on the same items.</summary>
    private static IEnumerable<(CampaignRun Run, decimal? Height, string PackedBy)> Among(IEnumerable<CampaignRun> runs)
    {
        var lowestFirst = runs.Where(run => run.Height is not null).OrderBy(run => run.Height);
        var packings = lowestFirst.DistinctBy(run => run.Instance).ToList();
        var instances = runs.Select(run => run.Instance).Distinct();
        var published = instances.ToDictionary(instance => instance, PublishedHeight);
        foreach (var run in runs.Where(run => run.LowerBound is not null))
        {
            var lower = packings.Find(other => other.Height < run.LowerBound && run.Instance.Relaxes(other.Instance));
            var known = published[run.Instance];
            if (lower is not null)
                yield return (run, lower.Height, $"{Name(lower)} on {lower.Instance.Name}");
            else if (known < run.LowerBound)
                yield return (run, known, "the catalog");
        }
    }

    /// <summary>A published packing turns no item, so it is one under any rotation.</summary>
    private static long? PublishedHeight(RecordedInstance instance) =>
        CampaignTables.Published(instance with { Rotation = RecordedInstance.NoRotation })?.BestHeight;

    private static string Name(CampaignRun run) => $"{run.Method} (seed {run.Seed})";
}

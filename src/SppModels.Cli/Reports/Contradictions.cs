using SppModels.Cli.Campaigns;

namespace SppModels.Cli.Reports;

/// <summary>Finds bounds that are above a packing of the same items, under any name, from another run or from the catalog.</summary>
internal static class Contradictions
{
    public static Table In(IEnumerable<RunFigures> runs)
    {
        var table = new Table(
            "contradictions",
            "Bounds above a packing",
            "instance",
            "bound",
            "bound by",
            "height",
            "packed by"
        );
        foreach (var same in runs.GroupBy(run => run.Instance.Fingerprint))
        {
            var packings = same.Where(run => run.Height is not null)
                .OrderBy(run => run.Height)
                .DistinctBy(run => run.Instance)
                .ToList();

            // A published packing turns no item, so it is one under any rotation.
            var published = same.Select(run => run.Instance)
                .Distinct()
                .ToDictionary(
                    instance => instance,
                    instance =>
                        CampaignTables.Published(instance with { Rotation = RecordedInstance.NoRotation })?.BestHeight
                );
            foreach (var run in same.Where(run => run.Bound is not null))
            {
                var known = published[run.Instance];
                if (
                    packings.Find(other => other.Height < run.Bound && run.Instance.Relaxes(other.Instance)) is
                    { } lower
                )
                    table.Rows.Add([
                        run.Instance.Name,
                        run.Bound,
                        Name(run),
                        lower.Height,
                        $"{Name(lower)} on {lower.Instance.Name}",
                    ]);
                else if (known < run.Bound)
                    table.Rows.Add([run.Instance.Name, run.Bound, Name(run), known, "the catalog"]);
            }
        }
        return table;

        static string Name(RunFigures run) => $"{run.Record.Method} (seed {run.Record.Seed})";
    }
}

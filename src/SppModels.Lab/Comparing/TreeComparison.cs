using SppModels.Formats;
using SppModels.Models;
using static SppModels.Lab.Table;

namespace SppModels.Lab;

/// <summary>
/// What sets of cut families do to the MILP's tree. Each set gets a run of the method <c>milp</c> on the instance as
/// given, from the same packing and with no warm start, so that only the cuts differ.
/// </summary>
internal static class TreeComparison
{
    private const string Note =
        "Nodes: on the back end sat, conflicts. Gap: from the final bound to the packing, in % of its height.";

    /// <summary>Each run has the options' limit to itself.</summary>
    public static IEnumerable<Measurement> Measure(
        Comparison comparison,
        IEnumerable<Comparison.CutSet> sets,
        SolveOptions options,
        CancellationToken token
    )
    {
        var file = comparison.File;
        options = options with { Started = null, Start = comparison.Solved.Packing, WarmStartTime = TimeSpan.Zero };
        foreach (var set in sets)
            yield return new Measurement(
                file,
                set,
                StripSolver.Solve(file.Instance, options with { Cuts = set.Families }, token)
            );
    }

    public static Table Details(List<Measurement> all)
    {
        string[] columns = ["instance", "kind", "name", "nodes", "seconds", "lower bound", "height", "gap %"];
        var table = new Table("tree", "The MILP's tree", columns) { Note = Note };
        foreach (var run in all)
        {
            table.Rows.Add([
                run.File.Instance.Name,
                run.Set.Kind,
                run.Set.Name,
                run.Nodes,
                Round(run.Seconds, 3),
                run.File.Units.Extent(run.Result.LowerBound),
                run.File.Units.Extent(run.Result.Height),
                Round(run.Gap, 2),
            ]);
        }
        return table;
    }

    public static Table Summary(List<Measurement> all)
    {
        var count = all.Select(run => run.File).Distinct().Count();
        string[] columns = ["kind", "name", "proved", "nodes", "seconds", "gap %"];
        var table = new Table("tree-summary", $"The MILP's tree: means over {count} instances", columns)
        {
            Note = Note,
            IsRedundant = count == 1,
        };
        foreach (var same in all.GroupBy(run => (run.Set.Kind, run.Set.Name)))
        {
            table.Rows.Add([
                same.Key.Kind,
                same.Key.Name,
                same.Count(run => run.Result.LowerBound == run.Result.Height),
                Round(same.Average(run => run.Nodes), 0),
                Round(same.Average(run => run.Seconds), 3),
                Round(same.Average(run => run.Gap), 2),
            ]);
        }
        return table;
    }

    /// <summary>One run. If the simple bounds meet the packing, the MILP is never built, and counts nothing.</summary>
    public sealed record Measurement(InstanceFile File, Comparison.CutSet Set, SolveResult Result)
    {
        public long Nodes => (long)Result.Run.Statistics.GetValueOrDefault(MilpMethod.NodesCounter);

        public double Seconds => Result.Run.Statistics.GetValueOrDefault(MilpMethod.SecondsCounter);

        public double Gap =>
            100 - (100 * (double)(File.Units.Extent(Result.LowerBound) / File.Units.Extent(Result.Height)));
    }
}

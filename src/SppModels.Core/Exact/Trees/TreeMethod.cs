using SppModels.Primitives;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// Strip packing by SMP with all of our rules, or by the interval search: every thread takes turns at one
/// <see cref="TreePlanner"/>.
/// </summary>
internal sealed class TreeMethod(TreeOptions options, bool decreasing) : ITreeMethod
{
    public const int MostCopies = 5000;

    /// <summary>How long a thread waits when the last subtrees are all in other hands.</summary>
    private const int IdleMilliseconds = 1;

    /// <summary>
    /// The calling thread works alone for so many seconds. Most boxes are decided sooner than a thread starts.
    /// </summary>
    private const double SecondsBeforeThreads = 0.002;

    public string Name => options.Intervals ? MethodNames.Intervals : MethodNames.Smp;

    public TreeOptions Trees => options;

    public static TreeMethod Intervals => new(new TreeOptions(Sweeps: null, Intervals: true), decreasing: false);

    public static TreeMethod Smp(SmpOptions options, bool decreasing) => new(new TreeOptions(options), decreasing);

    /// <summary>
    /// Only the paper's search checks dual feasible functions at its nodes, so asking for them chooses it.
    /// </summary>
    public static IMethod Of(SmpParameters parameters)
    {
        var options = SmpOptions.Of(parameters);
        var decreasing = parameters.Strategy == SmpStrategy.Decrease;
        if (parameters is { Rules: not SmpRules.Paper, Dff: 0 })
            return Smp(options, decreasing);
        return new PaperSmp(options, decreasing);
    }

    public string? Refusal(Incumbent best)
    {
        var mostCopies = options.Intervals ? IntervalTree.MostCopies : MostCopies;
        if (best.Problem.Count > mostCopies)
            return $"its search is too large above {mostCopies} copies";
        return options.Intervals && best.Highest > Limits.Size
            ? $"it works with heights of up to {Limits.Size} units"
            : null;
    }

    public void Run(Incumbent best, Budget budget)
    {
        budget = budget.Until(() => best.IsSettled);
        var planner = new TreePlanner(best, options, budget.Threads, climbs: !decreasing);
        planner.Advance(budget.Slice(SecondsBeforeThreads), budget);
        if (!budget.Expired)
        {
            if (options.Sweeps is { IsBare: false, Axis: not SmpAxis.X })
                BarRelaxation.OfferIfQuick(best, budget);
            Workers.Run(budget, (_, mine) => TakeTurns(planner, mine));
        }
        planner.Finish();
    }

    private static void TakeTurns(TreePlanner planner, Budget budget)
    {
        while (!budget.Expired)
        {
            planner.Advance(budget, budget);
            if (!budget.Expired)
                Thread.Sleep(IdleMilliseconds);
        }
    }
}

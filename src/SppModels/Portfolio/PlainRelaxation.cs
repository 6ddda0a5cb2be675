using SppModels.Bounds;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Reductions;
using SppModels.Search;

namespace SppModels.Portfolio;

/// <summary>
/// Brings the proofs of a plain strip to one with obstacles, by taking the larger obstacles for parts that may lie
/// anywhere. Only what lies below the bound is taken, and every packing has that below its top. So each packing is one
/// of the plain problem, and the plain problem's bounds hold. They hold under a rule on cuts too, which is dropped.
/// </summary>
internal sealed class PlainRelaxation
{
    /// <summary>With more copies the plain proofs seldom pass the bounds that count the obstacles.</summary>
    public const int MostCopies = 60;

    /// <summary>
    /// An obstacle below this share of a copy's mean area would slow the search more than it lifts the bound.
    /// </summary>
    private const double LeastAreaShare = 0.1;

    /// <summary>The part of their usual shares that the jobs get among obstacles.</summary>
    private const double PartAmongObstacles = 0.5;

    /// <summary>The same under a rule on cuts, whose optimum is seldom the free one.</summary>
    private const double PartUnderRule = 0.1;

    /// <summary>Under a rule the jobs wait so many seconds more, for its own quick proofs.</summary>
    private const double DelayUnderRule = 0.3;

    private readonly BestSoFar real;
    private readonly Reduction reduction;
    private readonly BestSoFar plain;

    private PlainRelaxation(BestSoFar real, Problem problem)
    {
        this.real = real;
        reduction = Reduction.Of(problem);
        var goal = real.Goal is { } height ? reduction.Reduce(height) : (long?)null;
        plain = new BestSoFar(reduction.Problem, goal, (_, bound, method) => PassOn(bound, method));
        plain.OfferSimpleBounds();
    }

    /// <summary>Whether the plain optimum is known, or is no higher than what is proved already.</summary>
    private bool IsSpent => plain.IsSettled || reduction.Restore(plain.Height) <= real.Lowest;

    private bool IsUnderRule => real.Problem.Rule is not null;

    /// <summary>
    /// Null if the problem has too many copies, or too many obstacles that matter, or has two stages, whose own bounds
    /// are far higher.
    /// </summary>
    public static PlainRelaxation? For(BestSoFar real)
    {
        var problem = real.Problem;
        if (problem.Count > MostCopies || problem.Rule == SawRule.TwoStages)
            return null;
        if (problem.Rule is not null)
            return new PlainRelaxation(real, problem.Plain());
        if (problem.Obstacles is not { Areas.Length: <= MostCopies } obstacles)
            return null;
        var leastArea = LeastAreaShare * (double)problem.Area / problem.Count;
        var parts = obstacles.DisjointBelow(real.Bound).FindAll(area => area.Width * area.Height >= leastArea);
        parts.RemoveAll(area => area.Height > Limits.Size);
        int[] widths = [.. problem.W, .. parts.Select(area => (int)area.Width)];
        int[] heights = [.. problem.H, .. parts.Select(area => (int)area.Height)];
        bool[] turns = [.. problem.Turns, .. new bool[parts.Count]];
        return new PlainRelaxation(real, new Problem(problem.Width, widths, heights, turns));
    }

    /// <summary>The jobs of a run on the plain problem, each for as long as that can still raise the bound.</summary>
    public IEnumerable<Job> Jobs(Budget budget)
    {
        if (IsSpent)
            return [];
        var run = new Situation(plain, budget, wantsBound: true);
        return AutoMethod.PlainJobsOf(run).Select(WhileUseful);
    }

    private Job WhileUseful(Job job)
    {
        var part = IsUnderRule ? PartUnderRule : PartAmongObstacles;
        var delay = IsUnderRule ? DelayUnderRule : 0;
        return new Job(job.Name, Share, TakeTurn) { NotBefore = job.NotBefore + delay, Length = job.Length };

        double Share() => IsSpent ? 0 : part * Math.Min(job.Share, Shares.Leading);

        void TakeTurn(Budget slice, Budget whole) =>
            job.TakeTurn(slice.Until(() => IsSpent), whole.Until(() => IsSpent));
    }

    private void PassOn(long bound, string method)
    {
        // The first bound is the stack of wide copies that the reductions laid on the floor.
        var name = bound == 0 ? BoundNames.Wide : method;

        // With the same copies, a scale carries over, and so does its certificate. The first call comes before there
        // is a best-so-far.
        if (IsUnderRule && plain?.Scale is { } scale)
            real.OfferBound(ConservativeScale.Restore(reduction, scale), plain.BoundMethod);
        real.OfferBound(reduction.Restore(bound), name);
    }
}

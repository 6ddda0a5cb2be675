using SppModels.Exact;
using SppModels.Primitives;
using SppModels.Search;

namespace SppModels.Proving;

/// <summary>
/// Proves the greatest height that the time and the size allow, by trees whose heights a <see cref="HeightPlan"/>
/// chooses. Heights here are in units of the grid.
/// </summary>
/// <param name="first">The trees of version 1.</param>
/// <param name="reducedAt">Those of version 2, for a height in the instance's units and the most copies to
/// omit.</param>
/// <param name="state">The proof so far, and the limit on its size.</param>
/// <param name="budget">The time.</param>
internal sealed class ProofSearch(
    FirstSweeps first,
    Func<long, int, IEnumerable<ITree>> reducedAt,
    ProofState state,
    Budget budget
)
{
    /// <summary>Every sweep first gets so many bytes, which settles most small boxes with no estimate.</summary>
    private const long StartBytes = 50_000;

    /// <summary>A tree of version 1 goes first if it has fewer nodes, since it then fits in one part.</summary>
    private const double FewNodes = TreePlanner.NodesPerSecond * PartStore.UsualPartBytes / ProofTree.BytesPerSecond;

    /// <summary>The share of the time left that a height may take, unless it is the only one left.</summary>
    private const double TimeShare = 0.9;

    /// <summary>The same for the choice of its tree.</summary>
    private const double EstimateShare = 0.05;

    /// <summary>An estimate stops at so many times what can be afforded.</summary>
    private const double MostExcess = 100;

    private readonly Dictionary<long, List<Candidate>> estimated = [];
    private readonly HeightPlan plan = new(() => first.ScaleBound);

    /// <summary>It falls whenever the other copies turn out to fit.</summary>
    private int mostOmitted = ProofTree.MostCopies;

    private long Lowest => state.Best.LowerBound / first.Unit;

    /// <summary>No greater height is still tried.</summary>
    private long Highest => WholeNumbers.DivideUp(state.MostOfTrees, first.Unit) - 1;

    private bool IsOver => Lowest > Highest || budget.Expired;

    public void TryAtOnce()
    {
        var height = Highest;
        foreach (var tree in IsOver ? [] : first.At(height, mostOmitted, budget))
        {
            if (tree.Target.LeftOut.Length > mostOmitted)
                continue;
            var attempt = tree.Try(Math.Min(StartBytes, state.MostBytes), budget);
            if (attempt.Packing is not null)
                NoteThatItFits(tree);
            state.Offer(attempt.Proof);
            if (IsOver || Highest < height)
                return;
        }
    }

    /// <summary>Tries the highest height, if it is expected to take no more than a share of the time.</summary>
    public void TryTop(double share)
    {
        if (!IsOver && Expected(Highest) <= share * state.Affordable(budget))
            Try(Highest, budget.Slice(TimeShare * budget.Remaining));
    }

    public void Climb()
    {
        while (!IsOver)
        {
            var affordable = state.Affordable(budget);
            var top = new HeightPlan.Point(Highest, Expected(Highest));
            var isTopNext = !state.FitsFreely && plan.IsTopInReach(top.Nodes, affordable);
            var height = isTopNext ? Highest : plan.NextHeight(Lowest, top, affordable);
            var expected = Expected(height);
            var isTried = height == Lowest || height == Highest || !plan.IsTooExpensive(expected, done: 0, affordable);
            if (isTried)
                Try(height, height == Lowest ? budget : budget.Slice(TimeShare * budget.Remaining));
            plan.Learn(height, done: isTried ? expected : 0, expected, (Lowest, Highest));
        }
    }

    private double Expected(long height) => Chosen(height) is [var next, ..] ? next.Expected : double.PositiveInfinity;

    /// <summary>A small tree of version 1, if there is one, and then the cheapest of version 2.</summary>
    private List<Candidate> Chosen(long height)
    {
        if (budget.Expired)
            return [];
        if (estimated.TryGetValue(height, out var known))
            return known;
        var reduced = Cheapest(
            reducedAt(((height + 1) * first.Unit) - 1, mostOmitted),
            MostExcess * state.Affordable(budget)
        );
        var small = reduced?.Expected > FewNodes ? null : Cheapest(first.At(height, mostOmitted, budget), FewNodes);
        return estimated[height] = [.. new[] { small, reduced }.OfType<Candidate>()];

        Candidate? Cheapest(IEnumerable<ITree> trees, double mostNodes) =>
            TreeChoice.Cheapest(trees, mostNodes, EstimateShare * budget.Remaining, budget);
    }

    /// <summary>Afterwards the height is proved, or is no longer tried.</summary>
    private void Try(long height, Budget slice)
    {
        foreach (var tree in Chosen(height).Select(chosen => (ProofTree)chosen.Tree))
        {
            var attempt = state.Try(tree, slice);
            if (attempt.Proof is not null)
                return;
            if (attempt.Packing is null)
                continue;
            NoteThatItFits(tree);
            if (height <= Highest)
                Try(height, slice);
            return;
        }
        if (Chosen(height) is [] && !budget.Expired)
            state.Shortfall ??= "its tree would be too large for the limits, or its box for a tree";
        state.GiveUpTrees(height * first.Unit);
    }

    private void NoteThatItFits(ProofTree tree)
    {
        if (tree.Target.LeftOut.Length == 0)
        {
            state.NoteFreePacking(tree.Height + 1 - first.Unit);
            return;
        }
        mostOmitted = tree.Target.LeftOut.Length - 1;
        estimated.Clear();
    }
}

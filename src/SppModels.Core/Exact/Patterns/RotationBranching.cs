using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// The bar relaxation with whole rotations. The relaxation may take a part of a copy lying and the rest standing, which
/// is its main weakness where few copies lie side by side. This branches on such a copy's orientation, lowest bound
/// first.
/// </summary>
/// <remarks>
/// Every packing lies under one open branch, or under one whose bound is above the heights that matter. So the least of
/// those bounds holds. Each comes from a scale in whole numbers, and floating point only chooses the branches.
/// </remarks>
internal sealed class RotationBranching(Incumbent best) : ISubsolver
{
    /// <summary>What the log calls it.</summary>
    public const string Name = "turns";

    /// <summary>A number of copies counts as whole within this.</summary>
    private const double Tolerance = 1e-6;

    /// <summary>It gives up with so many branches open, which take some tens of megabytes.</summary>
    private const int MostOpen = 5000;

    /// <summary>
    /// It also gives up if so many branchings have not lifted the lowest value by the least rise. The relaxation then
    /// has many ways round each fixed copy.
    /// </summary>
    private const int Patience = 25;
    private const double LeastRise = 0.01;

    private readonly PriorityQueue<Branch, double> open = new();

    /// <summary>The least bound of the branches that were closed.</summary>
    private long leastClosed = long.MaxValue;
    private bool hasBegun;
    private double lowestValue;
    private int branchesSinceRise;

    /// <summary>
    /// It ends at a lowest branch whose solution turns only whole copies, since no branching lifts that.
    /// </summary>
    public bool HasWork { get; private set; } = true;

    /// <summary>
    /// If it has ended so, the copies as that solution turns them. Low packings are likely to lie that way.
    /// </summary>
    public Problem? Suggestion { get; private set; }

    /// <summary>
    /// Branches until the slice expires. A branch that has begun goes on until the whole budget does.
    /// </summary>
    public void Advance(Budget slice, Budget whole)
    {
        if (!hasBegun)
        {
            Open(best.Problem, leastBound: 0, whole);
            OfferLeastBound();
        }
        hasBegun = true;
        while (HasWork && !slice.Expired)
        {
            open.TryDequeue(out var lowest, out var value);
            branchesSinceRise = value > lowestValue + LeastRise ? 0 : branchesSinceRise + 1;
            lowestValue = branchesSinceRise == 0 ? value : lowestValue;
            if (lowest is null || lowest.Bound > best.Highest || open.Count > MostOpen || branchesSinceRise > Patience)
            {
                HasWork = false;
            }
            else if (MostSplitCopy(lowest) is { } copy)
            {
                Open(lowest.Problem.WithFixed(copy, rotated: false), lowest.Bound, whole);
                Open(lowest.Problem.WithFixed(copy, rotated: true), lowest.Bound, whole);
                OfferLeastBound();
            }
            else
            {
                Suggestion = Oriented(lowest);
                HasWork = false;
            }
        }
    }

    /// <summary>For each type, how many of its copies the last solution has standing.</summary>
    private static double[] StandingCopies(Problem problem, BarRelaxation pricing)
    {
        var covered = new double[problem.Types.Length];
        var standing = new double[problem.Types.Length];
        foreach (var (pattern, height) in pricing.Solution)
        {
            foreach (var band in pattern)
            {
                var copies = height * band.Lanes / band.RowHeight;
                covered[band.Type] += copies;
                standing[band.Type] += band.Rotated ? copies : 0;
            }
        }

        // The solution may cover more copies than there are.
        foreach (var (index, type) in problem.Types.Index())
            standing[index] = standing[index] > 0 ? type.Count * standing[index] / covered[index] : 0;
        return standing;
    }

    /// <summary>
    /// A copy of the size whose orientation is furthest from whole, by area, or null if all are whole.
    /// </summary>
    private static int? MostSplitCopy(Branch branch)
    {
        int? split = null;
        double mostArea = 0;
        foreach (var (index, type) in branch.Problem.Types.Index())
        {
            var fraction = Math.Abs(branch.Standing[index] - Math.Round(branch.Standing[index]));
            if (fraction > Tolerance && fraction * type.Area > mostArea)
            {
                mostArea = fraction * type.Area;
                split = type.Copies[0];
            }
        }
        return split;
    }

    private static Problem Oriented(Branch branch)
    {
        var problem = branch.Problem;
        foreach (var (index, type) in branch.Problem.Types.Index())
        {
            foreach (var (rank, copy) in type.Copies.Index())
                problem = problem.WithFixed(copy, rotated: rank < Math.Round(branch.Standing[index]));
        }
        return problem;
    }

    /// <summary>It holds only while no branch is missing: after both children of one that was taken are in.</summary>
    private void OfferLeastBound()
    {
        var leastOpen = open.Count > 0 ? open.Peek().Bound : long.MaxValue;
        best.OfferBound(Math.Min(leastClosed, leastOpen), Name);
    }

    private void Open(Problem problem, long leastBound, Budget budget)
    {
        var pricing = new BarRelaxation(problem);
        var scale = pricing.Scale(budget);
        var bound = Math.Max(leastBound, scale.Bound);
        if (bound > best.Highest)
        {
            leastClosed = Math.Min(leastClosed, bound);
            return;
        }

        // The queue's order must be that of the rounded bounds, or its first would not be the least.
        var priority = Math.Clamp(scale.Value, bound - 0.5, bound);
        open.Enqueue(new Branch(problem, bound, StandingCopies(problem, pricing)), priority);
    }

    /// <summary>
    /// The problem with some orientations fixed, its bound, and the copies of each type that stand in its solution.
    /// </summary>
    private sealed record Branch(Problem Problem, long Bound, double[] Standing);
}

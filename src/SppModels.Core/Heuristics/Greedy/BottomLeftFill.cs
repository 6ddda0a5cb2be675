using SppModels.Geometry;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>
/// BLF (Chazelle 1983): each copy in turn goes to the lowest, then leftmost, place that holds it, holes included.
/// </summary>
internal sealed class BottomLeftFill(BlfParameters parameters) : IMethod
{
    /// <summary>After so many copies, holes too small for any copy are dropped and the budget is asked.</summary>
    private const int CopiesPerBatch = 16;

    // The work of a batch, in rough nanoseconds.
    private const int WorkPerBatch = 1000;
    private const int WorkPerHole = 30;

    public string Name => MethodNames.Blf;

    public ConstraintKinds Obeys => ConstraintKinds.FreeCuts | ConstraintKinds.Obstacles;

    /// <summary>
    /// Where a copy goes among the holes of an open strip. One that may rotate takes the orientation with the lower
    /// top.
    /// </summary>
    public static Rect Spot(Problem problem, int copy, MaximalHoles holes)
    {
        var (width, height) = (problem.W[copy], problem.H[copy]);
        var hole = holes.All[holes.LowestFit(width, height)];
        if (problem.CanRotate[copy])
        {
            var holeIfRotated = holes.All[holes.LowestFit(height, width)];
            if (holeIfRotated.Bottom + width < hole.Bottom + height)
                return Rect.Sized(holeIfRotated.Left, holeIfRotated.Bottom, height, width);
        }
        return Rect.Sized(hole.Left, hole.Bottom, width, height);
    }

    /// <summary>Puts a copy at its <see cref="Spot"/>.</summary>
    public static void Place(Problem problem, int copy, MaximalHoles holes, Layout layout)
    {
        var spot = Spot(problem, copy, holes);
        holes.Add(spot);
        layout.Set(copy, (int)spot.Left, spot.Bottom, rotated: spot.Width != problem.W[copy]);
    }

    /// <summary>Packs the copies in this order, and says whether the budget lasted.</summary>
    public static bool Pack(Problem problem, ReadOnlySpan<int> order, MaximalHoles holes, Layout layout, Budget budget)
    {
        var narrowest = int.MaxValue;
        var shortest = int.MaxValue;
        foreach (var copy in order)
        {
            narrowest = Math.Min(narrowest, problem.LeastWidth(copy));
            shortest = Math.Min(shortest, problem.H[copy]);
        }
        holes.Reset(problem.Width, MaximalHoles.Open);
        foreach (var obstacle in problem.Obstacles?.Thickened ?? [])
        {
            holes.Add(new Rect(obstacle.Left, obstacle.Bottom, obstacle.Right, obstacle.Top));
            if (budget.Spend(WorkPerHole * holes.All.Length))
                return false;
        }
        for (var position = 0; position < order.Length; position++)
        {
            Place(problem, order[position], holes, layout);
            var endsBatch = (position + 1) % CopiesPerBatch == 0;
            if (!endsBatch)
                continue;
            holes.DropSmallerThan(narrowest, shortest);
            if (budget.Spend(WorkPerBatch + (WorkPerHole * holes.All.Length)))
                return false;
        }
        return true;
    }

    public void Run(Incumbent best, Budget budget)
    {
        var problem = best.Problem;
        var order = parameters.Order.Sort(problem);
        var layout = new Layout(problem.Count);
        if (!Pack(problem, order, new MaximalHoles(), layout, budget))
            return;
        best.Offer(layout, Name);
        best.Count("blf.height", layout.Height(problem));
    }
}

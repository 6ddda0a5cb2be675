using SppModels.Geometry;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>BLF (Chazelle 1983): each copy in turn goes to the lowest, then leftmost, place that holds it, holes included.</summary>
internal sealed class BottomLeftFill(BlfParameters parameters) : IMethod
{
    public string Name => MethodNames.Blf;

    /// <summary>Where a copy goes among the holes of an open strip. One that may turn takes the orientation with the lower top.</summary>
    public static Rect Spot(Problem problem, int copy, MaximalHoles holes)
    {
        int w = problem.W[copy],
            h = problem.H[copy];
        var hole = holes.All[holes.LowestFit(w, h)];
        return
            problem.Turns[copy] && holes.All[holes.LowestFit(h, w)] is var other && other.Bottom + w < hole.Bottom + h
            ? Rect.Sized(other.Left, other.Bottom, h, w)
            : Rect.Sized(hole.Left, hole.Bottom, w, h);
    }

    /// <summary>Packs the copies in this order, and says whether the budget lasted.</summary>
    public static bool Pack(Problem problem, ReadOnlySpan<int> order, MaximalHoles holes, Layout layout, Budget budget)
    {
        int narrowest = int.MaxValue,
            shortest = int.MaxValue;
        foreach (var copy in order)
            (narrowest, shortest) = (
                Math.Min(narrowest, problem.LeastWidth(copy)),
                Math.Min(shortest, problem.H[copy])
            );
        holes.Reset(problem.Width, MaximalHoles.Open);
        for (var k = 0; k < order.Length; k++)
        {
            var spot = Spot(problem, order[k], holes);
            holes.Add(spot);
            layout.Set(order[k], (int)spot.Left, spot.Bottom, spot.Width != problem.W[order[k]]);
            if (k % 16 != 15)
                continue;
            holes.DropSmallerThan(narrowest, shortest);
            if (budget.Spend(1000 + (30 * holes.All.Length)))
                return false;
        }
        return true;
    }

    public void Run(BestSoFar best, Budget budget)
    {
        var layout = new Layout(best.Problem.Count);
        if (!Pack(best.Problem, parameters.Order.Sort(best.Problem), new MaximalHoles(), layout, budget))
            return;
        best.Offer(layout, Name);
        best.Count("blf.height", layout.Height(best.Problem));
    }
}

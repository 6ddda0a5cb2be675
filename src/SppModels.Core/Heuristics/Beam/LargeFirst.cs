using SppModels.Decoders;
using SppModels.Geometry;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>
/// Beam search for instances with too many copies for it, where a few large ones hold most of the area. It packs
/// those alone. The small ones then fill the holes, largest hole first, and what is left of them goes on top.
/// </summary>
internal sealed class LargeFirst
{
    private const int MostLarge = 150;

    private readonly BestSoFar best;
    private readonly int[] large;
    private readonly int[] small;
    private readonly BestSoFar frame;
    private readonly BeamWalk walk;
    private long filledHeight = long.MaxValue;

    private LargeFirst(BestSoFar best, int[] large, int[] small, Rng rng)
    {
        (this.best, this.large, this.small) = (best, large, small);
        frame = new BestSoFar(best.Problem.Subset(large));
        frame.OfferSimpleBounds();
        walk = new BeamWalk(frame, rng);
    }

    /// <summary>Whether the large copies are as low as they can be, or as low as matters.</summary>
    public bool IsFinished => filledHeight == frame.Height && (frame.IsSettled || frame.Height <= best.Problem.H.Max());

    /// <summary>Null unless the copies above a hundredth of the largest area are few and hold most of it.</summary>
    public static LargeFirst? For(BestSoFar best, Rng rng)
    {
        var problem = best.Problem;
        var order = ItemOrder.Area.Sort(problem);
        var (count, area) = (0, 0.0);
        for (
            ;
            count < Math.Min(MostLarge, order.Length) && problem.AreaOf(order[count]) >= problem.AreaOf(order[0]) / 100;
            count++
        )
            area += problem.AreaOf(order[count]);
        return area > 0.6 * (double)problem.Area && best.Height <= Limits.Size
            ? new LargeFirst(best, order[..count], order[count..], rng)
            : null;
    }

    public void Advance(Budget slice, Budget budget)
    {
        walk.Advance(slice, budget);
        if (frame.Height < filledHeight && frame.Height < best.Height && Fill(budget) is { } layout)
            best.Offer(layout, MethodNames.Beam);
        filledHeight = frame.Height;
    }

    private Layout? Fill(Budget budget)
    {
        var (problem, placed, height) = (best.Problem, frame.Layout, Math.Max(frame.Height, best.Lowest));
        var layout = new Layout(problem.Count);
        var board = new Board(frame.Problem);
        board.Load(placed, height);
        for (var k = 0; k < large.Length; k++)
            layout.Set(large[k], placed.X[k], placed.Y[k], placed.Turned[k]);
        var left = small;
        while (left.Length > 0)
        {
            if (budget.Spend(200L * left.Length))
                return null;
            var hole = new Rect(0, height, problem.Width, best.Highest);
            var isTop = board.Holes.All.IsEmpty;
            foreach (var (k, other) in board.Holes.All.ToArray().Index())
                hole = k == 0 || other.Width * other.Height > hole.Width * hole.Height ? other : hole;
            left = FillHole(hole, left, layout);
            if (isTop)
                return left.Length == 0 ? layout : null;
            board.Holes.Add(hole);
        }
        return layout;
    }

    /// <summary>Returns the copies that found no place.</summary>
    private int[] FillHole(Rect hole, int[] copies, Layout layout)
    {
        var problem = best.Problem;
        var fitting = Array.FindAll(copies, i => problem.LeastWidth(i) <= hole.Width && problem.H[i] <= hole.Height);
        if (fitting.Length == 0)
            return copies;
        var filled = IndexedSkyline.Fill(problem.Subset(fitting), (int)hole.Width, hole.Height);
        foreach (var i in copies)
            layout.Y[i] = -1;
        for (var k = 0; k < fitting.Length; k++)
        {
            if (filled.Y[k] >= 0)
                layout.Set(fitting[k], (int)hole.Left + filled.X[k], hole.Bottom + filled.Y[k], filled.Turned[k]);
        }
        return Array.FindAll(copies, i => layout.Y[i] < 0);
    }
}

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
    /// <summary>The work of filling a hole, for each copy still to place, in rough nanoseconds.</summary>
    private const long WorkPerCopy = 200;

    private readonly BestSoFar best;
    private readonly Problem problem;
    private readonly int[] large;
    private readonly int[] small;

    /// <summary>The best packing of the large copies alone.</summary>
    private readonly BestSoFar frame;
    private readonly BeamWalk walk;

    /// <summary>The height of the last frame that was considered for filling.</summary>
    private long filledHeight = long.MaxValue;

    private LargeFirst(BestSoFar best, int[] large, int[] small, Rng rng)
    {
        this.best = best;
        this.large = large;
        this.small = small;
        problem = best.Problem;
        frame = new BestSoFar(problem.Subset(large));
        frame.OfferSimpleBounds();
        walk = new BeamWalk(frame, rng);
    }

    /// <summary>Whether the large copies are as low as they can be, or as low as matters.</summary>
    public bool IsFinished => filledHeight == frame.Height && (frame.IsSettled || frame.Height <= problem.H.Max());

    /// <summary>Null unless the strip is plain, and the instance has <see cref="LargeCopies"/>.</summary>
    public static LargeFirst? For(BestSoFar best, Rng rng)
    {
        if (best.Problem.Obstacles is not null || best.Height > Limits.Size)
            return null;
        return LargeCopies.Of(best.Problem) is var (large, small) ? new LargeFirst(best, large, small, rng) : null;
    }

    public void Advance(Budget slice, Budget budget)
    {
        walk.Advance(slice, budget);
        var isWorthFilling = frame.Height < filledHeight && frame.Height < best.Height;
        if (isWorthFilling && Fill(budget) is { } layout)
            best.Offer(layout, MethodNames.Beam);
        filledHeight = frame.Height;
    }

    /// <summary>The first of the holes with the largest area.</summary>
    private static Rect Largest(ReadOnlySpan<Rect> holes)
    {
        var largest = holes[0];
        foreach (var hole in holes)
        {
            if (hole.Width * hole.Height > largest.Width * largest.Height)
                largest = hole;
        }
        return largest;
    }

    /// <summary>Adds the small copies to the frame, or gives null if the room or the budget runs out.</summary>
    private Layout? Fill(Budget budget)
    {
        var placed = frame.Layout;
        var height = Math.Max(frame.Height, best.Lowest);
        var board = new Board(frame.Problem);
        board.Load(placed, height);
        var layout = new Layout(problem.Count);
        layout.SetFrom(placed, large);

        var waiting = small;
        while (waiting.Length > 0)
        {
            if (budget.Spend(WorkPerCopy * waiting.Length))
                return null;
            if (board.Holes.All.IsEmpty)
            {
                var onTop = new Rect(0, height, problem.Width, best.Highest);
                waiting = FillHole(onTop, waiting, layout);
                return waiting.Length == 0 ? layout : null;
            }
            var hole = Largest(board.Holes.All);
            waiting = FillHole(hole, waiting, layout);

            // The whole hole now counts as taken.
            board.Holes.Add(hole);
        }
        return layout;
    }

    /// <summary>Returns the copies that found no place.</summary>
    private int[] FillHole(Rect hole, int[] copies, Layout layout)
    {
        var fitting = Array.FindAll(copies, MayFit);
        if (fitting.Length == 0)
            return copies;
        var filled = IndexedSkyline.Fill(problem.Subset(fitting), (int)hole.Width, hole.Height);
        foreach (var copy in copies)
            layout.Y[copy] = IndexedSkyline.LeftOut;
        for (var i = 0; i < fitting.Length; i++)
        {
            if (filled.Y[i] != IndexedSkyline.LeftOut)
                layout.Set(fitting[i], (int)hole.Left + filled.X[i], hole.Bottom + filled.Y[i], filled.Turned[i]);
        }
        return Array.FindAll(copies, copy => layout.Y[copy] == IndexedSkyline.LeftOut);

        bool MayFit(int copy) => problem.LeastWidth(copy) <= hole.Width && problem.H[copy] <= hole.Height;
    }
}

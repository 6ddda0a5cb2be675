using SppModels.Decoders;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>
/// A <see cref="TreeWalk"/> on the <see cref="LargeCopies"/> alone. The small ones then fill the holes of each lower
/// frame that it finds, and what is left of them goes on top.
/// </summary>
internal sealed class FrameSearch
{
    /// <summary>The work of filling, for each copy, in rough nanoseconds.</summary>
    private const long WorkPerCopy = 1000;

    private readonly BestSoFar best;
    private readonly LargeCopies copies;
    private readonly Problem small;
    private readonly BestSoFar frame;
    private readonly TreeWalk walk;

    /// <summary>The height of the last frame that was considered for filling.</summary>
    private long filledHeight = long.MaxValue;

    public FrameSearch(BestSoFar best, LargeCopies copies, Rng rng)
    {
        this.best = best;
        this.copies = copies;
        small = best.Problem.Subset(copies.Small);
        frame = new BestSoFar(best.Problem.Subset(copies.Large));
        frame.OfferSimpleBounds();
        walk = new TreeWalk(frame, rng, Temper.Calm);
    }

    public bool IsFinished => filledHeight == frame.Height && frame.IsSettled;

    public void Advance(Budget slice)
    {
        walk.Advance(slice);
        if (frame.Height < Math.Min(filledHeight, best.Height))
        {
            best.Offer(Fill(), MethodNames.CutTree);
            slice.Spend(WorkPerCopy * best.Problem.Count);
        }
        filledHeight = frame.Height;
    }

    private Layout Fill()
    {
        var holes = new List<Hole>();
        var tree = TreeLayouts.ToTree(frame.Layout, frame.Problem);
        var layout = new Layout(best.Problem.Count);
        layout.SetFrom(TreeLayouts.ToLayout(tree, frame.Problem, holes), copies.Large);
        layout.SetFrom(LevelFill.PackAround(small, holes, tree.Height), copies.Small);
        return layout;
    }
}

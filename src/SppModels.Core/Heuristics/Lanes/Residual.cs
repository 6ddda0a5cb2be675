using SppModels.Exact;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>
/// A whole packing of an order: a stack's blocks in dovetailed pairs, and on top a search of its own for the few copies
/// that the stack leaves. No guillotine cut parts a dovetail, so under a guillotine constraint each block stands alone.
/// </summary>
internal sealed class Residual : ISubsolver
{
    /// <summary>The work of setting up, for each copy left and each pair of blocks, in rough nanoseconds.</summary>
    private const int SetUpWork = 1000;

    private readonly Problem problem;
    private readonly List<Dovetail> pairs;
    private readonly long floor;

    /// <summary>The size of each copy that is left.</summary>
    private readonly int[] typeOfCopy;
    private readonly Incumbent rest;
    private readonly Rng rng;

    private ISubsolver? search;

    public Residual(Problem problem, BlockStack stack, BarRelaxation pricing, Rng rng, Budget budget)
    {
        this.problem = problem;
        this.rng = rng;
        var blocks = stack.Blocks();
        pairs = problem.GuillotineCuts is null
            ? Dovetail.Pair(blocks, problem.Width)
            : blocks.ConvertAll(block => new Dovetail(block, upper: null, problem.Width));
        floor = pairs.Sum(pair => pair.Height);
        typeOfCopy = [.. stack.Left.SelectMany((count, type) => Enumerable.Repeat(type, count))];
        var left = problem.Subset(Array.ConvertAll(typeOfCopy, type => problem.Types[type].Copies[0]));
        rest = new Incumbent(left);
        rest.OfferSimpleBounds();

        // The beam reads the copies' worth from the best scale.
        if (typeOfCopy.Length > 0 && stack.Duals.Length > 0)
            rest.OfferBound(pricing.ScaleOf(rest.Problem, stack.Duals, budget), MethodNames.Lanes);
        budget.Spend(SetUpWork * (typeOfCopy.Length + ((long)blocks.Count * blocks.Count)));
    }

    public long Height => floor + rest.Height;

    /// <summary>No further search brings <see cref="Height"/> below this.</summary>
    public long Bound => floor + rest.Bound;

    /// <summary>The seconds of search that it has had.</summary>
    public double Used { get; private set; }

    /// <summary>
    /// Searches the copies that are left: by cut trees, or else by the beam if that reaches their height.
    /// </summary>
    public void Advance(Budget slice, Budget whole)
    {
        var started = whole.Elapsed;
        search ??= Start();
        search.Advance(slice, whole);

        // Dozens of residuals wait for their turns, and each of their beams can grow to 100 MB.
        (search as BeamWalk)?.ReleaseBeams();
        Used += whole.Elapsed - started;
    }

    /// <summary>The one step that takes time for each copy of the order.</summary>
    public Layout ToLayout()
    {
        var writer = new LayoutWriter(problem);
        long y = 0;
        foreach (var pair in pairs)
        {
            pair.Write(writer, y);
            y += pair.Height;
        }
        var top = rest.Layout;
        for (var copy = 0; copy < typeOfCopy.Length; copy++)
            writer.Place(typeOfCopy[copy], top.X[copy], floor + top.Y[copy], top.Rotated[copy]);
        return writer.Layout;
    }

    private ISubsolver Start()
    {
        if (problem.GuillotineCuts is not null)
            return new TreeWalk(rest, rng, WalkSettings.Cold);
        return rest.Highest <= Limits.Size ? new BeamWalk(rest, rng) : new SkylineWalk(rest, rng);
    }
}

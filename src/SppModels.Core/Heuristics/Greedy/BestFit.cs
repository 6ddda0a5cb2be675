using SppModels.Decoders;
using SppModels.Geometry;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>
/// Best fit (Burke, Kendall and Whitwell 2004): the lowest gap of the skyline gets the first item in the order
/// that fits it, which by width is the one that fills it best, or is given up if none does. The item goes to the
/// left, or against the taller or the shorter neighbour, and the best of the policies wins. O(n log n).
/// </summary>
internal sealed class BestFit(BfParameters parameters) : IMethod
{
    public string Name => MethodNames.Bf;

    private GapPolicy[] Policies =>
        parameters.Policy == GapPolicy.All
            ? [GapPolicy.Leftmost, GapPolicy.Tallest, GapPolicy.Shortest]
            : [parameters.Policy];

    public void Run(BestSoFar best, Budget budget)
    {
        // Shape 2i is copy i, and 2i + 1 the same turned. One that may not turn stands twice as it is.
        var problem = best.Problem;
        var shapes = Ordering.Identity(2 * problem.Count);
        int[] widths = Array.ConvertAll(shapes, s => problem.WidthOf(s / 2, Turned(s))),
            heights = Array.ConvertAll(shapes, s => problem.HeightOf(s / 2, Turned(s)));
        var sequence = Ordering.Descending(shapes.Length, s => parameters.Order.Priority(widths[s], heights[s]));
        var (index, ranks) = (new ShapeIndex(widths, heights), Ordering.Inverse(sequence));
        var (skyline, layout) = (new HeapSkyline(problem.Count), new Layout(problem.Count));
        foreach (var policy in Policies)
        {
            index.Fill(ranks);
            skyline.Clear(problem.Width);
            for (var placed = 0; placed < problem.Count; )
            {
                if (placed % 1024 == 1023 && budget.Spend(200_000))
                    return;
                var at = skyline.Lowest();
                var (gap, left, right) = (skyline.Width(at), skyline.LeftWall(at), skyline.RightWall(at));
                if (index.UpTo(gap) is not ShapeIndex.None and var rank)
                {
                    var shape = sequence[rank];
                    var atLeft =
                        policy == GapPolicy.Leftmost || (policy == GapPolicy.Tallest ? left >= right : left <= right);
                    layout.Set(
                        shape / 2,
                        skyline.X(at) + (atLeft ? 0 : gap - widths[shape]),
                        skyline.Y(at),
                        Turned(shape)
                    );
                    skyline.Raise(at, atLeft, widths[shape], skyline.Y(at) + heights[shape]);
                    index.Remove(shape);
                    index.Remove(shape ^ 1);
                    placed++;
                }
                else
                {
                    skyline.Raise(at, true, gap, Math.Min(left, right));
                }
            }
            best.Offer(layout, Name);
            best.Count($"bf.{policy.ToString().ToLowerInvariant()}.height", layout.Height(problem));
        }

        bool Turned(int shape) => shape % 2 == 1 && problem.Turns[shape / 2];
    }
}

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
    // The budget is asked once for each batch of copies. Work is in rough nanoseconds.
    private const int CopiesPerBatch = 1024;
    private const int WorkPerBatch = 200_000;

    public string Name => MethodNames.Bf;

    private GapPolicy[] Policies =>
        parameters.Policy == GapPolicy.All
            ? [GapPolicy.Leftmost, GapPolicy.Tallest, GapPolicy.Shortest]
            : [parameters.Policy];

    public void Run(Incumbent best, Budget budget)
    {
        var packer = new Packer(best.Problem, parameters.Order);
        foreach (var policy in Policies)
        {
            if (!packer.Pack(policy, budget))
                return;
            best.Offer(packer.Layout, Name);
            best.Count($"bf.{policy.ToString().ToLowerInvariant()}.height", packer.Layout.Height(best.Problem));
        }
    }

    /// <summary>The sorted shapes, which all policies share.</summary>
    private sealed class Packer
    {
        private readonly Problem problem;

        // By the number of a CopyShape. A copy that may not rotate stands twice as it is.
        private readonly int[] widths;
        private readonly int[] heights;
        private readonly int[] ranks;

        private readonly int[] sequence;
        private readonly ShapeIndex byWidth;
        private readonly HeapSkyline skyline;

        public Packer(Problem problem, ItemOrder order)
        {
            this.problem = problem;
            var shapeCount = 2 * problem.Count;
            widths = new int[shapeCount];
            heights = new int[shapeCount];
            for (var number = 0; number < shapeCount; number++)
            {
                var shape = new CopyShape(number);
                widths[number] = problem.WidthOf(shape.Copy, IsRotated(shape));
                heights[number] = problem.HeightOf(shape.Copy, IsRotated(shape));
            }
            sequence = Ordering.Descending(shapeCount, number => order.Priority(widths[number], heights[number]));
            ranks = Ordering.Inverse(sequence);
            byWidth = new ShapeIndex(widths, heights);
            skyline = new HeapSkyline(problem.Count);
            Layout = new Layout(problem.Count);
        }

        public Layout Layout { get; }

        /// <summary>Writes the layout for one policy, and says whether the budget lasted.</summary>
        public bool Pack(GapPolicy policy, Budget budget)
        {
            byWidth.Fill(ranks);
            skyline.Clear(problem.Width);
            var placed = 0;
            while (placed < problem.Count)
            {
                var endsBatch = (placed + 1) % CopiesPerBatch == 0;
                if (endsBatch && budget.Spend(WorkPerBatch))
                    return false;
                var segment = skyline.Lowest();
                var rank = byWidth.UpTo(skyline.Width(segment));
                if (rank == ShapeIndex.None)
                {
                    GiveUp(segment);
                    continue;
                }
                Place(new CopyShape(sequence[rank]), segment, policy);
                placed++;
            }
            return true;
        }

        private bool IsRotated(CopyShape shape) => shape.IsRotated && problem.CanRotate[shape.Copy];

        private void GiveUp(int segment)
        {
            var lowWall = Math.Min(skyline.LeftWall(segment), skyline.RightWall(segment));
            skyline.Raise(segment, true, skyline.Width(segment), lowWall);
        }

        private void Place(CopyShape shape, int segment, GapPolicy policy)
        {
            var atLeft = policy switch
            {
                GapPolicy.Leftmost => true,
                GapPolicy.Tallest => skyline.LeftWall(segment) >= skyline.RightWall(segment),
                _ => skyline.LeftWall(segment) <= skyline.RightWall(segment),
            };
            var width = widths[shape.Number];
            var x = skyline.X(segment) + (atLeft ? 0 : skyline.Width(segment) - width);
            var y = skyline.Y(segment);
            Layout.Set(shape.Copy, x, y, IsRotated(shape));
            skyline.Raise(segment, atLeft, width, y + heights[shape.Number]);
            byWidth.Remove(shape.Number);
            byWidth.Remove(shape.Twin.Number);
        }
    }
}

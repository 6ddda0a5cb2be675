using System.Runtime.CompilerServices;
using SppModels.Geometry;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Decoders;

/// <summary>
/// The skyline decoder for thousands of copies, O(n log n) a decode. Its sequence holds one shape for each type
/// and orientation, and a <see cref="ShapeChooser"/> finds the one for a gap. An obstacle joins the skyline
/// when that reaches it, or when nothing more fits beneath it.
/// </summary>
internal sealed class IndexedSkyline : ISkylineDecoder
{
    /// <summary>The y that <see cref="Fill"/> gives a copy that it leaves out.</summary>
    public const long LeftOut = -1;

    // In rough nanoseconds.
    private const int WorkPerStep = 60;
    private const int WorkPerShape = 40;
    private const int WorkPerObstacleNode = 4;

    /// <summary>A step costs as much again for each level of the indexes beyond these, which leave the cache.</summary>
    private const int QuickLevels = 7;

    // What the first packing may take: a fixed amount of work, and more for each copy and obstacle.
    private const long FirstWork = 200_000_000;
    private const long FirstWorkPerRectangle = 5000;

    /// <summary>How often a decode asks whether to give up.</summary>
    private const int StepsPerCheck = 4096;

    // A swap pairs rank r with one of the first SwapReachFactor × r + LeastSwapReach ranks.
    private const int SwapReachFactor = 4;
    private const int LeastSwapReach = 16;

    private readonly Problem problem;
    private readonly ItemType[] types;
    private readonly Func<long, bool>? givesUp;
    private readonly int workPerStep;

    // By shape. A type's first shape has the type's number, and its rotated one is that shape's twin. The shape of a
    // type that may not rotate is its own twin. A shape's rank is its position in the sequence.
    private readonly int[] widths;
    private readonly int[] heights;
    private readonly int[] twins;
    private readonly int[] ranks;

    /// <summary>For each type, how many of its copies the trial has placed.</summary>
    private readonly int[] used;
    private readonly ShapeChooser chooser;
    private readonly HeapSkyline skyline;

    /// <summary>Null on a plain strip.</summary>
    private readonly Overhangs? overhangs;
    private int[] sequence;
    private Layout kept;
    private Layout trial;
    private int boxWidth;
    private long target;
    private bool mayOverflow;
    private long ownWork;

    /// <param name="problem">The copies to pack.</param>
    /// <param name="givesUp">Asked now and then during a long decode, with its work so far.</param>
    public IndexedSkyline(Problem problem, Func<long, bool>? givesUp = null)
    {
        this.problem = problem;
        this.givesUp = givesUp;
        types = problem.Types;
        var shapeCount = types.Length + types.Count(type => type.CanRotate);
        workPerStep = WorkPerStep * Math.Max(1, int.Log2(shapeCount) - QuickLevels);
        widths = new int[shapeCount];
        heights = new int[shapeCount];
        twins = Ordering.Identity(shapeCount);
        ListShapes();
        sequence = Ordering.Identity(shapeCount);
        ranks = Ordering.Identity(shapeCount);
        used = new int[types.Length];
        chooser = new ShapeChooser(widths, heights);

        // Each side of an obstacle cuts the skyline at most once.
        var obstacles = problem.Obstacles?.Thickened;
        skyline = new HeapSkyline(problem.Count + (2 * (obstacles?.Length ?? 0)));
        if (obstacles is not null)
            overhangs = new Overhangs(obstacles, tallest: heights.DefaultIfEmpty().Max());
        kept = new Layout(problem.Count);
        trial = new Layout(problem.Count);
    }

    public double Cost { get; private set; }

    public long Height { get; private set; }

    public long Work => ownWork + (WorkPerObstacleNode * (overhangs?.Visited ?? 0));

    /// <summary>
    /// A packing in near-linear time: one decode with no limit on the height. Obstacles that cross can make that
    /// quadratic, and the copies then go on shelves above them all.
    /// </summary>
    public static Layout Pack(Problem problem)
    {
        var obstacles = problem.Obstacles?.Thickened ?? [];
        var mostWork = FirstWork + (FirstWorkPerRectangle * (problem.Count + obstacles.Length));
        var decoder = new IndexedSkyline(problem, work => work > mostWork);
        decoder.Sort(ItemOrder.Perimeter);
        decoder.Aim(problem.Width, MaximalHoles.Open, SkylinePolicy.Overflowing);
        if (decoder.Height < long.MaxValue)
            return decoder.kept;
        var shelves = Shelves.Pack(problem);
        var floor = obstacles.Select(obstacle => obstacle.Top).DefaultIfEmpty().Max();
        return new Layout(shelves.X, Array.ConvertAll(shelves.Y, y => floor + y), shelves.Rotated);
    }

    /// <summary>Tries a few sequences for a packing within a height, and gives null if none has one.</summary>
    public static Layout? PackWithin(Problem problem, long height)
    {
        var decoder = new IndexedSkyline(problem);
        foreach (var order in ItemOrders.All)
        {
            decoder.Sort(order);
            decoder.Aim(problem.Width, height, SkylinePolicy.Capped);
            if (decoder.Height <= height)
                return decoder.kept;
        }
        return null;
    }

    /// <summary>Fills a box with as much as one decode gets in. The other copies are <see cref="LeftOut"/>.</summary>
    public static Layout Fill(Problem problem, int width, long height)
    {
        var decoder = new IndexedSkyline(problem);
        Array.Fill(decoder.trial.Y, LeftOut);
        decoder.Sort(ItemOrder.Perimeter);
        decoder.Aim(width, height, SkylinePolicy.Capped);
        return decoder.kept;
    }

    public void Sort(ItemOrder order)
    {
        sequence = Ordering.Descending(widths.Length, shape => order.Priority(widths[shape], heights[shape]));
        Ordering.Inverse(sequence).CopyTo(ranks, 0);
    }

    public void Aim(int width, long target, SkylinePolicy policy)
    {
        boxWidth = width;
        this.target = target;
        mayOverflow = policy.MayOverflow;

        // These stand if the decode is given up.
        Cost = (double)problem.Area;
        Height = long.MaxValue;
        Decode(double.PositiveInfinity);
    }

    public void TryMove(Rng rng, double limit)
    {
        // Early ranks decide the most, so one end of the swap is drawn evenly on a logarithmic scale.
        var first = (int)Math.Pow(sequence.Length + 1, rng.NextDouble()) - 1;
        var reach = Math.Min(sequence.Length, (SwapReachFactor * first) + LeastSwapReach);
        var second = rng.Next(reach);
        Swap(first, second);
        if (!Decode(limit))
            Swap(first, second);
    }

    public void WriteTo(Layout layout) => kept.CopyTo(layout);

    private void ListShapes()
    {
        var twin = types.Length;
        for (var type = 0; type < types.Length; type++)
        {
            (widths[type], heights[type]) = (types[type].W, types[type].H);
            if (!types[type].CanRotate)
                continue;
            (widths[twin], heights[twin]) = (types[type].H, types[type].W);
            twins[type] = twin;
            twins[twin] = type;
            twin++;
        }
    }

    private void Swap(int first, int second)
    {
        (sequence[first], sequence[second]) = (sequence[second], sequence[first]);
        ranks[sequence[first]] = first;
        ranks[sequence[second]] = second;
    }

    /// <summary>Decodes the sequence, and keeps the result if its cost is within the limit.</summary>
    private bool Decode(double limit)
    {
        var workBefore = Work;
        ownWork += WorkPerShape * ranks.Length;
        chooser.Fill(ranks);
        skyline.Clear(boxWidth);
        Array.Clear(used);
        var unplaced = (double)problem.Area;
        var affordableWaste = ((double)boxWidth * target) - unplaced + limit;
        var copiesLeft = problem.Count;
        long height = 0;
        for (var step = 1; copiesLeft > 0; step++)
        {
            ownWork += workPerStep;
            if (affordableWaste < 0)
                return false;
            if (step % StepsPerCheck == 0 && givesUp?.Invoke(Work - workBefore) == true)
                return false;
            var segment = skyline.Lowest();
            var y = skyline.Y(segment);
            var room = target - y;
            if (room <= 0)
                break;

            // The lowest gap only rises, so a shape too tall for it is too tall for good.
            if (!mayOverflow)
                chooser.RemoveTallerThan(room);

            var gapWidth = skyline.Width(segment);
            var leftWall = Math.Min(skyline.LeftWall(segment), target) - y;
            var rightWall = Math.Min(skyline.RightWall(segment), target) - y;
            var lowWall = Math.Min(leftWall, rightWall);
            var atLeft = skyline.LeftWall(segment) >= skyline.RightWall(segment);
            var rank = chooser.Choose(gapWidth, Math.Max(leftWall, rightWall), lowWall);
            if (overhangs is not null && !AvoidObstacles(overhangs, segment, ref rank, ref atLeft))
                continue;
            if (rank == ShapeIndex.None)
            {
                affordableWaste -= (double)gapWidth * lowWall;
                skyline.Raise(segment, true, gapWidth, y + lowWall);
                continue;
            }

            var shape = sequence[rank];
            var (shapeWidth, shapeHeight) = (widths[shape], heights[shape]);
            var x = skyline.X(segment) + (atLeft ? 0 : gapWidth - shapeWidth);
            PlaceNextCopy(shape, x, y);
            copiesLeft--;
            height = Math.Max(height, y + shapeHeight);
            unplaced -= (double)shapeWidth * Math.Min(shapeHeight, room);
            skyline.Raise(segment, atLeft, shapeWidth, y + shapeHeight);
        }
        if (unplaced > limit)
            return false;
        (kept, trial) = (trial, kept);
        Cost = Math.Max(0, unplaced);
        Height = copiesLeft == 0 ? height : long.MaxValue;
        return true;
    }

    /// <summary>
    /// Changes the choice for a gap to one that is clear of the obstacles, and says whether there is one. If not, the
    /// lowest obstacle has joined the skyline, and the gap is gone.
    /// </summary>
    private bool AvoidObstacles(Overhangs over, int segment, ref int rank, ref bool atLeft)
    {
        var x = skyline.X(segment);
        var y = skyline.Y(segment);
        var width = skyline.Width(segment);
        if (!over.Find(x, (long)x + width, y))
            return true;
        var lowest = over.Lowest;
        if (lowest.Bottom > y)
        {
            // A gap that is too narrow for every shape is given up as usual.
            if (rank == ShapeIndex.None)
                return true;
            (rank, atLeft) = chooser.ChooseClear(new ShapeChooser.Choice(rank, atLeft), sequence, over, y, width);
            if (rank != ShapeIndex.None)
                return true;
        }
        skyline.RaiseBetween(segment, lowest.Left, lowest.Right, lowest.Top);
        return false;
    }

    /// <summary>Places the next copy of a shape's type, and removes the type's shapes after its last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PlaceNextCopy(int shape, int x, long y)
    {
        var type = Math.Min(shape, twins[shape]);
        var copy = types[type].Copies[used[type]];
        trial.Set(copy, x, y, rotated: shape != type);
        used[type]++;
        if (used[type] == types[type].Count)
        {
            chooser.Remove(shape);
            chooser.Remove(twins[shape]);
        }
    }
}

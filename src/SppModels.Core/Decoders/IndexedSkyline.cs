using SppModels.Geometry;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Decoders;

/// <summary>
/// The skyline decoder for thousands of copies, O(n log n) a decode. Its sequence holds one shape for each type
/// and orientation, and two indexes find the choice for a gap: the earliest shape that fills the width (level
/// with the taller wall, else with the lower, else at all), or is level with the taller wall, or fits.
/// </summary>
internal sealed class IndexedSkyline : ISkylineDecoder
{
    private readonly Problem problem;
    private readonly ItemType[] types;

    // By shape. A type's first shape has the type's number, and its turned one is that shape's twin.
    private readonly int[] widths;
    private readonly int[] heights;
    private readonly int[] twins;
    private readonly int[] ranks;

    private readonly ShapeIndex byWidth;
    private readonly ShapeIndex byHeight;
    private readonly HeapSkyline skyline;
    private readonly int[] used;
    private readonly Func<bool>? givesUp;
    private int[] sequence;
    private Layout kept;
    private Layout trial;
    private int width;
    private long target;
    private bool mayOverflow;

    /// <param name="problem">The copies to pack.</param>
    /// <param name="givesUp">Asked now and then during a long decode.</param>
    public IndexedSkyline(Problem problem, Func<bool>? givesUp = null)
    {
        (this.problem, this.givesUp, types) = (problem, givesUp, problem.Types);
        var count = types.Length + types.Count(type => type.Turns);
        (widths, heights, twins) = (new int[count], new int[count], Ordering.Identity(count));
        for (int t = 0, twin = types.Length; t < types.Length; t++)
        {
            (widths[t], heights[t]) = (types[t].W, types[t].H);
            if (types[t].Turns)
                (widths[twin], heights[twin], twins[twin], twins[t]) = (types[t].H, types[t].W, t, twin++);
        }
        (sequence, ranks) = (Ordering.Identity(count), Ordering.Identity(count));
        (byWidth, byHeight) = (new ShapeIndex(widths, heights), new ShapeIndex(heights, widths));
        skyline = new HeapSkyline(problem.Count);
        used = new int[types.Length];
        (kept, trial) = (new Layout(problem.Count), new Layout(problem.Count));
    }

    public double Cost { get; private set; }

    public long Height { get; private set; }

    public long Work { get; private set; }

    /// <summary>Tries a few sequences for a packing within a height, and gives null if none has one.</summary>
    public static Layout? PackWithin(Problem problem, long height)
    {
        var decoder = new IndexedSkyline(problem);
        foreach (var order in ItemOrders.All)
        {
            decoder.Sort(order);
            decoder.Aim(problem.Width, height, SkylineRule.Capped);
            if (decoder.Height <= height)
                return decoder.kept;
        }
        return null;
    }

    /// <summary>Fills a box with as much as one decode gets in. The copies left out have y = -1.</summary>
    public static Layout Fill(Problem problem, int width, long height)
    {
        var decoder = new IndexedSkyline(problem);
        Array.Fill(decoder.trial.Y, -1);
        decoder.Sort(ItemOrder.Perimeter);
        decoder.Aim(width, height, SkylineRule.Capped);
        return decoder.kept;
    }

    public void Sort(ItemOrder order)
    {
        sequence = Ordering.Descending(widths.Length, s => order.Priority(widths[s], heights[s]));
        Ordering.Inverse(sequence).CopyTo(ranks, 0);
    }

    public void Aim(int width, long target, SkylineRule rule)
    {
        (this.width, this.target, mayOverflow) = (width, target, rule.MayOverflow);
        (Cost, Height) = ((double)problem.Area, long.MaxValue);
        Decode(double.PositiveInfinity);
    }

    public void TryMove(Rng rng, double limit)
    {
        // Early ranks decide the most, so one end of the swap is drawn evenly on a logarithmic scale.
        int a = (int)Math.Pow(sequence.Length + 1, rng.NextDouble()) - 1,
            b = rng.Next(Math.Min(sequence.Length, (4 * a) + 16));
        Swap(a, b);
        if (!Decode(limit))
            Swap(a, b);
    }

    public void WriteTo(Layout layout) => kept.CopyTo(layout);

    private void Swap(int a, int b)
    {
        (sequence[a], sequence[b]) = (sequence[b], sequence[a]);
        (ranks[sequence[a]], ranks[sequence[b]]) = (a, b);
    }

    /// <summary>Decodes the sequence, and keeps the result if its cost is within the limit.</summary>
    private bool Decode(double limit)
    {
        byWidth.Fill(ranks);
        byHeight.Fill(ranks);
        skyline.Clear(width);
        Array.Clear(used);
        double unplaced = (double)problem.Area,
            spare = ((double)width * target) - unplaced + limit;
        int left = problem.Count,
            tallest = sequence.Length - 1;
        long height = 0;
        for (var step = 1; left > 0; step++)
        {
            Work += 60;
            if (spare < 0 || (step % 4096 == 0 && givesUp?.Invoke() == true))
                return false;
            var at = skyline.Lowest();
            long y = skyline.Y(at),
                room = target - y;
            if (room <= 0)
                break;

            // The lowest gap only rises, so a shape too tall for it is too tall for good.
            for (; !mayOverflow && tallest >= 0 && heights[byHeight.Order[tallest]] > room; tallest--)
                Remove(byHeight.Order[tallest]);
            long leftWall = Math.Min(skyline.LeftWall(at), target) - y,
                rightWall = Math.Min(skyline.RightWall(at), target) - y;
            var (gap, low, atLeft) = (
                skyline.Width(at),
                Math.Min(leftWall, rightWall),
                skyline.LeftWall(at) >= skyline.RightWall(at)
            );
            var rank = Choose(gap, Math.Max(leftWall, rightWall), low);
            if (rank == ShapeIndex.None)
            {
                spare -= (double)gap * low;
                skyline.Raise(at, true, gap, y + low);
                continue;
            }
            var shape = sequence[rank];
            int type = Math.Min(shape, twins[shape]),
                w = widths[shape],
                h = heights[shape];
            trial.Set(types[type].Copies[used[type]], skyline.X(at) + (atLeft ? 0 : gap - w), y, shape != type);
            if (++used[type] == types[type].Count)
            {
                Remove(shape);
                Remove(twins[shape]);
            }
            (left, height) = (left - 1, Math.Max(height, y + h));
            unplaced -= (double)w * Math.Min(h, room);
            skyline.Raise(at, atLeft, w, y + h);
        }
        if (unplaced > limit)
            return false;
        (kept, trial, Cost, Height) = (trial, kept, Math.Max(0, unplaced), left == 0 ? height : long.MaxValue);
        return true;
    }

    private int Choose(int gap, long tall, long low)
    {
        int rank,
            filling = byWidth.With(gap, 0, Limits.Size);
        if (filling != ShapeIndex.None)
            return
                (rank = byWidth.With(gap, tall, tall)) != ShapeIndex.None
                || (rank = byWidth.With(gap, low, low)) != ShapeIndex.None
                ? rank
                : filling;
        return (rank = byHeight.With(tall, 0, gap)) != ShapeIndex.None ? rank : byWidth.UpTo(gap);
    }

    private void Remove(int shape)
    {
        byWidth.Remove(shape);
        byHeight.Remove(shape);
    }
}

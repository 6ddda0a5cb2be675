using System.Numerics;
using System.Runtime.CompilerServices;
using SppModels.Geometry;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Decoders;

/// <summary>
/// The skyline decoder for up to some hundreds of copies. It scans the whole sequence for each gap, with
/// vectors. After a move it finds the first step whose choice could change, and resumes from the saved
/// skyline before that step; it stops as soon as the waste rules the move out.
/// </summary>
/// <remarks>The sequence holds shapes: 2 × copy, plus 1 for the turned one.</remarks>
internal sealed class ScanSkyline<T> : ISkylineDecoder
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private const int SaveEvery = 4;

    /// <summary>One move in so many changes the wall that a copy goes against. The others swap two shapes.</summary>
    private const int FlipOdds = 10;

    private readonly Problem problem;
    private readonly int[] sequence;
    private readonly int[] positions;
    private readonly T[] widths;
    private readonly T[] heights;
    private readonly T[] unusedWidths;

    /// <summary>For each position, the step that placed its copy.</summary>
    private readonly T[] usedAt;

    /// <summary>For each copy, whether it goes against the lower wall and not the taller.</summary>
    private readonly bool[] contrary;

    private readonly long[] skyline;
    private readonly int narrowest;
    private readonly int stride;
    private readonly Steps kept;
    private readonly Steps trial;
    private GapScorer<T> scorer;
    private int target;
    private long slack;

    public ScanSkyline(Problem problem)
    {
        this.problem = problem;
        sequence =
        [
            .. Enumerable.Range(0, 2 * problem.Count).Where(shape => shape % 2 == 0 || problem.Turns[shape / 2]),
        ];
        positions = new int[2 * problem.Count];
        var lanes = Padded(sequence.Length);
        (widths, heights, unusedWidths, usedAt) = (new T[lanes], new T[lanes], new T[lanes], new T[lanes]);
        Array.Fill(widths, T.MaxValue);
        contrary = new bool[problem.Count];
        narrowest = sequence.Min(WidthOf);

        // A placement adds at most one segment, and a raise removes at least one.
        stride = problem.Count + 3;
        skyline = new long[stride];
        (kept, trial) = (new Steps((2 * problem.Count) + 2, stride), new Steps((2 * problem.Count) + 2, stride));
    }

    public double Cost => kept.Cost;

    public long Height { get; private set; }

    public long Work { get; private set; }

    public void Sort(ItemOrder order)
    {
        Array.Sort(sequence);
        var shapes = (int[])sequence.Clone();
        var sorted = Ordering.Descending(shapes.Length, k => order.Priority(WidthOf(shapes[k]), HeightOf(shapes[k])));
        for (var k = 0; k < sorted.Length; k++)
            Put(k, shapes[sorted[k]]);
        Array.Clear(contrary);
    }

    public void Aim(int width, long target, SkylineRule rule)
    {
        (this.target, scorer) = ((int)target, new GapScorer<T>(rule, narrowest));
        slack = (width * target) - (long)problem.Area;
        FlatSkyline.Clear(kept.Skylines, width);
        (kept.Segments[0], kept.Waste[0], kept.Unplaced[0]) = (1, 0, (long)problem.Area);
        Array.Clear(usedAt);
        Decode(0, long.MaxValue / 2);
        Keep(0);
    }

    public void TryMove(Rng rng, double limit)
    {
        Work += 40;
        int a = rng.Next(sequence.Length),
            b = rng.Next(sequence.Length);
        if (rng.Next(FlipOdds) == 0)
        {
            contrary[sequence[a] >> 1] ^= true;
            if (!Retry(int.CreateTruncating(usedAt[a]), limit))
                contrary[sequence[a] >> 1] ^= true;
            return;
        }
        (a, b) = (Math.Min(a, b), Math.Max(a, b));
        if (widths[a] == widths[b] && heights[a] == heights[b])
            return;
        var firstChange = FirstWin(b, a, int.CreateTruncating(usedAt[a]));
        Swap(a, b);
        if (!Retry(firstChange, limit))
            Swap(a, b);
    }

    public void WriteTo(Layout layout)
    {
        foreach (var step in kept.Placed.AsSpan(0, kept.Count))
        {
            if (step.Shape >= 0)
                layout.Set(step.Shape >> 1, step.X, step.Y, (step.Shape & 1) != 0);
        }
    }

    private static int Padded(int count) => (count + Vector<T>.Count - 1) / Vector<T>.Count * Vector<T>.Count;

    private int WidthOf(int shape) => problem.WidthOf(shape >> 1, (shape & 1) != 0);

    private int HeightOf(int shape) => problem.HeightOf(shape >> 1, (shape & 1) != 0);

    private void Put(int position, int shape)
    {
        (sequence[position], positions[shape]) = (shape, position);
        (widths[position], heights[position]) = (
            T.CreateTruncating(WidthOf(shape)),
            T.CreateTruncating(HeightOf(shape))
        );
        if (!problem.Turns[shape >> 1])
            positions[shape | 1] = position;
    }

    private void Swap(int a, int b)
    {
        var shape = sequence[a];
        Put(a, sequence[b]);
        Put(b, shape);
        (usedAt[a], usedAt[b]) = (usedAt[b], usedAt[a]);
    }

    /// <summary>
    /// The first step that the shape at one position would win from another, or at which it is used, or the
    /// limit if that is earlier. From its own step on, the saved keys would be out of date.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FirstWin(int from, int to, int limit)
    {
        limit = Math.Min(Math.Min(limit, kept.Count), int.CreateTruncating(usedAt[from]));
        Vector<T> w = new(widths[from]),
            h = new(heights[from]),
            rank = new(T.CreateTruncating(GapScorer<T>.FirstRank - to));
        for (var s = 0; s < limit; s += Vector<T>.Count)
        {
            var keys = scorer.Keys(
                w,
                h,
                rank,
                new Vector<T>(kept.Gap, s),
                new Vector<T>(kept.Tall, s),
                new Vector<T>(kept.Low, s),
                new Vector<T>(kept.Room, s)
            );
            var lane = Vector.IndexOfWhereAllBitsSet(Vector.GreaterThan(keys, new Vector<T>(kept.Key, s)));
            if (lane >= 0)
                return Math.Min(limit, s + lane);
        }
        return limit;
    }

    private bool Retry(int firstChange, double limit)
    {
        if (firstChange >= kept.Count)
            return true;
        var save = firstChange / SaveEvery;
        if (!Decode(save, (long)limit))
            return false;
        Keep(save);
        return true;
    }

    /// <summary>Decodes into the trial from a saved skyline on, and says whether the cost stays within the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Decode(int save, long limit)
    {
        var (to, unused, tops, ceiling, keys) = (trial, unusedWidths, heights, target, scorer);
        var step = save * SaveEvery;
        for (var i = 0; i < unused.Length; i += Vector<T>.Count)
        {
            var used = Vector.LessThan(new Vector<T>(usedAt, i), new Vector<T>(T.CreateTruncating(step)));
            Vector.ConditionalSelect(used, new Vector<T>(T.MaxValue), new Vector<T>(widths, i)).CopyTo(unused, i);
        }
        var sky = new FlatSkyline(ref skyline[0], kept.Segments[save]);
        kept.Skylines.AsSpan(save * stride, sky.Count + 2).CopyTo(skyline);
        long waste = kept.Waste[save],
            unplaced = kept.Unplaced[save];

        // Whatever is wasted beyond the slack is that much area left out.
        for (; unplaced > 0 && waste <= slack + limit; step++)
        {
            var at = sky.Lowest();
            int x = sky.X(at),
                y = sky.Y(at),
                gap = sky.X(at + 1) - x,
                left = sky.Y(at - 1),
                right = sky.Y(at + 1);
            if (y >= ceiling)
                break;
            if (step % SaveEvery == 0)
                to.Save(step / SaveEvery, skyline.AsSpan(0, sky.Count + 2), waste, unplaced);
            var leftIsLower = (left - right) >> 31;
            var lower = right + ((left - right) & leftIsLower);
            int room = ceiling - y,
                low = Math.Min(lower, ceiling) - y,
                tall = Math.Min(left + right - lower, ceiling) - y;
            var key = keys.Choose(
                unused,
                tops,
                to.Gap[step] = GapScorer<T>.Lane(gap),
                to.Tall[step] = GapScorer<T>.Lane(tall),
                to.Low[step] = GapScorer<T>.Lane(low),
                to.Room[step] = GapScorer<T>.Lane(room)
            );
            to.Key[step] = T.CreateTruncating(key);
            if (key == 0)
            {
                to.Placed[step].Shape = -1;
                waste += (long)gap * low;
                sky.Raise(at, y + low);
                continue;
            }
            var position = GapScorer<T>.FirstRank - (key & GapScorer<T>.FirstRank);
            int shape = sequence[position],
                w = int.CreateTruncating(unused[position]),
                h = int.CreateTruncating(tops[position]);
            unused[position] = unused[positions[shape ^ 1]] = T.MaxValue;
            unplaced -= (long)w * Math.Min(h, room);
            var atLeft = (leftIsLower == 0) != contrary[shape >> 1];
            to.Placed[step] = new Step
            {
                Shape = shape,
                X = atLeft ? x : x + gap - w,
                Y = y,
            };
            if (w == gap)
                sky.Raise(at, y + h);
            else
                sky.RaiseEnd(at, atLeft, w, y + h);
        }
        Work += (step - (save * SaveEvery)) * (30 + (unused.Length / 8));
        (to.Count, to.Cost) = (step, unplaced);
        return unplaced <= limit;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(int save)
    {
        kept.CopyFrom(trial, save);
        Array.Fill(usedAt, T.MaxValue);
        int height = 0,
            placed = 0;
        for (var s = 0; s < kept.Count; s++)
        {
            var step = kept.Placed[s];
            if (step.Shape < 0)
                continue;
            usedAt[positions[step.Shape]] = usedAt[positions[step.Shape ^ 1]] = T.CreateTruncating(s);
            height = Math.Max(height, step.Y + int.CreateTruncating(heights[positions[step.Shape]]));
            placed++;
        }
        Height = placed == problem.Count ? height : long.MaxValue;
    }

    private struct Step
    {
        /// <summary>What was placed, or -1 where the gap was given up.</summary>
        public int Shape;
        public int X;
        public int Y;
    }

    /// <summary>The record of one decode: each step's gap and choice, and the state before every few steps.</summary>
    private sealed class Steps(int most, int stride)
    {
        public readonly T[] Gap = new T[Padded(most)];
        public readonly T[] Tall = new T[Padded(most)];
        public readonly T[] Low = new T[Padded(most)];
        public readonly T[] Room = new T[Padded(most)];
        public readonly T[] Key = new T[Padded(most)];
        public readonly Step[] Placed = new Step[most];
        public readonly long[] Skylines = new long[((most / SaveEvery) + 1) * stride];
        public readonly int[] Segments = new int[(most / SaveEvery) + 1];
        public readonly long[] Waste = new long[(most / SaveEvery) + 1];
        public readonly long[] Unplaced = new long[(most / SaveEvery) + 1];
        public int Count;
        public long Cost;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Save(int save, ReadOnlySpan<long> skyline, long waste, long unplaced)
        {
            skyline.CopyTo(Skylines.AsSpan(save * stride));
            (Segments[save], Waste[save], Unplaced[save]) = (skyline.Length - 2, waste, unplaced);
        }

        public void CopyFrom(Steps other, int firstSave)
        {
            (Count, Cost) = (other.Count, other.Cost);
            var steps = (firstSave * SaveEvery)..Count;
            other.Gap.AsSpan(steps).CopyTo(Gap.AsSpan(steps));
            other.Tall.AsSpan(steps).CopyTo(Tall.AsSpan(steps));
            other.Low.AsSpan(steps).CopyTo(Low.AsSpan(steps));
            other.Room.AsSpan(steps).CopyTo(Room.AsSpan(steps));
            other.Key.AsSpan(steps).CopyTo(Key.AsSpan(steps));
            other.Placed.AsSpan(steps).CopyTo(Placed.AsSpan(steps));
            for (var save = firstSave; save * SaveEvery < Count; save++)
                Save(
                    save,
                    other.Skylines.AsSpan(save * stride, other.Segments[save] + 2),
                    other.Waste[save],
                    other.Unplaced[save]
                );
        }
    }
}

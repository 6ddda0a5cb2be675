using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Decoders;

/// <summary>
/// The skyline decoder for up to some hundreds of copies. It scans the whole sequence for each gap, with
/// vectors. After a move it finds the first step whose choice could change, and resumes from the saved
/// skyline before that step; it stops as soon as the waste rules the move out.
/// </summary>
internal sealed class ScanSkyline<T> : ISkylineDecoder
    where T : unmanaged, IBinaryInteger<T>, IMinMaxValue<T>
{
    private const int StepsPerCheckpoint = DecodeRecord<T>.StepsPerCheckpoint;

    /// <summary>One move in so many changes the wall that a copy goes against. The others swap two shapes.</summary>
    private const int FlipOdds = 10;

    /// <summary>A limit above every cost, to which the slack can still be added.</summary>
    private const long NoLimit = long.MaxValue / 2;

    // Work, in rough nanoseconds.
    private const int WorkPerMove = 40;
    private const int WorkPerStep = 30;
    private const int LanesPerNanosecond = 8;

    private readonly Problem problem;

    // By position in the sequence. A width of T.MaxValue fits no gap: it marks padding, and shapes that are used.
    private readonly CopyShape[] sequence;
    private readonly T[] widths;
    private readonly T[] heights;
    private readonly T[] unusedWidths;

    /// <summary>For each position, the step that placed its copy, or <c>T.MaxValue</c> if none did.</summary>
    private readonly T[] usedAt;

    /// <summary>
    /// Each shape's position, by its number. Both numbers of a copy that may not rotate have the same.
    /// </summary>
    private readonly int[] positions;

    /// <summary>For each copy, whether it goes against the lower wall and not the taller.</summary>
    private readonly bool[] contrary;

    private readonly long[] skylineMemory;
    private readonly int narrowest;
    private readonly int workPerStep;
    private readonly DecodeRecord<T> kept;
    private readonly DecodeRecord<T> trial;
    private GapScorer<T> scorer;
    private int target;

    /// <summary>The area of the box less that of the items.</summary>
    private long slack;

    public ScanSkyline(Problem problem)
    {
        this.problem = problem;
        sequence = CopyShape.AllOf(problem);
        var lanes = GapScorer<T>.Padded(sequence.Length);

        // Work must not depend on the processor, so it is counted for vectors of one size.
        var vectors = (sequence.Length + Vector256<T>.Count - 1) / Vector256<T>.Count;
        workPerStep = WorkPerStep + (vectors * Vector256<T>.Count / LanesPerNanosecond);
        widths = new T[lanes];
        Array.Fill(widths, T.MaxValue);
        heights = new T[lanes];
        unusedWidths = new T[lanes];
        usedAt = new T[lanes];
        positions = new int[2 * problem.Count];
        contrary = new bool[problem.Count];
        kept = new DecodeRecord<T>(problem.Count);
        trial = new DecodeRecord<T>(problem.Count);
        skylineMemory = new long[kept.SkylineLength];
        narrowest = int.MaxValue;
        foreach (var shape in sequence)
            narrowest = Math.Min(narrowest, shape.WidthIn(problem));
    }

    public double Cost => kept.Cost;

    public long Height { get; private set; }

    public long Work { get; private set; }

    public void Sort(ItemOrder order)
    {
        var shapes = CopyShape.AllOf(problem);
        var sorted = Ordering.Descending(shapes.Length, Priority);
        for (var position = 0; position < sorted.Length; position++)
            Put(position, shapes[sorted[position]]);
        Array.Clear(contrary);

        long Priority(int i) => order.Priority(shapes[i].WidthIn(problem), shapes[i].HeightIn(problem));
    }

    public void Aim(int width, long target, SkylinePolicy policy)
    {
        this.target = (int)target;
        scorer = new GapScorer<T>(policy, narrowest);
        slack = (width * target) - (long)problem.Area;
        kept.Start(width, (long)problem.Area);
        Array.Clear(usedAt);
        Decode(checkpoint: 0, NoLimit);
        Keep(checkpoint: 0);
    }

    public void TryMove(Rng rng, double limit)
    {
        Work += WorkPerMove;
        var first = rng.Next(sequence.Length);
        var second = rng.Next(sequence.Length);
        if (rng.Next(FlipOdds) == 0)
            TryFlip(first, limit);
        else
            TrySwap(Math.Min(first, second), Math.Max(first, second), limit);
        AssertUpToDate();
    }

    public void WriteTo(Layout layout)
    {
        foreach (var choice in kept.Choices.AsSpan(0, kept.Steps))
        {
            if (!choice.Shape.IsNone)
                layout.Set(choice.Shape.Copy, choice.X, choice.Y, choice.Shape.IsRotated);
        }
    }

    private void TryFlip(int position, double limit)
    {
        var copy = sequence[position].Copy;
        contrary[copy] = !contrary[copy];
        if (!Retry(int.CreateTruncating(usedAt[position]), limit))
            contrary[copy] = !contrary[copy];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void TrySwap(int earlier, int later, double limit)
    {
        if (widths[earlier] == widths[later] && heights[earlier] == heights[later])
            return;

        // The shape that falls back can lose only the step that placed it. The other may win a step before that.
        var firstChange = FirstWin(later, earlier, int.CreateTruncating(usedAt[earlier]));
        Swap(earlier, later);
        if (!Retry(firstChange, limit))
            Swap(earlier, later);
    }

    private void Put(int position, CopyShape shape)
    {
        sequence[position] = shape;
        widths[position] = T.CreateTruncating(shape.WidthIn(problem));
        heights[position] = T.CreateTruncating(shape.HeightIn(problem));
        positions[shape.Number] = position;
        if (!problem.CanRotate[shape.Copy])
            positions[shape.Twin.Number] = position;
    }

    private void Swap(int first, int second)
    {
        var shape = sequence[first];
        Put(first, sequence[second]);
        Put(second, shape);
        (usedAt[first], usedAt[second]) = (usedAt[second], usedAt[first]);
    }

    /// <summary>
    /// The first step that the shape at one position would win from another, or at which it is used, or the
    /// limit if that is earlier. From its own step on, the saved keys would be out of date.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FirstWin(int from, int to, int limit)
    {
        limit = Math.Min(limit, kept.Steps);
        limit = Math.Min(limit, int.CreateTruncating(usedAt[from]));
        var width = new Vector<T>(widths[from]);
        var height = new Vector<T>(heights[from]);
        var rank = new Vector<T>(GapScorer<T>.RankAt(to));
        for (var step = 0; step < limit; step += Vector<T>.Count)
        {
            var gapWidths = new Vector<T>(kept.GapWidths, step);
            var tallWalls = new Vector<T>(kept.TallWalls, step);
            var lowWalls = new Vector<T>(kept.LowWalls, step);
            var rooms = new Vector<T>(kept.Rooms, step);
            var keys = scorer.Keys(width, height, rank, gapWidths, tallWalls, lowWalls, rooms);
            var wins = Vector.GreaterThan(keys, new Vector<T>(kept.Keys, step));
            var lane = Vector.IndexOfWhereAllBitsSet(wins);
            if (lane >= 0)
                return Math.Min(limit, step + lane);
        }
        return limit;
    }

    /// <summary>Decodes again from the first step that may change, and says whether it kept the result.</summary>
    private bool Retry(int firstChange, double limit)
    {
        if (firstChange >= kept.Steps)
            return true;
        var checkpoint = firstChange / StepsPerCheckpoint;
        if (!Decode(checkpoint, (long)limit))
            return false;
        Keep(checkpoint);
        return true;
    }

    /// <summary>Decodes into the trial from a checkpoint on, and says whether the cost is within the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Decode(int checkpoint, long limit)
    {
        // Unlike fields, locals can stay in registers while the loop writes to arrays.
        var record = trial;
        var unusedWidths = this.unusedWidths;
        var heights = this.heights;
        var target = this.target;
        var scorer = this.scorer;

        var step = checkpoint * StepsPerCheckpoint;
        MarkUsedBefore(step);
        var skyline = kept.Restore(checkpoint, skylineMemory);
        var wasted = kept.WastedArea[checkpoint];
        var unplaced = kept.UnplacedArea[checkpoint];

        // Whatever is wasted beyond the slack is that much area left out.
        for (; unplaced > 0 && wasted <= slack + limit; step++)
        {
            var segment = skyline.Lowest();
            if (skyline.Y(segment) >= target)
                break;
            if (step % StepsPerCheckpoint == 0)
                record.Save(step / StepsPerCheckpoint, skylineMemory, skyline.Count, wasted, unplaced);

            var gap = new SkylineGap(skyline, segment, target);
            var gapWidth = GapScorer<T>.Lane(gap.Width);
            var tallWall = GapScorer<T>.Lane(gap.TallWall);
            var lowWall = GapScorer<T>.Lane(gap.LowWall);
            var room = GapScorer<T>.Lane(gap.Room);
            record.NoteGap(step, gapWidth, tallWall, lowWall, room);
            var key = scorer.Choose(unusedWidths, heights, gapWidth, tallWall, lowWall, room);
            record.Keys[step] = T.CreateTruncating(key);
            if (key == GapScorer<T>.NoFit)
            {
                record.Choices[step].Shape = CopyShape.None;
                wasted += (long)gap.Width * gap.LowWall;
                skyline.Raise(segment, gap.Y + gap.LowWall);
                continue;
            }

            var position = GapScorer<T>.PositionOf(key);
            var shape = sequence[position];
            var width = int.CreateTruncating(unusedWidths[position]);
            var height = int.CreateTruncating(heights[position]);
            unusedWidths[position] = T.MaxValue;
            unusedWidths[positions[shape.Twin.Number]] = T.MaxValue;
            unplaced -= (long)width * Math.Min(height, gap.Room);

            var atLeft = gap.TallWallIsLeft != contrary[shape.Copy];
            var x = atLeft ? gap.X : gap.X + gap.Width - width;
            record.Choices[step] = new(shape, x, gap.Y);
            if (width == gap.Width)
                skyline.Raise(segment, gap.Y + height);
            else
                skyline.RaiseEnd(segment, atLeft, width, gap.Y + height);
        }
        var stepsMade = step - (checkpoint * StepsPerCheckpoint);
        Work += stepsMade * workPerStep;
        record.Steps = step;
        record.Cost = unplaced;
        return unplaced <= limit;
    }

    /// <summary>Sets the unused widths to what they were before a step of the kept decode.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MarkUsedBefore(int step)
    {
        var steps = new Vector<T>(T.CreateTruncating(step));
        var tooWide = new Vector<T>(T.MaxValue);
        for (var position = 0; position < unusedWidths.Length; position += Vector<T>.Count)
        {
            var isUsed = Vector.LessThan(new Vector<T>(usedAt, position), steps);
            Vector.ConditionalSelect(isUsed, tooWide, new Vector<T>(widths, position)).CopyTo(unusedWidths, position);
        }
    }

    /// <summary>Makes the trial, which began at a checkpoint, the current packing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Keep(int checkpoint)
    {
        kept.CopyFrom(trial, checkpoint);
        Array.Fill(usedAt, T.MaxValue);
        var height = 0;
        var placed = 0;
        for (var step = 0; step < kept.Steps; step++)
        {
            var choice = kept.Choices[step];
            if (choice.Shape.IsNone)
                continue;
            var position = positions[choice.Shape.Number];
            usedAt[position] = T.CreateTruncating(step);
            usedAt[positions[choice.Shape.Twin.Number]] = T.CreateTruncating(step);
            height = Math.Max(height, choice.Y + int.CreateTruncating(heights[position]));
            placed++;
        }
        Height = placed == problem.Count ? height : long.MaxValue;
    }

    /// <summary>A decode from the start must cost what those from checkpoints have come to.</summary>
    [Conditional("DEBUG")]
    private void AssertUpToDate()
    {
        var work = Work;
        Decode(checkpoint: 0, NoLimit);
        Debug.Assert(trial.Cost == kept.Cost);
        Work = work;
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using SppModels.Geometry;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>
/// One pass of beam search in a box. Each level places one more copy: every partial packing offers every size that
/// fits one of its valleys, and the best few go on, by the ranking of a <see cref="BeamGuide"/>. Waste is charged
/// as soon as it is certain, where no sum of the sizes left fills a gap or reaches the top.
/// </summary>
internal sealed class SkylineBeam
{
    public const int MostShapes = 1024;

    private const int MostSegments = 46;

    private readonly Problem problem;

    // By shape, narrowest first. A shape's name is 2 × copy, plus 1 if it is turned.
    private readonly int[] names;
    private readonly int[] ws;
    private readonly int[] hs;
    private readonly int[] twins;
    private readonly float[] bonuses;

    /// <summary>The shapes that equal the one before them, and so need no move of their own while it is left.</summary>
    private readonly ulong[] repeats;
    private readonly ulong[] hashes;
    private readonly int words;
    private readonly int stride;
    private readonly Shortlist shortlist = new();
    private Level now = new(0, 0, 0);
    private Level next = new(0, 0, 0);
    private Step[] history = [];
    private ulong[] seen = [];
    private (int Ceiling, float Roughness, float Overshoot, bool NarrowestFirst) pass;

    public SkylineBeam(Problem problem)
    {
        this.problem = problem;
        var all = Array.FindAll(Ordering.Identity(2 * problem.Count), name => name % 2 == 0 || problem.Turns[name / 2]);
        names = Array.ConvertAll(Ordering.Ascending(all.Length, k => Size(all[k])), k => all[k]);
        (ws, hs) = (Array.ConvertAll(names, Width), Array.ConvertAll(names, Height));
        twins = Array.ConvertAll(names, name => Array.IndexOf(names, problem.Turns[name / 2] ? name ^ 1 : name));
        (words, stride) = ((names.Length + 63) / 64, Math.Min(problem.Count + 1, MostSegments) + 2);
        (bonuses, repeats, LeftOver) = (new float[names.Length], new ulong[words], new bool[problem.Count]);
        for (var k = 1; k < names.Length; k++)
            repeats[k >> 6] |= Size(names[k]) == Size(names[k - 1]) ? 1UL << k : 0;
        hashes = Array.ConvertAll(names, name => new Rng(name / 2).NextBits());

        int Width(int name) => problem.WidthOf(name / 2, name % 2 == 1);

        int Height(int name) => problem.HeightOf(name / 2, name % 2 == 1);

        long Size(int name) => (Ordering.Pair(Width(name), Height(name)) << 1) + (problem.Turns[name / 2] ? 1 : 0);
    }

    /// <summary>The widest beam that fits in about 100 MB.</summary>
    public int MostWidth => 100_000_000 / ((16 * (problem.Count + stride + words)) + 200);

    /// <summary>After a failed pass, the least area that a dead end left out.</summary>
    public long Shortfall { get; private set; }

    /// <summary>The copies that it left out.</summary>
    public bool[] LeftOver { get; }

    /// <summary>Says whether it packed all copies, and if so writes the layout.</summary>
    /// <param name="box">The box, at most <see cref="Limits.Size"/> each way.</param>
    /// <param name="width">How many partial packings go on at each level.</param>
    /// <param name="guide">The ranking.</param>
    /// <param name="copyBonuses">The guide's bonus for each copy.</param>
    /// <param name="layout">Receives the packing.</param>
    /// <param name="budget">When it expires, the pass fails.</param>
    public bool Run(
        (int Width, int Height) box,
        int width,
        BeamGuide guide,
        ReadOnlySpan<float> copyBonuses,
        Layout layout,
        Budget budget
    )
    {
        var meanArea = (double)problem.Area / problem.Count;
        pass = (
            box.Height,
            (float)(guide.Roughness * meanArea),
            (float)(guide.Overshoot * Math.Sqrt(meanArea)),
            guide.NarrowestFirst
        );
        if (now.States.Length < width)
        {
            var room = Math.Max(width, Math.Min(2 * width, MostWidth));
            (now, next, history, seen) = (
                new Level(room, stride, words),
                new Level(room, stride, words),
                new Step[room * problem.Count],
                new ulong[8 * room]
            );
        }
        FlatSkyline.Clear(now.Skylines, box.Width);
        now.Left.AsSpan(0, words).Clear();
        for (var k = 0; k < names.Length; k++)
        {
            now.Left[k >> 6] |= 1UL << k;
            bonuses[k] = copyBonuses[names[k] >> 1];
        }
        (now.States[0], now.Count, Shortfall) = (
            new State { Segments = 1, Unplaced = (long)problem.Area },
            1,
            long.MaxValue
        );
        for (var depth = 0; depth < problem.Count; depth++, (now, next) = (next, now))
        {
            shortlist.Reset(width);
            for (var s = 0; s < now.Count; s++)
                Expand(s);
            var work = now.Count * (150L + (3 * (problem.Count - depth)));
            Grow(shortlist.Close(), history.AsSpan(depth * width, width));
            if (budget.Spend(work) || next.Count == 0)
                return false;
        }
        for (int depth = problem.Count - 1, s = 0; depth >= 0; s = history[(depth-- * width) + s].Parent)
        {
            var step = history[(depth * width) + s];
            layout.Set(step.Name >> 1, step.X, step.Y, (step.Name & 1) != 0);
        }
        return true;
    }

    /// <summary>Offers the moves of one partial packing, after giving up the valleys that nothing fits.</summary>
    private void Expand(int s)
    {
        ref var state = ref now.States[s];
        var left = now.Left.AsSpan(s * words, words);
        var sky = new FlatSkyline(ref now.Skylines[s * stride], state.Segments);
        var (across, along) = Reachable(left);
        var (ceiling, roughness, overshoot, narrowestFirst) = pass;
        for (var offered = false; !offered; state.Segments = sky.Count)
        {
            var at = narrowestFirst ? sky.NarrowestValley(ceiling) : sky.Lowest();
            int y = sky.Y(at),
                gap = sky.X(at + 1) - sky.X(at),
                room = ceiling - y;
            if (room <= 0)
            {
                NoteDeadEnd(state.Unplaced, left);
                return;
            }
            int leftWall = Math.Min(sky.Y(at - 1), ceiling) - y,
                rightWall = Math.Min(sky.Y(at + 1), ceiling) - y;
            int tall = Math.Max(leftWall, rightWall),
                low = Math.Min(leftWall, rightWall),
                narrowestAllowed = sky.Count + 2 < stride ? 0 : gap;
            var move = ((long)s << 32) + (at << 16) + (sky.Y(at - 1) >= sky.Y(at + 1) ? 0 : 1);
            var origin = state.Score + Outlook(sky, at, across, along);
            ulong carry = 0;
            for (var word = 0; word < left.Length; carry = left[word++] >> 63)
            {
                for (
                    var bits = left[word] & ~(((left[word] << 1) | carry) & repeats[word]);
                    bits != 0;
                    bits &= bits - 1
                )
                {
                    var k = (word << 6) + BitOperations.TrailingZeroCount(bits);
                    int w = ws[k],
                        h = hs[k];
                    if (w > gap)
                        break;
                    var fits = h <= room & w >= narrowestAllowed;
                    var score = origin - bonuses[k];
                    offered |= fits;
                    if (!fits | score - (2 * roughness) >= shortlist.Threshold)
                        continue;
                    score += (float)w * along.Miss(room - h);
                    int atTall = h == tall ? 1 : 0,
                        atLow = h == low ? 1 : 0,
                        atTop = h == room ? 1 : 0;
                    if (w == gap)
                    {
                        shortlist.Offer(
                            score - (roughness * (atTop | ((atTall + atLow) & (atTop - 1)))),
                            move + (k << 1)
                        );
                        continue;
                    }
                    float sliver = across.Miss(gap - w);
                    if (atLow > atTall)
                        shortlist.Offer(score + (sliver * h), (move ^ 1) + (k << 1));
                    shortlist.Offer(
                        score
                            + (sliver * Math.Min(h, (float)low))
                            + (roughness * (1 - (atTall | atTop)))
                            + (overshoot * Math.Max(0f, h - tall)),
                        move + (k << 1)
                    );
                }
            }
            if (offered)
                continue;
            state.Score += (float)gap * low;
            sky.Raise(at, y + low);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Reach Across, Reach Along) Reachable(ReadOnlySpan<ulong> left)
    {
        Reach across = new(1, int.MaxValue),
            along = across;
        for (var word = 0; word < left.Length; word++)
        {
            for (var bits = left[word]; bits != 0; bits &= bits - 1)
            {
                var k = (word << 6) + BitOperations.TrailingZeroCount(bits);
                (across, along) = (across.With(ws[k]), along.With(hs[k]));
            }
        }
        return (across, along);
    }

    /// <summary>The charge for the open segments, and the waste already certain in all but one of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Outlook(FlatSkyline sky, int except, Reach across, Reach along)
    {
        var charge = pass.Roughness;
        for (var k = 1; k <= sky.Count; k++)
        {
            int y = sky.Y(k),
                gap = sky.X(k + 1) - sky.X(k);
            if (k == except | y >= pass.Ceiling)
                continue;
            var depth = float.MinNative(float.MinNative(sky.Y(k - 1), sky.Y(k + 1)), pass.Ceiling) - y;
            charge +=
                pass.Roughness + float.MaxNative((float)gap * along.Miss(pass.Ceiling - y), depth * across.Miss(gap));
        }
        return charge;
    }

    private void NoteDeadEnd(long unplaced, ReadOnlySpan<ulong> left)
    {
        if (unplaced >= Shortfall)
            return;
        Shortfall = unplaced;
        for (var k = 0; k < names.Length; k++)
            LeftOver[names[k] >> 1] = (left[k >> 6] >> k & 1) != 0;
    }

    /// <summary>Makes the next level from the chosen moves, leaving out those that reach the same skyline with the same copies.</summary>
    private void Grow(ReadOnlySpan<long> moves, Span<Step> steps)
    {
        var table = seen.AsSpan(0, (int)BitOperations.RoundUpToPowerOf2(4 * (uint)moves.Length));
        table.Clear();
        next.Count = 0;
        foreach (var move in moves)
        {
            int s = (int)(move >> 32),
                at = (int)move >> 16,
                k = ((int)move & 0xFFFF) >> 1,
                w = ws[k];
            var state = now.States[s];
            var memory = next.Skylines.AsSpan(next.Count * stride, stride);
            now.Skylines.AsSpan(s * stride, state.Segments + 2).CopyTo(memory);
            var sky = new FlatSkyline(ref memory[0], state.Segments);
            int x = sky.X(at),
                y = sky.Y(at),
                gap = sky.X(at + 1) - x;
            if (w == gap)
                sky.Raise(at, y + hs[k]);
            else
                sky.RaiseEnd(at, (move & 1) == 0, w, y + hs[k]);
            var hash = state.Placed ^= hashes[k];
            foreach (var segment in memory.Slice(1, sky.Count + 1))
                hash = (BitOperations.RotateLeft(hash, 29) ^ (ulong)segment) * 0x9E3779B97F4A7C15;
            var slot = (int)(hash >> 33) & (table.Length - 1);
            while (table[slot] != 0 && table[slot] != hash)
                slot = (slot + 1) & (table.Length - 1);
            if (table[slot] == hash)
                continue;
            table[slot] = hash;
            next.States[next.Count] = state with
            {
                Segments = sky.Count,
                Score = state.Score - bonuses[k],
                Unplaced = state.Unplaced - ((long)w * hs[k]),
            };
            var left = next.Left.AsSpan(next.Count * words, words);
            for (var word = 0; word < left.Length; word++)
                left[word] = now.Left[(s * words) + word];
            left[k >> 6] &= ~(1UL << k);
            left[twins[k] >> 6] &= ~(1UL << twins[k]);
            steps[next.Count++] = new Step(s, names[k], x + ((int)(move & 1) * (gap - w)), y);
        }
    }

    /// <summary>The sums below 64 that some sizes reach, and the least of the sizes.</summary>
    private readonly record struct Reach(ulong Sums, int Least)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Reach With(int size) =>
            new(
                Sums | ((Sums << size) & (ulong)(long)((size - 64) >> 31)),
                Least + ((size - Least) & ((size - Least) >> 31))
            );

        /// <summary>How much of a length is sure to stay empty.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Miss(int length) =>
            (length & ((length - Least) >> 31))
            | (BitOperations.LeadingZeroCount(Sums << (63 - length)) & ((length - 64) >> 31));
    }

    private struct State
    {
        public int Segments;

        /// <summary>The area given up, less the bonuses earned.</summary>
        public float Score;
        public long Unplaced;

        /// <summary>A hash of the copies placed.</summary>
        public ulong Placed;
    }

    private readonly record struct Step(int Parent, int Name, int X, int Y);

    private sealed class Level(int capacity, int stride, int words)
    {
        public readonly State[] States = new State[capacity];
        public readonly long[] Skylines = new long[capacity * stride];
        public readonly ulong[] Left = new ulong[capacity * words];
        public int Count;
    }
}

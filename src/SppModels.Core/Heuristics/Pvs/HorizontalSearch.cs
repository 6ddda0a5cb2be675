using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>
/// PVS's search-P_x: a local search for x's that keep every column's load within a height. It alternates between
/// contraction, which brings intervals back inside the width at the cost of load, and crushing, which relieves
/// overloaded columns at the cost of width. An interval only ever moves to 0 or to another's bound.
/// </summary>
internal sealed class HorizontalSearch(Problem problem, Rng rng, int phaseLength, double randomCrush)
{
    private readonly LoadProfile profile = new(problem.Count);
    private readonly long[] xs = new long[problem.Count];
    private readonly bool[] turned = new bool[problem.Count];

    /// <summary>The steps of a sliding window that are higher than all later ones in it.</summary>
    private readonly int[] queue = new int[(2 * problem.Count) + 2];

    private long height;
    private int outside;

    public long Moves { get; private set; }

    /// <summary>One run from a random placement. Says whether it ends within the width and the height.</summary>
    public bool Run(long height, long mostMoves, Budget budget)
    {
        this.height = height;
        Scatter();
        var contracting = true;
        for (long move = 1; ; move++, Moves++)
        {
            var overloaded = profile.Peak() > height;
            if (!overloaded && outside == 0)
                return true;
            if (move > mostMoves || (move % 64 == 0 && budget.Spend(64 * (100 + (12L * problem.Count)))))
                return false;
            contracting ^= move % phaseLength == 0;
            if (contracting ? outside == 0 : !overloaded)
                contracting = !contracting;
            Move(contracting ? AnyOutside() : ToCrush(), contracting);
        }
    }

    /// <summary>The placement found. Its y's are not set.</summary>
    public Layout Placement() => new(Array.ConvertAll(xs, x => (int)x), new long[xs.Length], [.. turned]);

    public long Peak() => profile.Peak();

    private int W(int copy) => problem.WidthOf(copy, turned[copy]);

    private int H(int copy) => problem.HeightOf(copy, turned[copy]);

    /// <summary>Each interval starts at 0 or at the right bound of an earlier one.</summary>
    private void Scatter()
    {
        profile.Clear();
        outside = 0;
        var order = queue.AsSpan(0, xs.Length);
        for (var i = 0; i < order.Length; i++)
            order[i] = i;
        rng.Shuffle(order);
        for (var k = 0; k < order.Length; k++)
        {
            var (copy, support) = (order[k], order[rng.Next(k + 1)]);
            turned[copy] = false;
            Put(copy, support != copy && xs[support] + W(support) < problem.Width ? xs[support] + W(support) : 0);
        }
    }

    private void Put(int copy, long x)
    {
        profile.Add(xs[copy] = x, W(copy), H(copy));
        outside += x + W(copy) > problem.Width ? 1 : 0;
    }

    private int AnyOutside()
    {
        var (copy, skip) = (0, rng.Next(outside));
        while (xs[copy] + W(copy) <= problem.Width || skip-- > 0)
            copy++;
        return copy;
    }

    /// <summary>
    /// The interval whose removal brings the load at its left bound within the height most narrowly. If there is
    /// none, and in a share of the cases anyway, any interval over an overloaded column.
    /// </summary>
    private int ToCrush()
    {
        var steps = profile.Steps;
        var (chosen, ties, leastFree) = (-1, 0, long.MaxValue);
        int first = 0,
            last = steps.Length - 1;
        while (steps[first].Load <= height)
            first++;
        while (steps[last - 1].Load <= height)
            last--;
        long from = steps[first].X,
            to = steps[last].X;
        for (var copy = rng.Chance(randomCrush) ? xs.Length : 0; copy < xs.Length; copy++)
        {
            if ((ulong)(xs[copy] - from) >= (ulong)(to - from))
                continue;
            var free = height - steps[profile.IndexOf(xs[copy])].Load + H(copy);
            if (free < 0 || free >= H(copy) || free > leastFree)
                continue;
            (ties, leastFree) = (free < leastFree ? 1 : ties + 1, free);
            chosen = rng.Next(ties) == 0 ? copy : chosen;
        }
        while (chosen < 0)
        {
            var copy = rng.Next(xs.Length);
            if (xs[copy] >= to | xs[copy] + W(copy) <= from)
                continue;
            for (var k = profile.IndexOf(xs[copy]); steps[k].X < xs[copy] + W(copy); k++)
                chosen = steps[k].Load > height ? copy : chosen;
        }
        return chosen;
    }

    private void Move(int copy, bool contracting)
    {
        profile.Remove(xs[copy], W(copy), H(copy));
        outside -= xs[copy] + W(copy) > problem.Width ? 1 : 0;
        if (problem.Turns[copy] && problem.W[copy] <= height && rng.Chance(0.5))
            turned[copy] = !turned[copy];
        Put(copy, contracting ? PlaceInside(W(copy), H(copy)) : PlaceBelow(W(copy), H(copy)));
    }

    /// <summary>Within the width: where no load is exceeded and the most area stays free, or else where the least area is added above the height.</summary>
    private long PlaceInside(int w, int h)
    {
        var steps = profile.Steps;
        var (chosen, ties, least) = (0L, 0, double.MaxValue);

        // Sweeping the window's two ends keeps the excess and the load of the steps that lie wholly in it.
        double excess = 0,
            load = 0;
        for (int k = 0, last = 0; k < steps.Length && steps[k].X + w <= problem.Width; k++)
        {
            var end = steps[k].X + w;
            for (; last + 1 < steps.Length && steps[last + 1].X <= end; last++)
                Count(steps, last, 1);
            double rest = end - steps[last].X,
                added = excess + (rest * Excess(steps[last].Load));
            var cost = added > 0.5 ? added : -1 / (1 + load + (rest * steps[last].Load));
            if (cost <= least)
            {
                (ties, least) = (cost < least ? 1 : ties + 1, cost);
                chosen = ties == 1 || rng.Next(ties) == 0 ? steps[k].X : chosen;
            }
            if (k < last)
                Count(steps, k, -1);
            else
                last++;
        }
        return chosen;

        long Excess(long under) => Math.Clamp(under + h - height, 0, h);

        void Count(ReadOnlySpan<LoadProfile.Step> all, int k, double sign)
        {
            var length = sign * (all[k + 1].X - all[k].X);
            (excess, load) = (excess + (length * Excess(all[k].Load)), load + (length * all[k].Load));
        }
    }

    /// <summary>Within the height, where the least of it stays free, which may be beyond the width.</summary>
    private long PlaceBelow(int w, int h)
    {
        var steps = profile.Steps;
        var (chosen, ties, fullest) = (steps[^1].X, 0, -1L);
        for (int k = 0, next = 0, head = 0, tail = 0; k < steps.Length; k++)
        {
            for (; next < steps.Length && steps[next].X < steps[k].X + w; next++)
            {
                while (tail > head && steps[queue[tail - 1]].Load <= steps[next].Load)
                    tail--;
                queue[tail++] = next;
            }
            head += queue[head] < k ? 1 : 0;
            var peak = steps[queue[head]].Load;
            if (peak + h > height || peak < fullest)
                continue;
            (ties, fullest) = (peak > fullest ? 1 : ties + 1, peak);
            chosen = ties == 1 || rng.Next(ties) == 0 ? steps[k].X : chosen;
        }
        return chosen;
    }
}

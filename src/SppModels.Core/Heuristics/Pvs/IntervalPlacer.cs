using System.Runtime.CompilerServices;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Heuristics;

/// <summary>
/// Chooses where the <see cref="HorizontalSearch"/> puts an interval that it has lifted. Both rules slide it along the
/// profile, with its left bound at each step in turn, and choose evenly among equally good places.
/// </summary>
internal sealed class IntervalPlacer(Problem problem, LoadProfile profile, Rng rng)
{
    /// <summary>Areas are whole numbers held in doubles, so one that is not above this is 0.</summary>
    private const double NoArea = 0.5;

    /// <summary>The steps of a sliding window that are higher than all later ones in it.</summary>
    private readonly int[] queue = new int[LoadProfile.MostSteps(problem.Count)];

    /// <summary>
    /// Within the width: where no load is exceeded and the most area stays free, or else where the least area is added
    /// above the height. The barred x is taken only if there is no other.
    /// </summary>
    public long WithinWidth(int copyWidth, int copyHeight, long height, long barredX)
    {
        var steps = profile.Steps;
        long chosen = 0;
        var ties = 0;
        var leastCost = double.MaxValue;

        // Sweeping the interval's two ends keeps two areas for the steps that lie wholly under it, from first to
        // last − 1: what the interval would add above the height there, and the load that is there already.
        var excessArea = 0.0;
        var loadArea = 0.0;
        var last = 0;
        for (var first = 0; first < steps.Length && steps[first].X + copyWidth <= problem.Width; first++)
        {
            var end = steps[first].X + copyWidth;
            for (; last + 1 < steps.Length && steps[last + 1].X <= end; last++)
            {
                var entering = LengthOf(steps, last);
                excessArea += entering * Excess(steps[last].Load, copyHeight, height);
                loadArea += entering * steps[last].Load;
            }

            // Places that add nothing cost less than 0, and among them the least loaded costs least.
            double rest = end - steps[last].X;
            var added = excessArea + (rest * Excess(steps[last].Load, copyHeight, height));
            var cost = added > NoArea ? added : -1 / (1 + loadArea + (rest * steps[last].Load));
            if (cost <= leastCost && steps[first].X != barredX)
            {
                ties = cost < leastCost ? 1 : ties + 1;
                leastCost = cost;
                if (WinsTie(ties))
                    chosen = steps[first].X;
            }

            if (first < last)
            {
                var leaving = LengthOf(steps, first);
                excessArea -= leaving * Excess(steps[first].Load, copyHeight, height);
                loadArea -= leaving * steps[first].Load;
            }
            else
            {
                last++;
            }
        }
        return chosen;
    }

    /// <summary>
    /// Within the height, where the least of it stays free at the left bound, which may be beyond the width. The
    /// paper's sentence on this is garbled. It measures free height at the left bound when it chooses the interval, so
    /// we do here.
    /// </summary>
    public long WithinHeight(int copyWidth, int copyHeight, long height)
    {
        var steps = profile.Steps;
        var chosen = steps[^1].X;
        var ties = 0;
        long fullest = -1;

        // The queue is from head to tail − 1, so its head is the highest step under the interval.
        var head = 0;
        var tail = 0;
        var next = 0;
        for (var first = 0; first < steps.Length; first++)
        {
            for (; next < steps.Length && steps[next].X < steps[first].X + copyWidth; next++)
            {
                while (tail > head && steps[queue[tail - 1]].Load <= steps[next].Load)
                    tail--;
                queue[tail] = next;
                tail++;
            }
            head += queue[head] < first ? 1 : 0;

            var fits = steps[queue[head]].Load + copyHeight <= height;
            var load = steps[first].Load;
            if (!fits || load < fullest)
                continue;
            ties = load > fullest ? 1 : ties + 1;
            fullest = load;
            if (WinsTie(ties))
                chosen = steps[first].X;
        }
        return chosen;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double LengthOf(ReadOnlySpan<LoadProfile.Step> steps, int step) => steps[step + 1].X - steps[step].X;

    /// <summary>How much of a copy that lies on a load is above the height.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Excess(long load, int copyHeight, long height) =>
        Math.Clamp(load + copyHeight - height, 0, copyHeight);

    /// <summary>Whether the latest of so many equal places is taken, which leaves each with the same chance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool WinsTie(int ties) => ties == 1 || rng.Next(ties) == 0;
}

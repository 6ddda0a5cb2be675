using SppModels.Primitives;

namespace SppModels.Heuristics;

/// <summary>
/// The sum of the heights of the intervals over each x, as steps that begin at 0 and at the intervals' bounds.
/// </summary>
internal sealed class LoadProfile(int intervals)
{
    private readonly Step[] steps = new Step[MostSteps(intervals)];
    private int count;

    /// <summary>The steps from left to right. The last has no load and no end.</summary>
    public ReadOnlySpan<Step> Steps => steps.AsSpan(0, count);

    /// <summary>A limit on the steps that so many intervals make.</summary>
    public static int MostSteps(int intervals) => (2 * intervals) + 2;

    public void Clear()
    {
        // 0 counts as a bound, so that the first step is never removed.
        steps[0] = new Step { Bounds = 1 };
        count = 1;
    }

    public void Add(long x, int width, int height)
    {
        var first = AddBound(x);
        var end = AddBound(x + width);
        for (var step = first; step < end; step++)
            steps[step].Load += height;
    }

    public void Remove(long x, int width, int height)
    {
        var first = IndexOf(x);
        var step = first;
        for (; steps[step].X < x + width; step++)
            steps[step].Load -= height;
        RemoveBound(step);
        RemoveBound(first);
    }

    public long Peak()
    {
        long peak = 0;
        foreach (ref readonly var step in Steps)
            peak = Math.Max(peak, step.Load);
        return peak;
    }

    /// <summary>The step that holds an x, by a binary search that does not branch on its comparisons.</summary>
    public int IndexOf(long x)
    {
        var start = 0;
        var length = count;
        while (length > 1)
        {
            var half = length >> 1;
            start += half & Branchless.MaskIfAtMost(steps[start + half].X, x);
            length -= half;
        }
        return start;
    }

    /// <summary>Returns the step that begins at x, and splits the one that holds x if there is none yet.</summary>
    private int AddBound(long x)
    {
        var step = IndexOf(x);
        if (steps[step].X < x)
        {
            Array.Copy(steps, step, steps, step + 1, count - step);
            count++;
            step++;
            steps[step].X = x;
            steps[step].Bounds = 0;
        }
        steps[step].Bounds++;
        return step;
    }

    /// <summary>A step at which no interval begins or ends any more joins the one before it.</summary>
    private void RemoveBound(int step)
    {
        ref var bounds = ref steps[step].Bounds;
        bounds--;
        if (bounds != 0)
            return;
        count--;
        Array.Copy(steps, step + 1, steps, step, count - step);
    }

    public struct Step
    {
        public long X;
        public long Load;

        /// <summary>How many intervals begin or end here.</summary>
        public int Bounds;
    }
}

namespace SppModels.Heuristics;

/// <summary>The sum of the heights of the intervals over each x, as steps that begin at 0 and at the intervals' bounds.</summary>
internal sealed class LoadProfile(int intervals)
{
    private readonly Step[] steps = new Step[(2 * intervals) + 2];
    private int count;

    /// <summary>The steps from left to right. The last has no load and no end.</summary>
    public ReadOnlySpan<Step> Steps => steps.AsSpan(0, count);

    public void Clear() => (steps[0], count) = (new Step { Bounds = 1 }, 1);

    public void Add(long x, int width, int height)
    {
        int from = Open(x),
            to = Open(x + width);
        for (var k = from; k < to; k++)
            steps[k].Load += height;
    }

    public void Remove(long x, int width, int height)
    {
        int from = IndexOf(x),
            to = from;
        for (; steps[to].X < x + width; to++)
            steps[to].Load -= height;
        Close(to);
        Close(from);
    }

    public long Peak()
    {
        long peak = 0;
        foreach (ref readonly var step in Steps)
            peak = Math.Max(peak, step.Load);
        return peak;
    }

    /// <summary>The step that holds an x.</summary>
    public int IndexOf(long x)
    {
        int start = 0,
            length = count;
        for (; length > 1; length -= length >> 1)
            start += (length >> 1) & (int)((steps[start + (length >> 1)].X - x - 1) >> 63);
        return start;
    }

    private int Open(long x)
    {
        var k = IndexOf(x);
        if (steps[k].X < x)
        {
            Array.Copy(steps, k, steps, k + 1, count++ - k);
            (steps[++k].X, steps[k].Bounds) = (x, 0);
        }
        steps[k].Bounds++;
        return k;
    }

    private void Close(int k)
    {
        if (--steps[k].Bounds == 0)
            Array.Copy(steps, k + 1, steps, k, --count - k);
    }

    public struct Step
    {
        public long X;
        public long Load;

        /// <summary>How many intervals begin or end here.</summary>
        public int Bounds;
    }
}

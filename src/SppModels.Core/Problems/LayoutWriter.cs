namespace SppModels.Problems;

/// <summary>Turns counts by size into a layout, by handing out the copies of each size in order.</summary>
internal sealed class LayoutWriter(Problem problem)
{
    private readonly int[] used = new int[problem.Types.Length];

    public Layout Layout { get; } = new(problem.Count);

    public bool IsComplete => used.Sum() == problem.Count;

    /// <summary>Whether a copy of this size has no place yet.</summary>
    public bool HasLeft(int type) => used[type] < problem.Types[type].Count;

    public void Place(int type, int x, long y, bool rotated)
    {
        Layout.Set(problem.Types[type].Copies[used[type]], x, y, rotated);
        used[type]++;
    }
}

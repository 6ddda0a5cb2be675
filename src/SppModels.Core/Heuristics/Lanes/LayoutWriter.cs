using SppModels.Exact;
using SppModels.Problems;

namespace SppModels.Heuristics;

/// <summary>Turns counts by size into a layout, by handing out the copies of each size in order.</summary>
internal sealed class LayoutWriter(Problem problem)
{
    private readonly int[] used = new int[problem.Types.Length];

    public Layout Layout { get; } = new(problem.Count);

    public void Place(int type, int x, long y, bool turned)
    {
        Layout.Set(problem.Types[type].Copies[used[type]], x, y, turned);
        used[type]++;
    }

    /// <summary>Fills a band row by row, from its lower left corner.</summary>
    public void Lay(Band band, int copies, int x, long y)
    {
        for (var i = 0; i < copies; i++)
        {
            var (row, lane) = Math.DivRem(i, band.Lanes);
            Place(band.Type, x + (lane * band.LaneWidth), y + ((long)row * band.RowHeight), band.Turned);
        }
    }
}

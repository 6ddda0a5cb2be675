using System.Runtime.CompilerServices;
using SppModels.Primitives;

namespace SppModels.Exact;

/// <summary>
/// For each free length on a line, the most price that copies can put in it: a knapsack over all the copies. Long lines
/// are counted in coarser cells, with the loads rounded down, which can only overstate the price.
/// </summary>
internal readonly struct LinePrices
{
    private const int MostCells = 4096;

    private readonly int capacity;
    private readonly int shift;
    private readonly int[] dearest;

    public LinePrices(SweepBox box)
    {
        capacity = box.PriceCapacity;
        shift = BitWords.ShiftWithin(box.Capacity, capacity == 0 ? 1 : MostCells);
        dearest = new int[(box.Capacity >> shift) + 1];
        for (var type = 0; type < box.Counts.Length; type++)
        {
            var first = box.Shapes[box.ShapesOfType[type].First];
            var second = box.Shapes[box.ShapesOfType[type].Second];
            for (var copies = Math.Min(box.Counts[type], box.Capacity / second.Across); copies > 0; copies--)
                AddCopy(first, second);
        }
    }

    /// <summary>What a line is sure to lack of the most price, given the price on it and its free length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Shortfall(int price, int free) => Math.Max(0, capacity - price - dearest[free >> shift]);

    private void AddCopy(SweepShape first, SweepShape second)
    {
        for (var cell = dearest.Length - 1; cell >= 0; cell--)
        {
            var with = Math.Max(PriceWith(first, cell), PriceWith(second, cell));
            dearest[cell] = Math.Min(capacity, Math.Max(dearest[cell], with));
        }
    }

    private int PriceWith(SweepShape shape, int cell)
    {
        var rest = cell - (shape.Across >> shift);
        return rest < 0 ? 0 : dearest[rest] + shape.Price;
    }
}

using System.Diagnostics;

namespace SppModels.Exact;

/// <summary>
/// The waste that is certain to come, given a profile and the copies left. A line's free length takes at most the
/// greatest sum of loads within it. What the lines can use is a staircase, and each of its rows takes at most the
/// greatest sum of lengths that ends within the box. So no waste counts twice.
/// </summary>
internal sealed class WasteLookahead(SweepBox box, CopiesLeft left, SmpWaste waste)
{
    /// <summary>The sums of more copies than this have hardly any gaps.</summary>
    private const int MostCopiesSummed = 128;

    /// <summary>
    /// Whether the copies left may fit from a position on. If so, it sets the position's least load and spare.
    /// </summary>
    public bool Admits(ref SweepPosition position, ReadOnlySpan<SweepStep> profile)
    {
        position.Spare = position.Allowance;
        if (left.Count > MostCopiesSummed || !left.KeyIsExact)
        {
            position.LeastLoad = box.Shapes[^1].Across;
            return true;
        }
        var entry = left.Sums();
        Debug.Assert(entry.Lightest == box.Shapes.Last(shape => left.ByType[shape.Type] > 0).Across);
        position.LeastLoad = entry.Lightest;
        var x = position.X;
        if (entry.Longest > box.Length - x)
            return false;
        if (waste == SmpWaste.Off)
            return true;

        var across = entry.Across;
        var along = entry.Along;
        var allowance = position.Allowance;
        var rowsBefore = 0;
        foreach (ref readonly var step in profile)
        {
            var free = box.Capacity - step.Load;
            var rows = (int)across.AtMost(free);
            var dualLacking = box.HasDuals ? box.Duals.Shortfall(step.Dual, rows) : 0;
            allowance = box.Waste(allowance, x, step.End, free - rows, dualLacking);
            if (waste == SmpWaste.Both)
            {
                var rowLength = box.Length - x;
                var rowWaste = box.AreaOf(rowLength - along.AtMost(rowLength), rows - rowsBefore);
                allowance = allowance with { Area = allowance.Area - rowWaste };
            }
            if (allowance.IsOverdrawn)
                return false;
            rowsBefore = rows;
            x = step.End;
        }
        position.Spare = allowance;
        return true;
    }
}

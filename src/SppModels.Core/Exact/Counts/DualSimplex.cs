using System.Runtime.CompilerServices;
using SppModels.Primitives;

namespace SppModels.Exact;

/// <summary>
/// The dual simplex method for the contiguous relaxation, with a dense inverse and steepest edges. It minimises the
/// height, and stops once that is above a box's. Nothing that it computes is trusted: see <see cref="Prices"/>.
/// </summary>
/// <remarks>
/// Each line's row is written as its difference from the line before, so a slot has two entries for its load however
/// wide it is. A node takes a few pivots of some microseconds, which is less than a call into OR-Tools costs.
/// </remarks>
internal sealed class DualSimplex
{
    private const double Tolerance = 1e-7;

    /// <summary>A reduced cost may fall so far below 0 for the sake of a larger pivot (Harris 1973).</summary>
    private const double CostTolerance = 1e-9;

    /// <summary>A smaller factor of a row counts as 0.</summary>
    private const double LeastFactor = 1e-12;

    /// <summary>
    /// Each slot gets a random cost of up to this, since nearly all reduced costs would otherwise tie.
    /// </summary>
    private const double Perturbation = 1e-6;

    private const int NoIndex = -1;

    private readonly Slots slots;
    private readonly int types;

    /// <summary>The row in which the height is basic. It never leaves, and has the only cost.</summary>
    private readonly int heightRow;

    /// <summary>For each column, its entry in the leaving row.</summary>
    private readonly double[] entries;

    /// <summary>For each row, the entering column's entry.</summary>
    private readonly double[] entering;

    /// <summary>The leaving row of the inverse for the lines, and a 0 beyond the last.</summary>
    private readonly double[] byLine;
    private readonly int[] allowed;

    /// <summary>The allowed columns with a positive entry in the leaving row.</summary>
    private readonly int[] eligible;
    private int allowedCount;

    /// <summary>The dual step that passed the cutoff, and so needed no pivot.</summary>
    private (int Row, double Step) pending;

    public DualSimplex(Slots slots, int mostRows, long height)
    {
        this.slots = slots;
        types = slots.Problem.Types.Length;
        heightRow = types + (slots.Lines / 2);
        entries = new double[slots.All.Length + mostRows];
        allowed = new int[entries.Length];
        eligible = new int[entries.Length];
        entering = new double[mostRows];
        byLine = new double[slots.Lines + 1];
        Unit = 1.0 / slots.MostLoad;
        Cutoff = (height * Unit) + ((slots.Problem.Count + 1) * Perturbation);
    }

    /// <summary>A unit of height in the LP, where no load is above 1.</summary>
    public double Unit { get; }

    /// <summary>The objective above which the copies do not fit.</summary>
    public double Cutoff { get; }

    /// <summary>In rough nanoseconds.</summary>
    public long Work { get; private set; }

    /// <summary>Makes a new basis the root's, with the slacks basic and all of the price on the middle line.</summary>
    public void Start(Basis basis, Rng rng)
    {
        for (var row = 0; row < basis.Rows; row++)
        {
            var isLine = row >= types;
            basis.Inverse(row)[(isLine ? types : row)..(row + 1)].Fill(1);
            basis.Basic[row] = basis.SlackOf(row);
            basis.IsAllowed[basis.SlackOf(row)] = isLine;
            basis.Values[row] = isLine ? 0 : slots.Problem.Types[row].Count;
            entering[row] = isLine ? -1 : 0;
        }
        Pivot(basis, heightRow);
        basis.ReducedCosts[basis.SlackOf(heightRow)] = 1;
        basis.Basic[heightRow] = int.MaxValue;
        var middle = heightRow - types;
        foreach (var (index, slot) in slots.All.Index())
        {
            var isPriced = slot.FirstLine <= middle && middle < slot.EndLine;
            basis.ReducedCosts[index] = (isPriced ? slot.Load * Unit : 0) + (Perturbation * rng.NextDouble());
            basis.IsAllowed[index] = true;
        }
    }

    /// <summary>Gives "found" at an optimum within the cutoff, and "none" once it is past that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Verdict Solve(Basis basis, int mostPivots)
    {
        pending = default;
        ListAllowed(basis);
        for (var pivots = 0; pivots < mostPivots; pivots++)
        {
            Work += (basis.Rows * basis.Rows / 4) + (4 * entries.Length);
            var row = LeavingRow(basis);
            if (row == NoIndex)
                return Verdict.Found;
            var excess = Math.Abs(basis.Values[row]);
            var sign = basis.Values[row] > 0 ? 1 : -1;
            ReadRow(basis, row, sign);
            var column = EnteringColumn(basis);

            // With no column to enter, any step is feasible.
            var step = column == NoIndex ? Cutoff / excess : Math.Max(0, basis.ReducedCosts[column] / entries[column]);
            basis.Objective += step * excess;
            if (column == NoIndex || basis.Objective > Cutoff)
            {
                pending = (row, sign * step);
                return Verdict.None;
            }
            foreach (var other in allowed.AsSpan(0, allowedCount))
                basis.ReducedCosts[other] -= step * entries[other];
            basis.ReducedCosts[column] = 0;
            ReadColumn(basis, column);
            Pivot(basis, row);
            basis.Basic[row] = column;
        }
        return Verdict.GaveUp;
    }

    /// <summary>
    /// The dual values of the basis last solved, for each row of a line or a bound. They are about 0 or more.
    /// </summary>
    public void ReadDuals(Basis basis, Span<double> duals)
    {
        for (var row = types; row < basis.Rows; row++)
            duals[row] = -basis.Inverse(heightRow, row) - (pending.Step * basis.Inverse(pending.Row, row));
        for (var row = types; row + 1 < basis.FirstBoundRow; row++)
            duals[row] -= duals[row + 1];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ListAllowed(Basis basis)
    {
        allowedCount = 0;
        for (var column = 0; column < basis.SlackOf(basis.Rows); column++)
        {
            allowed[allowedCount] = column;
            allowedCount += basis.IsAllowed[column] ? 1 : 0;
        }
    }

    /// <summary>
    /// Of the rows whose column is negative, or positive and not allowed, the one with the steepest edge.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int LeavingRow(Basis basis)
    {
        var (leaving, steepest) = (NoIndex, 0.0);
        for (var row = 0; row < basis.Rows; row++)
        {
            var value = basis.Values[row];
            if (row == heightRow || Math.Abs(value) < Tolerance || (value > 0 && basis.IsAllowed[basis.Basic[row]]))
                continue;
            var slope = value * value / DenseRows.SquaredNorm(basis.Inverse(row));
            if (slope > steepest)
                (leaving, steepest) = (row, slope);
        }
        return leaving;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadRow(Basis basis, int row, int sign)
    {
        var inverse = basis.Inverse(row);
        var slacks = entries.AsSpan(basis.SlackOf(0), basis.Rows);
        for (var other = 0; other < slacks.Length; other++)
            slacks[other] = sign * inverse[other];
        slacks.Slice(types, slots.Lines).CopyTo(byLine);
        foreach (var column in allowed.AsSpan(0, allowedCount))
        {
            if (column >= slots.All.Length)
                break;
            ref readonly var slot = ref slots.All[column];
            entries[column] = slacks[slot.Type] + (slot.Load * Unit * (byLine[slot.FirstLine] - byLine[slot.EndLine]));
        }
        for (var line = 0; line < slots.Lines; line++)
            slacks[types + line] -= byLine[line + 1];
        for (var index = 0; index < basis.Bounds.Count; index++)
        {
            var bound = basis.Bounds[index];
            var entry = bound.Sign * slacks[basis.FirstBoundRow + index];
            for (var column = bound.Range.First; entry != 0 && column < bound.Range.End; column++)
                entries[column] += entry;
        }
    }

    /// <summary>Of the columns whose reduced costs reach 0 about first, the one with the largest entry.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int EnteringColumn(Basis basis)
    {
        var count = 0;
        foreach (var column in allowed.AsSpan(0, allowedCount))
        {
            eligible[count] = column;
            count += entries[column] > Tolerance ? 1 : 0;
        }
        var costs = basis.ReducedCosts;
        var longestStep = double.PositiveInfinity;
        foreach (var column in eligible.AsSpan(0, count))
        {
            if (costs[column] + CostTolerance < longestStep * entries[column])
                longestStep = (costs[column] + CostTolerance) / entries[column];
        }
        longestStep = Math.Max(longestStep, 0);
        var (chosen, largest) = (NoIndex, 0.0);
        foreach (var column in eligible.AsSpan(0, count))
        {
            if (costs[column] <= longestStep * entries[column] && entries[column] > largest)
                (chosen, largest) = (column, entries[column]);
        }
        return chosen;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadColumn(Basis basis, int column)
    {
        Array.Clear(entering);
        if (column >= slots.All.Length)
        {
            var row = column - slots.All.Length;
            AddEntry(basis, row, 1);
            if (row + 1 < basis.FirstBoundRow)
                AddEntry(basis, row + 1, -1);
            return;
        }
        var slot = slots.All[column];
        AddEntry(basis, slot.Type, 1);
        AddEntry(basis, types + slot.FirstLine, slot.Load * Unit);
        if (slot.EndLine < slots.Lines)
            AddEntry(basis, types + slot.EndLine, -slot.Load * Unit);
        for (var index = 0; index < basis.Bounds.Count; index++)
        {
            if (basis.Bounds[index].Range.Contains(column))
                AddEntry(basis, basis.FirstBoundRow + index, basis.Bounds[index].Sign);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddEntry(Basis basis, int itsRow, double entry)
    {
        for (var row = 0; row < basis.Rows; row++)
            entering[row] += entry * basis.Inverse(row, itsRow);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pivot(Basis basis, int pivotRow)
    {
        var pivot = basis.Inverse(pivotRow);
        var reciprocal = 1 / entering[pivotRow];
        foreach (ref var entry in pivot)
            entry *= reciprocal;
        basis.Values[pivotRow] *= reciprocal;
        for (var row = 0; row < pivot.Length; row++)
        {
            if (row == pivotRow || Math.Abs(entering[row]) < LeastFactor)
                continue;
            DenseRows.Subtract(basis.Inverse(row), entering[row], pivot);
            basis.Values[row] -= entering[row] * basis.Values[pivotRow];
        }
    }
}

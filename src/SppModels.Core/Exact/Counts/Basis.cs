using System.Runtime.CompilerServices;

namespace SppModels.Exact;

/// <summary>A node's linear programme, as the <see cref="DualSimplex"/> left it.</summary>
/// <remarks>
/// Its rows are the types, the lines and then the <see cref="Bounds"/>. Its columns are the slots, and then a slack for
/// each row. The slack of a type's row is never allowed, and serves only to start from.
/// </remarks>
internal sealed class Basis
{
    private readonly Slots slots;
    private readonly double[] inverse;
    private readonly int mostRows;

    public Basis(Slots slots, int mostRows)
    {
        this.slots = slots;
        this.mostRows = mostRows;
        inverse = new double[mostRows * mostRows];
        Values = new double[mostRows];
        Basic = new int[mostRows];
        ReducedCosts = new double[slots.All.Length + mostRows];
        IsAllowed = new bool[slots.All.Length + mostRows];
        FirstBoundRow = slots.Problem.Types.Length + slots.Lines;
        Rows = FirstBoundRow;
    }

    /// <summary>The decisions that are rows. The others have only ruled out slots.</summary>
    public List<CountBound> Bounds { get; } = [];

    public int FirstBoundRow { get; }

    public int Rows { get; private set; }

    /// <summary>Whether a decision and its mirror image can still become rows.</summary>
    public bool HasRoom => Rows + 2 <= mostRows;

    /// <summary>For each row, its basic column.</summary>
    public int[] Basic { get; }

    /// <summary>The values of those columns.</summary>
    public double[] Values { get; }

    public double[] ReducedCosts { get; }

    public bool[] IsAllowed { get; }

    /// <summary>A lower bound on the height, up to rounding.</summary>
    public double Objective { get; set; }

    public int SlackOf(int row) => slots.All.Length + row;

    /// <summary>A row of the inverse of the basis.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Inverse(int row) => inverse.AsSpan(row * mostRows, Rows);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Inverse(int row, int column) => inverse[(row * mostRows) + column];

    public void CopyFrom(Basis other)
    {
        Bounds.Clear();
        Bounds.AddRange(other.Bounds);
        Rows = other.Rows;
        for (var row = 0; row < Rows; row++)
            other.Inverse(row).CopyTo(Inverse(row));
        other.Basic.CopyTo(Basic, 0);
        other.Values.CopyTo(Values, 0);
        other.ReducedCosts.CopyTo(ReducedCosts, 0);
        other.IsAllowed.CopyTo(IsAllowed, 0);
        Objective = other.Objective;
    }

    /// <summary>A range that holds none of a type's copies, or all, needs no row.</summary>
    public void Add(CountBound bound)
    {
        var (first, end, _) = bound.Range;
        var type = slots.All[first].Type;
        if (bound.Limit == 0)
        {
            IsAllowed.AsSpan(first..end).Clear();
        }
        else if (bound.IsMore && bound.Limit == slots.Problem.Types[type].Count)
        {
            IsAllowed.AsSpan(slots.OfType[type].First..first).Clear();
            IsAllowed.AsSpan(end..slots.OfType[type].End).Clear();
        }
        else
        {
            AddRow(bound);
        }
    }

    /// <summary>The row's slack joins the basis, which keeps all reduced costs as they are.</summary>
    private void AddRow(CountBound bound)
    {
        var added = Rows;
        Bounds.Add(bound);
        Rows++;
        Inverse(added).Clear();
        Values[added] = bound.Sign * bound.Limit;
        for (var row = 0; row < added; row++)
        {
            Inverse(row)[added] = 0;
            if (!bound.Range.Contains(Basic[row]))
                continue;
            Values[added] -= bound.Sign * Values[row];
            DenseRows.Subtract(Inverse(added), bound.Sign, Inverse(row));
        }
        Inverse(added)[added] = 1;
        Basic[added] = SlackOf(added);
        IsAllowed[SlackOf(added)] = true;
        ReducedCosts[SlackOf(added)] = 0;
    }
}

using System.Runtime.CompilerServices;

namespace SppModels.Exact;

/// <summary>
/// A whole price of 0 or more for each line and each bound of a node, and what follows from them in exact arithmetic.
/// </summary>
/// <remarks>
/// A slot costs its load times the prices of its lines, plus the signed price of each bound that counts it. In a
/// packing no line holds more than the height, and no bound is passed. So its copies cost at most the <i>worth</i>: the
/// height times the lines' prices, plus each bound's signed limit times its price. Each copy costs at least its type's
/// cheapest allowed slot. If those add up to more than the worth, there is no packing. Otherwise the rest is all that
/// any copy can cost beyond its cheapest. That holds for any prices, so floating point can cost strength and never
/// validity.
/// </remarks>
internal sealed class Prices(Slots slots, int mostRows, long height)
{
    /// <summary>
    /// The most that the lines or one bound add to a slot's cost. Sums over all rows and copies then fit a long.
    /// </summary>
    private const double MostCost = 1L << 40;

    private readonly double[] duals = new double[mostRows];

    /// <summary>The sum of the prices of the lines before each.</summary>
    private readonly long[] before = new long[slots.Lines + 1];

    /// <summary>For each slot, what it costs beyond its type's cheapest.</summary>
    private readonly long[] costs = new long[slots.All.Length];

    private readonly List<long> boundPrices = [];

    /// <summary>The worth, less the cheapest slots of all copies.</summary>
    private long spare;

    /// <summary>
    /// Takes the prices from the dual values of the basis last solved, and says whether a packing may remain.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Admit(Basis basis, DualSimplex simplex)
    {
        simplex.ReadDuals(basis, duals);
        var lineDuals = duals.AsSpan(slots.Problem.Types.Length, slots.Lines);
        var boundDuals = duals.AsSpan(basis.FirstBoundRow..basis.Rows);
        var scale = MostCost / Largest(lineDuals, boundDuals);
        for (var line = 0; line < lineDuals.Length; line++)
            before[line + 1] = before[line] + (Whole(lineDuals[line] * scale) / slots.MostLoad);
        spare = height * before[^1];
        for (var index = 0; index < costs.Length; index++)
        {
            ref readonly var slot = ref slots.All[index];
            costs[index] = slot.Load * (before[slot.EndLine] - before[slot.FirstLine]);
        }
        boundPrices.Clear();
        for (var index = 0; index < boundDuals.Length; index++)
        {
            boundPrices.Add(Whole(boundDuals[index] * scale));
            AddBound(basis.Bounds[index], boundPrices[index]);
        }
        for (var type = 0; type < slots.OfType.Length; type++)
        {
            if (!TryPayCheapest(basis, type))
                return false;
        }
        return spare >= 0;
    }

    /// <summary>
    /// Rules out the slots that cost too much at the prices just admitted. That is reduced cost fixing.
    /// </summary>
    public void RuleOutDear(Basis basis)
    {
        for (var slot = 0; slot < costs.Length; slot++)
            basis.IsAllowed[slot] &= costs[slot] <= spare;
    }

    /// <summary>The node with the prices last taken.</summary>
    public CountNode Noted(CountBound? firstBranch)
    {
        var ofLines = Enumerable
            .Range(0, slots.Lines)
            .Select(line => (slots.XOf(line), before[line + 1] - before[line]));
        return new CountNode(NotFree(ofLines), NotFree(boundPrices.Index()), firstBranch);

        static (int, long)[] NotFree(IEnumerable<(int, long Price)> prices) =>
            [.. prices.Where(pair => pair.Price > 0)];
    }

    private static double Largest(ReadOnlySpan<double> lineDuals, ReadOnlySpan<double> boundDuals)
    {
        double largest = 0;
        foreach (var dual in lineDuals)
            largest += Math.Max(0, dual);
        foreach (var dual in boundDuals)
            largest = Math.Max(largest, dual);
        return largest;
    }

    /// <summary>A value that is out of range, or no number at all, gives 0.</summary>
    private static long Whole(double value) => value > 0 && value <= 2 * MostCost ? (long)value : 0;

    private void AddBound(CountBound bound, long price)
    {
        spare += bound.Sign * bound.Limit * price;
        for (var slot = bound.Range.First; price != 0 && slot < bound.Range.End; slot++)
            costs[slot] += bound.Sign * price;
    }

    /// <summary>Says whether the type has any slot left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryPayCheapest(Basis basis, int type)
    {
        var (first, end) = slots.OfType[type];
        var cheapest = long.MaxValue;
        for (var slot = first; slot < end; slot++)
            cheapest = Math.Min(cheapest, basis.IsAllowed[slot] ? costs[slot] : long.MaxValue);
        if (cheapest == long.MaxValue)
            return false;
        foreach (ref var cost in costs.AsSpan(first..end))
            cost -= cheapest;
        spare -= slots.Problem.Types[type].Count * cheapest;
        return true;
    }
}

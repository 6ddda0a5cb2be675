using SppModels.Primitives;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// The inner search of an <see cref="IntervalTree"/>. The search from the floor up is the quicker where columns are
/// full or y's exist, and the <see cref="OrderSearch"/> where a few large items clash, so it tries both.
/// </summary>
/// <remarks>
/// Whether there are y's depends only on the heights and on which items share a column. A placement that has the
/// items of a refuted one, no lower and with at least its pairs, has none either. Neighbouring intervals give many
/// such.
/// </remarks>
internal sealed class StackingSearch(int copies) : IVerticalSearch
{
    /// <summary>The latest refutations are those that the next placements are like.</summary>
    private const int MostRefuted = 256;

    /// <summary>In rough nanoseconds, for each copy.</summary>
    private const long WorkPerLookup = 200;

    private readonly VerticalSearch upwards = new();
    private readonly OrderSearch byOrders = new(copies);
    private readonly List<Overlap[]> refuted = [];
    private readonly Overlap[] current = new Overlap[copies];
    private IVerticalSearch? last;

    /// <summary>The caller sets it for each item of the next search.</summary>
    public int[] CopyOfItem { get; } = new int[copies];

    public long Nodes => upwards.Nodes + byOrders.Nodes;

    public ReadOnlySpan<int> Y => last!.Y;

    /// <remarks>The height must be the same in every call.</remarks>
    public Verdict Solve(ReadOnlySpan<Strip> items, int height, long nodes, Budget budget)
    {
        Read(items);
        budget.Spend(WorkPerLookup * copies);
        if (refuted.Exists(known => IsWithin(known, current)))
            return Verdict.None;
        last = upwards;
        var verdict = upwards.Solve(items, height, nodes, budget);
        if (verdict == Verdict.GaveUp)
        {
            last = byOrders;
            verdict = byOrders.Solve(items, height, nodes, budget);
        }
        if (verdict == Verdict.None)
            Remember();
        return verdict;
    }

    private static bool IsWithin(Overlap[] lesser, Overlap[] greater)
    {
        for (var copy = 0; copy < lesser.Length; copy++)
        {
            if (lesser[copy].Height > greater[copy].Height || (lesser[copy].Others & ~greater[copy].Others) != 0)
                return false;
        }
        return true;
    }

    private void Read(ReadOnlySpan<Strip> items)
    {
        Array.Clear(current);
        for (var item = 0; item < items.Length; item++)
        {
            ulong others = 0;
            for (var other = 0; other < items.Length; other++)
            {
                var sharesColumn =
                    items[item].X < items[other].X + items[other].W & items[other].X < items[item].X + items[item].W;
                others |= sharesColumn ? BitWords.Only(CopyOfItem[other]) : 0;
            }
            current[CopyOfItem[item]] = new Overlap(items[item].H, others);
        }
    }

    private void Remember()
    {
        refuted.RemoveAll(known => IsWithin(current, known));
        if (refuted.Count == MostRefuted)
            refuted.RemoveAt(refuted.Count - 1);
        refuted.Insert(0, [.. current]);
    }

    /// <summary>
    /// A copy's height, and the set of the copies that share a column with it. Both are 0 if it is absent.
    /// </summary>
    private readonly record struct Overlap(int Height, ulong Others);
}

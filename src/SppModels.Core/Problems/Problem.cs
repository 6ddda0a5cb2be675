using SppModels.Primitives;

namespace SppModels.Problems;

/// <summary>
/// What methods work on: one entry for each copy, with no names. A copy may turn only if both of its
/// orientations fit and differ, and it is then stored lying down (W &gt; H).
/// </summary>
internal sealed class Problem
{
    private ItemType[]? types;

    public Problem(int width, int[] w, int[] h, bool[]? turns = null)
    {
        (Width, W, H, Turns) = (width, w, h, turns ?? new bool[w.Length]);
        for (var i = 0; i < w.Length; i++)
        {
            Area += (long)w[i] * h[i];
            AnyTurns |= Turns[i];
        }
    }

    public int Width { get; }

    public int Count => W.Length;

    public int[] W { get; }

    public int[] H { get; }

    public bool[] Turns { get; }

    public bool AnyTurns { get; }

    public decimal Area { get; }

    /// <summary>The classes of equal copies, widest first and then tallest first.</summary>
    public ItemType[] Types => types ??= GroupEqualCopies();

    /// <summary>The copies of the instance's items, in the order of the items.</summary>
    public static Problem From(Instance instance)
    {
        int[] w = new int[instance.CopyCount],
            h = new int[instance.CopyCount];
        var turns = new bool[instance.CopyCount];
        var next = 0;
        foreach (var item in instance.Items)
        {
            int longer = (int)Math.Max(item.Width, item.Height),
                shorter = (int)Math.Min(item.Width, item.Height);
            var lies = longer <= instance.Width;
            Array.Fill(
                w,
                !item.CanRotate ? (int)item.Width
                    : lies ? longer
                    : shorter,
                next,
                item.Quantity
            );
            Array.Fill(
                h,
                !item.CanRotate ? (int)item.Height
                    : lies ? shorter
                    : longer,
                next,
                item.Quantity
            );
            Array.Fill(turns, item.CanRotate && lies && longer != shorter, next, item.Quantity);
            next += item.Quantity;
        }
        return new Problem((int)instance.Width, w, h, turns);
    }

    public int WidthOf(int copy, bool turned) => turned ? H[copy] : W[copy];

    public int HeightOf(int copy, bool turned) => turned ? W[copy] : H[copy];

    /// <summary>The least width in any orientation. The least height is always <see cref="H"/>.</summary>
    public int LeastWidth(int copy) => Turns[copy] ? H[copy] : W[copy];

    public long AreaOf(int copy) => (long)W[copy] * H[copy];

    /// <summary>The same strip with only these copies, in this order.</summary>
    public Problem Subset(int[] copies) =>
        new(
            Width,
            Array.ConvertAll(copies, i => W[i]),
            Array.ConvertAll(copies, i => H[i]),
            Array.ConvertAll(copies, i => Turns[i])
        );

    /// <summary>
    /// The box of this height seen from the side: see <see cref="Layout.Transposed"/>. A copy that may turn is
    /// stored standing there, and may be too long one way, so only code that checks each fit may be given one.
    /// </summary>
    public Problem Transposed(int height) => new(height, H, W, Turns);

    private ItemType[] GroupEqualCopies()
    {
        var order = Ordering.Descending(Count, i => (Ordering.Pair(W[i], H[i]) << 1) + (Turns[i] ? 1 : 0));
        var found = new List<ItemType>();
        for (int start = 0, end = 1; end <= Count; end++)
        {
            var i = order[start];
            if (end < Count && W[order[end]] == W[i] && H[order[end]] == H[i] && Turns[order[end]] == Turns[i])
                continue;
            found.Add(new ItemType(W[i], H[i], Turns[i], order[start..end]));
            start = end;
        }
        return [.. found];
    }
}

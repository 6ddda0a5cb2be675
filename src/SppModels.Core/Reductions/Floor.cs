using SppModels.Decoders;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Reductions;

/// <summary>
/// Copies that are settled at the bottom of the strip. Take the copies of width w &gt; W/2 or more, which are
/// stacked in any packing, and all those that fit beside one of them. If these all pack within the height of
/// the stack, that block is as good as can be: no other copy shares a line with the stack, so cutting the
/// stack's lines out of any packing leaves a packing of the rest, lower by the stack's height.
/// </summary>
internal sealed class Floor(int count)
{
    /// <summary>The most copies packed, over all tries, in the search for one block.</summary>
    private const int WorkLimit = 20_000;

    public Layout Layout { get; } = new(count);

    public long Height { get; private set; }

    /// <summary>The wide copies of the blocks. Their heights add up to <see cref="Height"/>.</summary>
    public List<int> Stacked { get; } = [];

    /// <summary>Lays the largest block that it finds, and returns the copies left, or null if it finds none.</summary>
    /// <param name="problem">The copies not laid yet.</param>
    /// <param name="names">The index in <see cref="Layout"/> of each.</param>
    /// <param name="aloneOnly">Whether to take only copies that nothing fits beside.</param>
    public int[]? Lay(Problem problem, int[] names, bool aloneOnly = false)
    {
        var order = Ordering.Descending(problem.Count, i => problem.LeastWidth(i));
        var work = 0;
        foreach (var (wide, narrow, height) in Candidates(problem, order))
        {
            if (narrow > 0 && (aloneOnly || (work += wide + narrow) > WorkLimit))
                continue;
            int[] copies = [.. order.AsSpan(0, wide), .. order.AsSpan(order.Length - narrow)];
            var block = problem.Subset(copies);
            var layout = narrow == 0 ? Shelves.Pack(block) : IndexedSkyline.PackWithin(block, height);
            if (layout is null || layout.Height(block) > height)
                continue;
            for (var i = 0; i < copies.Length; i++)
                Layout.Set(names[copies[i]], layout.X[i], layout.Y[i] + Height, layout.Turned[i]);
            for (var i = 0; i < wide; i++)
                Stacked.Add(names[copies[i]]);
            Height += height;
            var rest = order[wide..^narrow];
            Array.Sort(rest);
            return rest;
        }
        return null;
    }

    /// <summary>The blocks whose area allows it, largest first, as counts from the two ends of the order.</summary>
    private static List<Block> Candidates(Problem problem, int[] order)
    {
        var blocks = new List<Block>();
        long height = 0;
        decimal area = 0;
        for (
            int wide = 1, narrow = 0;
            wide <= order.Length && 2L * problem.LeastWidth(order[wide - 1]) > problem.Width;
            wide++
        )
        {
            var last = order[wide - 1];
            height += problem.H[last];
            area += problem.AreaOf(last);
            var room = problem.Width - problem.LeastWidth(last);
            for (; problem.LeastWidth(order[^(narrow + 1)]) <= room; narrow++)
                area += problem.AreaOf(order[^(narrow + 1)]);

            // A further wide copy that brings no narrow one only makes the block easier.
            if (blocks.Count > 0 && blocks[^1].Narrow == narrow)
                blocks.RemoveAt(blocks.Count - 1);
            if (area <= (decimal)height * problem.Width)
                blocks.Add(new Block(wide, narrow, height));
        }
        blocks.Reverse();
        return blocks;
    }

    private sealed record Block(int Wide, int Narrow, long Height);
}

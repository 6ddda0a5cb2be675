using SppModels.Decoders;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Views;

/// <summary>
/// Copies that are settled at the bottom of the strip. Take the copies of width w &gt; W/2 or more, which are
/// stacked in any packing, and all those that fit beside one of them. If these all pack within the height of
/// the stack, that block is as good as can be: no other copy shares a line with the stack, so cutting the
/// stack's lines out of any packing leaves a packing of the rest, lower by the stack's height.
/// </summary>
/// <param name="count">The number of copies.</param>
/// <param name="onlyShelves">
/// Whether blocks are packed on shelves only, which obey every <see cref="GuillotineCuts"/>. The argument holds under
/// such a rule too: the lines that are cut out hold none of the other copies, so their cuts still part them.
/// </param>
internal sealed class Floor(int count, bool onlyShelves = false)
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
        var widestFirst = Ordering.Descending(problem.Count, copy => problem.LeastWidth(copy));
        var work = 0;
        foreach (var block in Candidates(problem, widestFirst))
        {
            if (block.Narrow > 0)
            {
                if (aloneOnly)
                    continue;
                work += block.Wide + block.Narrow;
                if (work > WorkLimit)
                    continue;
            }
            if (!TryLay(problem, names, widestFirst, block))
                continue;
            var rest = widestFirst[block.Wide..^block.Narrow];
            Array.Sort(rest);
            return rest;
        }
        return null;
    }

    /// <summary>The blocks whose area allows it, largest first.</summary>
    private static List<Block> Candidates(Problem problem, int[] widestFirst)
    {
        var blocks = new List<Block>();
        long height = 0;
        decimal area = 0;
        var narrow = 0;
        for (var wide = 1; wide <= widestFirst.Length; wide++)
        {
            var last = widestFirst[wide - 1];
            if (2L * problem.LeastWidth(last) <= problem.Width)
                break;
            height += problem.H[last];
            area += problem.AreaOf(last);
            var room = problem.Width - problem.LeastWidth(last);
            while (problem.LeastWidth(widestFirst[^(narrow + 1)]) <= room)
            {
                narrow++;
                area += problem.AreaOf(widestFirst[^narrow]);
            }

            // A further wide copy that brings no narrow one only makes the block easier.
            if (blocks.Count > 0 && blocks[^1].Narrow == narrow)
                blocks.RemoveAt(blocks.Count - 1);
            if (area <= (decimal)height * problem.Width)
                blocks.Add(new Block(wide, narrow, height));
        }
        blocks.Reverse();
        return blocks;
    }

    /// <summary>Lays a block on top of the floor if a quick packing of it is no higher than its stack.</summary>
    private bool TryLay(Problem problem, int[] names, int[] widestFirst, Block block)
    {
        int[] copies = [.. widestFirst.AsSpan(0, block.Wide), .. widestFirst.AsSpan(widestFirst.Length - block.Narrow)];
        var subset = problem.Subset(copies);
        var usesShelves = onlyShelves || block.Narrow == 0;
        var layout = usesShelves ? Shelves.Pack(subset) : IndexedSkyline.PackWithin(subset, block.Height);
        if (layout is null || layout.Height(subset) > block.Height)
            return false;
        for (var i = 0; i < copies.Length; i++)
            Layout.Set(names[copies[i]], layout.X[i], layout.Y[i] + Height, layout.Rotated[i]);
        for (var i = 0; i < block.Wide; i++)
            Stacked.Add(names[copies[i]]);
        Height += block.Height;
        return true;
    }

    /// <summary>So many of the widest copies and of the narrowest, and the height of the wide ones' stack.</summary>
    private sealed record Block(int Wide, int Narrow, long Height);
}

using SppModels.Exact;
using SppModels.Problems;

namespace SppModels.Heuristics;

/// <summary>
/// Two blocks with their ragged ends towards each other. The lower stands with its bands falling from left to right.
/// The upper hangs from its floor, with its longest bands on the right, and drops until two bands touch.
/// </summary>
internal sealed class Dovetail
{
    private readonly Slot[] standing;
    private readonly Slot[] hanging;

    /// <param name="lower">The block that stands.</param>
    /// <param name="upper">The block that hangs, or null for none.</param>
    /// <param name="stripWidth">The width of the strip.</param>
    public Dovetail(Block lower, Block? upper, int stripWidth)
    {
        standing = LongestFirst(lower);
        hanging = upper is null ? [] : Array.ConvertAll(LongestFirst(upper), slot => slot.Mirrored(stripWidth));
        Height = Math.Max(lower.Height, upper?.Height ?? 0);
        foreach (var below in standing)
        {
            foreach (var above in hanging)
            {
                if (below.X < above.Right && above.X < below.Right)
                    Height = Math.Max(Height, below.Height + above.Height);
            }
        }
    }

    public long Height { get; }

    /// <summary>Pairs the blocks, those that save most first.</summary>
    public static List<Dovetail> Pair(List<Block> blocks, int stripWidth)
    {
        var pairs = new List<(int Lower, int Upper, Dovetail Joined, long Saving)>();
        for (var lower = 0; lower < blocks.Count; lower++)
        {
            for (var upper = 0; upper < lower; upper++)
            {
                var joined = new Dovetail(blocks[lower], blocks[upper], stripWidth);
                pairs.Add((lower, upper, joined, blocks[lower].Height + blocks[upper].Height - joined.Height));
            }
        }
        var chosen = new List<Dovetail>();
        var isPaired = new bool[blocks.Count];
        foreach (var pair in pairs.OrderByDescending(pair => pair.Saving))
        {
            if (isPaired[pair.Lower] || isPaired[pair.Upper])
                continue;
            isPaired[pair.Lower] = true;
            isPaired[pair.Upper] = true;
            chosen.Add(pair.Joined);
        }
        var single = Array.IndexOf(isPaired, false);
        if (single >= 0)
            chosen.Add(new Dovetail(blocks[single], upper: null, stripWidth));
        return chosen;
    }

    public void Write(LayoutWriter writer, long floor)
    {
        foreach (var slot in standing)
            slot.Lay(writer, floor);
        foreach (var slot in hanging)
            slot.Lay(writer, floor + Height - slot.Height);
    }

    private static Slot[] LongestFirst(Block block)
    {
        var slots = new List<Slot>();
        var x = 0;
        foreach (var band in Enumerable.Range(0, block.Bands.Length).OrderByDescending(block.HeightOfBand))
        {
            slots.Add(new Slot(block.Bands[band], block.Copies[band], x));
            x += block.Bands[band].Width;
        }
        return [.. slots];
    }

    /// <summary>A band with its copies and its place across the strip.</summary>
    private readonly record struct Slot(Band Band, int Copies, int X)
    {
        public int Right => X + Band.Width;

        public long Height => Band.HeightOf(Copies);

        /// <summary>Fills the band row by row, from its lower left corner.</summary>
        public void Lay(LayoutWriter writer, long y)
        {
            for (var i = 0; i < Copies; i++)
            {
                var (row, lane) = Math.DivRem(i, Band.Lanes);
                writer.Place(Band.Type, X + (lane * Band.LaneWidth), y + ((long)row * Band.RowHeight), Band.Rotated);
            }
        }

        public Slot Mirrored(int stripWidth) => this with { X = stripWidth - Right };
    }
}

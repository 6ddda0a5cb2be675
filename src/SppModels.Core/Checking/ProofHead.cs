using static System.FormattableString;

namespace SppModels.Checking;

/// <summary>
/// The start of a proof: the box that it claims to be too small, and the copies, which must be the instance's.
/// </summary>
internal sealed class ProofHead
{
    // Within these, and with at most a million copies, a line's weight fits a long and every total an Int128.
    public const long MostSize = 1_000_000_000;
    public const long MostHeight = 1_000_000_000_000_000;
    public const long MostWeight = 1L << 42;

    private readonly ProofText text;
    private readonly long width;
    private readonly Dictionary<Copy, long> unlisted = [];

    public ProofHead(ProofText text, Instance instance)
    {
        this.text = text;
        text.Expect("spp-proof");
        Version = text.Number("the version", 1, long.MaxValue);
        text.Require(Version <= 2, "this version of the format is not known");
        text.Expect("strip");
        width = text.Number("the width", 1, MostSize);
        text.Require(width == instance.Width, "it is for a strip of another width");
        text.Expect("height");
        Height = text.Number("the height", 0, MostHeight);
        foreach (var item in instance.Items)
            unlisted[Normal(item)] = unlisted.GetValueOrDefault(Normal(item)) + item.Quantity;
    }

    public long Version { get; }

    /// <summary>No packing is claimed to be this high or lower.</summary>
    public long Height { get; }

    /// <summary>Reads the rest of a head of version 1, which is that of a sweep.</summary>
    public Sweep ReadSweep()
    {
        text.Expect("grid");
        var gridX = text.Number("the grid", 1, MostSize);
        var gridY = text.Number("the grid", 1, MostSize);
        text.Expect("sweep");
        var sweepsUp = text.Either("up", "right");
        text.Expect("half");
        var halvesByWeight = text.Either("weight", "area");
        var kinds = new List<CopyKind>();
        while (text.Word() is var word && word != "tree")
        {
            text.Require(word is "item" or "omit", "expected 'item', 'omit' or 'tree'");
            var (copy, count) = ReadCopies();
            if (word == "item")
                kinds.Add(new CopyKind(count, [.. copy.Ways.SelectMany(ReadForm)]));
        }
        RequireAllListed();
        var (lines, capacity) = OnGrid(width, Height);
        return new Sweep(text, new Claim(lines, capacity, kinds), halvesByWeight);

        (long Length, long Load) OnGrid(long across, long up) =>
            sweepsUp ? (up / gridY, across / gridX) : (across / gridX, up / gridY);

        // A way to lie is left out if it does not fit the box.
        Form[] ReadForm(Way way)
        {
            var weight = text.Number("a weight", 0, MostWeight);
            if (way.Height > Height)
                return [];
            var (length, load) = OnGrid(way.Width, way.Height);
            text.Require(length > 0 && load > 0, "a side is shorter than the grid");
            return [new Form(kinds.Count, length, load, weight)];
        }
    }

    /// <summary>Reads the rest of a head of version 2.</summary>
    public ProofBox ReadBox()
    {
        var kinds = new List<ListedKind>();
        while (text.Either("copies", "proof"))
        {
            var (copy, count) = ReadCopies();
            kinds.Add(new ListedKind(count, copy.Ways));
        }
        RequireAllListed();
        return new ProofBox(text, width, Height, kinds);
    }

    /// <summary>
    /// An item turns only if that makes a difference and it fits the strip both ways. It then lies flat.
    /// </summary>
    private Copy Normal(Item item)
    {
        var longer = Math.Max(item.Width, item.Height);
        var shorter = Math.Min(item.Width, item.Height);
        if (!item.CanRotate)
            return new Copy(item.Width, item.Height, Turns: false);
        return longer > width ? new Copy(shorter, longer, Turns: false) : new Copy(longer, shorter, longer != shorter);
    }

    private (Copy Copy, int Count) ReadCopies()
    {
        var across = text.Number("a width", 1, MostSize);
        var up = text.Number("a height", 1, MostSize);
        var copy = new Copy(across, up, text.Either("turns", "fixed"));
        var count = text.Number("a count", 1, MostSize);
        if (count > unlisted.GetValueOrDefault(copy))
            throw text.Fault(Invariant($"the instance does not have these copies of {across} x {up}"));
        unlisted[copy] -= count;
        return (copy, (int)count);
    }

    private void RequireAllListed() =>
        text.Require(unlisted.Values.All(count => count == 0), "the instance has copies that are not listed");

    private readonly record struct Copy(long Width, long Height, bool Turns)
    {
        public Way[] Ways => Turns ? [new(Width, Height), new(Height, Width)] : [new(Width, Height)];
    }
}

using static System.FormattableString;

namespace SppModels.Checking;

/// <summary>
/// A way in which the copies of a kind can lie: how many lines they cross, and what they put on each.
/// </summary>
internal readonly record struct Form(int Kind, long Length, long Load, long Weight);

/// <summary>The copies of one <c>item</c> line, and those of their forms that fit the box.</summary>
internal sealed record CopyKind(int Count, Form[] Forms);

/// <summary>A proof's head: that these copies, which are the instance's, do not fit this box.</summary>
internal sealed class Claim
{
    // Within these, and with at most a million copies, a line's weight fits a long and every total an Int128.
    private const long MostSize = 1_000_000_000;
    private const long MostHeight = 1_000_000_000_000_000;
    private const long MostWeight = 1L << 42;

    private readonly ProofText text;
    private readonly long width;
    private readonly long gridX;
    private readonly long gridY;
    private readonly bool sweepsUp;

    public Claim(ProofText text, Instance instance)
    {
        this.text = text;
        text.Expect("spp-proof");
        text.Require(text.Word() == "1", "this version of the format is not known");
        text.Expect("strip");
        width = text.Number("the width", 1, MostSize);
        text.Require(width == instance.Width, "it is for a strip of another width");
        text.Expect("height");
        Height = text.Number("the height", 0, MostHeight);
        text.Expect("grid");
        gridX = text.Number("the grid", 1, MostSize);
        gridY = text.Number("the grid", 1, MostSize);
        text.Expect("sweep");
        sweepsUp = text.Either("up", "right");
        text.Expect("half");
        HalvesByWeight = text.Either("weight", "area");
        (Lines, Capacity) = OnGrid(width, Height);
        ReadCopies(instance);
        Forms = [.. Kinds.SelectMany(kind => kind.Forms).OrderByDescending(form => (form.Load, form.Length))];
    }

    /// <summary>No packing is claimed to be this high or lower.</summary>
    public long Height { get; }

    public long Lines { get; }

    /// <summary>The most load on a line.</summary>
    public long Capacity { get; }

    public bool HalvesByWeight { get; }

    public List<CopyKind> Kinds { get; } = [];

    /// <summary>The greatest load first, then the greatest length, and else in the order of the text.</summary>
    public Form[] Forms { get; }

    /// <summary>
    /// An item turns only if that makes a difference and it fits the strip both ways. It then lies flat.
    /// </summary>
    private static (long Width, long Height, bool Turns) Normal(Item item, long strip)
    {
        var longer = Math.Max(item.Width, item.Height);
        var shorter = Math.Min(item.Width, item.Height);
        if (!item.CanRotate)
            return (item.Width, item.Height, false);
        return longer > strip ? (shorter, longer, false) : (longer, shorter, longer != shorter);
    }

    private (long Length, long Load) OnGrid(long across, long up) =>
        sweepsUp ? (up / gridY, across / gridX) : (across / gridX, up / gridY);

    private void ReadCopies(Instance instance)
    {
        var unlisted = new Dictionary<(long Width, long Height, bool Turns), long>();
        foreach (var item in instance.Items)
            unlisted[Normal(item, width)] = unlisted.GetValueOrDefault(Normal(item, width)) + item.Quantity;
        while (text.Word() is var word && word != "tree")
        {
            text.Require(word is "item" or "omit", "expected 'item', 'omit' or 'tree'");
            var across = text.Number("a width", 1, MostSize);
            var up = text.Number("a height", 1, MostSize);
            var turns = text.Either("turns", "fixed");
            var count = text.Number("a count", 1, MostSize);
            if (count > unlisted.GetValueOrDefault((across, up, turns)))
                throw text.Fault(Invariant($"the instance does not have these copies of {across} x {up}"));
            unlisted[(across, up, turns)] -= count;
            if (word == "omit")
                continue;
            Form[] forms = [.. ReadForm(across, up), .. turns ? ReadForm(up, across) : []];
            Kinds.Add(new CopyKind((int)count, forms));
        }
        text.Require(unlisted.Values.All(count => count == 0), "the instance has copies that are not listed");
    }

    /// <summary>Reads the weight of one way to lie. That way is left out if it does not fit the box.</summary>
    private Form[] ReadForm(long across, long up)
    {
        var weight = text.Number("a weight", 0, MostWeight);
        if (up > Height)
            return [];
        var (length, load) = OnGrid(across, up);
        text.Require(length > 0 && load > 0, "a side is shorter than the grid");
        return [new Form(Kinds.Count, length, load, weight)];
    }
}

namespace SppModels.Checking;

/// <summary>A way in which a copy can lie, and its weight then.</summary>
internal readonly record struct Way(long Width, long Height, long Weight = 0);

/// <summary>Equal copies, each of which takes one of these ways.</summary>
internal sealed record ListedKind(int Count, Way[] Ways);

/// <summary>
/// The box and the copies of a proof of version 2, as its reductions change them. If the instance has a packing within
/// the claimed height, these copies fit this box.
/// </summary>
internal sealed class ProofBox(ProofText text, long width, long height, List<ListedKind> kinds)
{
    /// <summary>Reads the lists and the reductions, and gives the word that begins the argument.</summary>
    public string Reduce()
    {
        var word = ReadList();
        for (; word is "scale" or "cut"; word = ReadList())
        {
            var isX = text.Either("x", "y");
            if (word == "scale")
                Scale(isX);
            else
                Cut(isX);
        }
        return word;
    }

    /// <summary>The box as lines that follow one another upwards, or to the right.</summary>
    public Claim Lines(bool up)
    {
        var onLines = kinds.Select(
            (kind, index) =>
                new CopyKind(
                    kind.Count,
                    [.. kind.Ways.Select(way => new Form(index, Side(way, !up), Side(way, up), way.Weight))]
                )
        );
        return new Claim(Side(Whole, !up), Side(Whole, up), [.. onLines]);
    }

    private Way Whole => new(width, height);

    private static long Side(Way way, bool isX) => isX ? way.Width : way.Height;

    /// <summary>Copies are equal if they can lie in the same ways.</summary>
    private static (Way, Way) KeyOf(ListedKind kind)
    {
        var ways = kind.Ways.Select(way => way with { Weight = 0 }).OrderBy(way => (way.Width, way.Height)).ToList();
        return (ways.FirstOrDefault(), ways.LastOrDefault());
    }

    private ListedKind Fitting(ListedKind kind) =>
        kind with
        {
            Ways = Array.FindAll(kind.Ways, way => way.Width <= width && way.Height <= height),
        };

    /// <summary>
    /// A list may leave copies out: if the others do not fit, neither do all. Gives the word after it.
    /// </summary>
    private string ReadList()
    {
        var unlisted = kinds.Select(Fitting).AggregateBy(KeyOf, 0, (sum, kind) => sum + kind.Count).ToDictionary();
        kinds = [];
        var word = text.Word();
        for (; word is "item" or "either"; word = text.Word())
        {
            var count = (int)text.Number("a count", 1, ProofHead.MostSize);
            var kind = Fitting(new ListedKind(count, word == "item" ? [ReadWay()] : [ReadWay(), ReadWay()]));
            text.Require(count <= unlisted.GetValueOrDefault(KeyOf(kind)), "the box does not have these copies");
            unlisted[KeyOf(kind)] -= count;
            kinds.Add(kind);
        }
        return word;
    }

    private Way ReadWay() =>
        new(
            text.Number("a width", 1, ProofHead.MostSize),
            text.Number("a height", 1, ProofHead.MostSize),
            text.Number("a weight", 0, ProofHead.MostWeight)
        );

    /// <summary>
    /// The weights become the sizes on an axis. Whatever fitted in a row on that axis must still do so.
    /// </summary>
    private void Scale(bool isX)
    {
        var length = text.Number("a length", 0, ProofHead.MostHeight);
        var rows = Lines(up: isX);

        // If no size grows against the length plus 1, sizes that summed to less than that still do.
        var isInProportion = Array.TrueForAll(rows.Forms, form =>
            Math.BigMul(form.Weight, rows.Capacity + 1) <= Math.BigMul(form.Load, length + 1)
        );
        text.Require(
            isInProportion || new LineWeights(text, rows.Kinds, rows.Capacity).Most <= length,
            "some copies that fit in a row would no longer do so"
        );
        (width, height) = isX ? (length, height) : (width, length);

        // No list can name a size of 0, so a kind that gets one drops out.
        kinds = kinds.ConvertAll(kind => kind with { Ways = Array.ConvertAll(kind.Ways, Scaled) });

        Way Scaled(Way way) => isX ? way with { Width = way.Weight } : way with { Height = way.Weight };
    }

    /// <summary>
    /// A copy that spans the box on an axis shares its lines with no other, so they can be cut out of any packing.
    /// </summary>
    private void Cut(bool isX)
    {
        var count = (int)text.Number("the number of kinds to cut out", 1, kinds.Count);
        foreach (var (copies, ways) in kinds[..count])
        {
            var spans = Array.TrueForAll(ways, way => Side(way, isX) == Side(Whole, isX));
            text.Require(spans, "these copies do not span the box");
            var lines = Math.BigMul(copies, ways.Select(way => Side(way, !isX)).DefaultIfEmpty().Min());
            text.Require(lines <= Side(Whole, !isX), "the box does not have so many lines");
            (width, height) = isX ? (width, height - (long)lines) : (width - (long)lines, height);
        }
        kinds = kinds[count..];
    }
}

using static System.FormattableString;

namespace SppModels.Formats;

/// <summary>
/// The literature's look-alike lists of numbers. They are told apart by how many numbers stand on each line, which
/// header number is the count, and whether column 1 counts up. <c>docs/formats.md</c> has the table.
/// </summary>
/// <param name="source">The file.</param>
/// <param name="lines">Its lines.</param>
/// <param name="format">The format that the user named, if any.</param>
internal sealed class NumberLayouts(Source source, List<NumberLine> lines, string? format)
{
    private static readonly Layout Bologna = new("bologna", "id w h", W: 1, H: 2);
    private static readonly Layout Pairs = new("bologna", "w h", W: 0, H: 1);
    private static readonly Layout WidthFirst = new("w-n-wh", "w h", W: 0, H: 1);
    private static readonly Layout Ins2D = new("ins2d", "id w h demand", W: 1, H: 2, Copies: 3);
    private static readonly Layout Gcut = new("orlib", "h w value", W: 1, H: 0);
    private static readonly Layout Cgcut = new("orlib", "h w copies value", W: 1, H: 0, Copies: 2);
    private static readonly Layout Ngcut = new("orlib", "h w min copies value", W: 1, H: 0, Copies: 3);
    private static readonly Layout Class = new("class-2bp", "h w", W: 1, H: 0);

    public List<Draft> Read()
    {
        var start = 0;
        while (start < lines.Count && lines[start].Rest is not null && !StartsClass(start))
            start++;
        if (
            lines.Count - start < 3
            || lines[start].Count > 2
            || lines[start + 1].Count > 2
            || lines[start].Count + lines[start + 1].Count > 3
        )
            throw Unknown(start);
        if (start > 0)
            source.Notes.Add(Invariant($"The text above line {lines[start].Line} is taken as a title."));
        if (StartsClass(start))
            return Named(Classes(start));
        if (lines.Find(line => line.Line > lines[start].Line && line.Rest is not null) is { Rest: { } word } faulty)
            throw source.Fault(faulty.Line, $"{Source.Quote(word)} is not a number");
        var many =
            lines.Count > start + 3
            && (lines[start].Count, lines[start + 1].Count, lines[start + 2].Count) == (1, 1, 2)
            && lines[start + 3].Count > 2;
        return many && format is null or "orlib" && !lines[start + 1].Says(0, lines.Count - start - 2)
            ? Named(Series(start))
            : [Single(start, lines.Count, format)];
    }

    private InputException Unknown(int start) =>
        start < lines.Count && lines.Count - start < 3 && lines[start].Count <= 2
            ? source.Fault(lines[^1].Line, $"the file ends before its first item")
            : source.Fault(
                lines.Count == 0 ? 1 : lines[start < lines.Count ? start : 0].Line,
                $"the format is not known: a list of numbers starts with the count and the strip's width on a line each, and {Columns.Expected}"
            );

    private List<Draft> Named(List<Draft> drafts)
    {
        for (var k = 0; drafts.Count > 1 && k < drafts.Count; k++)
            drafts[k].Name = Invariant($"{Path.GetFileNameWithoutExtension(source.Name)}-{k + 1}");
        return drafts;
    }

    /// <summary>Without its labels, such a header would look like <c>W</c>, <c>n</c> and two items.</summary>
    private bool StartsClass(int at) =>
        at + 4 < lines.Count
        && (lines[at].Count, lines[at + 1].Count, lines[at + 2].Count, lines[at + 3].Count) == (1, 1, 2, 2)
        && (format is null ? lines[at + 1].Rest is not null && lines[at + 3].Rest is not null : format == Class.Format);

    private List<Draft> Classes(int at)
    {
        var drafts = new List<Draft>();
        for (int end; at < lines.Count; at = end)
        {
            if (!StartsClass(at))
                throw source.Fault(lines[at].Line, $"expected the four header lines of class-2bp, and then items");
            end = EndOfRows(at + 4);
            if (
                lines.GetRange(at + 4, end - at - 4).Skip(1).FirstOrDefault(line => line.Rest is not null) is
                { Rest: { } word } faulty
            )
                throw source.Fault(faulty.Line, $"{Source.Quote(word)} is not a number");
            drafts.Add(Build(Class, lines[at + 1], lines[at + 3], at + 4, end));
        }
        return drafts;
    }

    /// <summary>OR-Library's series: the number of instances, and then each one.</summary>
    private List<Draft> Series(int start)
    {
        var drafts = new List<Draft>();
        for (int at = start + 1, end; at < lines.Count; at = end)
        {
            if ((end = EndOfRows(at + 1)) < at + 3)
                throw source.Fault(lines[at].Line, $"expected a count, then L W, then items");
            drafts.Add(Single(at, end, "orlib"));
        }
        return lines[start].Says(0, drafts.Count)
            ? drafts
            : throw source.Fault(
                lines[start].Line,
                $"the count says {lines[start].Words[0]} instances, but {drafts.Count} follow"
            );
    }

    private int EndOfRows(int from) =>
        lines.FindIndex(from, line => line.Count == 1) is >= 0 and var next ? next : lines.Count;

    private Draft Single(int at, int end, string? named)
    {
        NumberLine first = lines[at],
            second = lines[at + 1],
            row = lines[at + 2];
        if (first.Count == 2 && row.Count >= 4)
            throw source.Fault(
                first.Line,
                $"this is a solution (W H, n, then w h x y), which spp verify and spp draw take beside its instance"
            );
        var rows = end - at - 2;

        // With one number on each header line, the one that equals the number of rows is the count.
        var widthFirst =
            row.Count == 2
            && second.Count == 1
            && (
                first.Count == 2
                || named == WidthFirst.Format
                || (named is null && (second.Says(0, rows) || !first.Says(0, rows)))
            );
        Layout[] fitting = (first.Count, second.Count, row.Count) switch
        {
            _ when widthFirst => [WidthFirst, Pairs],
            (1, _, 2) => [Pairs],
            (1, 1, 3) => [Bologna],
            (1, 2, 3) => [Bologna, Gcut],
            (1, 2, 4) => [Ins2D, Cgcut],
            (1, 2, 5) => [Ins2D, Ngcut],
            (1, _, 6) => [Ins2D],
            _ => throw source.Fault(
                row.Line,
                $"no known format has {row.Count} number{(row.Count == 1 ? "" : "s")} in a row under this header"
            ),
        };
        for (var k = at + 3; k < end; k++)
        {
            if (lines[k].Count != row.Count)
                throw source.Fault(
                    lines[k].Line,
                    $"this row has {lines[k].Count} number{(lines[k].Count == 1 ? "" : "s")}, but the first has {row.Count}"
                );
        }
        var layout = named is null
            ? Choose(fitting, at + 2, end)
            : Array.Find(fitting, candidate => candidate.Format == named)
                ?? throw source.Fault(
                    row.Line,
                    $"this is not {named}, but looks like {string.Join(" or ", fitting.Select(candidate => candidate.Format))}"
                );
        return Build(layout, widthFirst ? second : first, widthFirst ? first : second, at + 2, end);
    }

    /// <summary>Where two layouts fit, the first has ids in column 1 and the second has heights there.</summary>
    private Layout Choose(Layout[] fitting, int from, int end)
    {
        if (fitting[0].W == 0 || lines[from].Count == 6)
            return fitting[0];
        var (firstId, countsUp, valuesAreAreas) = (lines[from].Value(0) == 0 ? 0 : 1, true, fitting[^1] == Gcut);
        for (var k = from; k < end; k++)
        {
            countsUp &= lines[k].Says(0, firstId + k - from);
            valuesAreAreas =
                valuesAreAreas && (double?)lines[k].Value(0) * (double?)lines[k].Value(1) == (double?)lines[k].Value(2);
        }
        if (fitting.Length == 1)
        {
            return countsUp || IsPermutation(from, end)
                ? fitting[0]
                : throw source.Fault(
                    lines[from].Line,
                    $"column 1 does not count up as ids do; if the rows are id w h all the same, give --format bologna"
                );
        }
        if (countsUp && (firstId == 0 || (fitting[0] == Bologna && !valuesAreAreas)))
            return fitting[0];
        if (fitting[1] == Gcut ? !countsUp && (valuesAreAreas || !MayBeIds(from, end)) : !countsUp || end - from == 1)
            return fitting[1];
        throw source.Fault(
            lines[from].Line,
            $"the rows can be read as {fitting[0].Row} (--format {fitting[0].Format}) or as {fitting[1].Row} (--format {fitting[1].Format}): say which"
        );
    }

    private List<decimal> FirstColumn(int from, int end) =>
        lines.GetRange(from, end - from).ConvertAll(line => line.Value(0) ?? -1);

    private bool IsPermutation(int from, int end) =>
        FirstColumn(from, end) is var ids
        && ids.Distinct().Count() == ids.Count
        && ids.TrueForAll(id => id % 1 == 0 && id >= 0 && id <= ids.Count);

    /// <summary>Ids after rows were deleted, sorted or mistyped: rising, or small and nearly all different.</summary>
    private bool MayBeIds(int from, int end) =>
        FirstColumn(from, end) is var ids
        && (
            ids.Zip(ids.Skip(1)).All(pair => pair.First < pair.Second)
            || (ids.Max() <= ids.Count + 1 && ids.Distinct().Count() >= 0.7 * ids.Count)
        );

    private Draft Build(Layout layout, NumberLine count, NumberLine strip, int from, int end)
    {
        if (!count.Says(0, end - from))
            throw source.Fault(count.Line, $"the count says {count.Words[0]} items, but {end - from} follow");
        var heightFirst = layout.H == 0;
        var draft = new Draft(layout.Format, strip.Line)
        {
            Width = strip[heightFirst ? 1 : 0],
            BoxHeight = strip[heightFirst ? 0 : 1],
        };
        for (var k = from; k < end; k++)
        {
            var line = lines[k];
            if (line.Count != lines[from].Count || line.Count < 2 || (layout == Class && line.Count != 2))
                throw source.Fault(line.Line, $"expected {layout.Row}");

            // Knapsack instances demand no copies, and give only the most that may be cut.
            var copies = layout == Ins2D && line.Count == 6 && line.Value(3) == 0 ? 4 : layout.Copies;
            draft.Items.Add(
                new DraftItem(
                    line.Line,
                    k - from,
                    line[layout.W],
                    line[layout.H],
                    copies < 0 ? Cell.Empty : line[copies]
                )
            );
        }
        return draft;
    }

    /// <summary>The columns of a row. Where the height comes first in a row, it does in the header too.</summary>
    private sealed record Layout(string Format, string Row, int W, int H, int Copies = -1);
}

using System.Runtime.InteropServices;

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
    /// <summary>The count and the strip, in either order.</summary>
    private const int HeaderLines = 2;

    /// <summary>In class-2bp: the class, the count, the instance's numbers, and the box.</summary>
    private const int ClassHeaderLines = 4;

    /// <summary>Whether the lines start as some layout does. If not, they may be a table without a header.</summary>
    public bool HasHeader
    {
        get
        {
            var start = EndOfTitle();
            return start < lines.Count && lines[start].Count <= 2 && !AreAllRows(start);
        }
    }

    /// <summary>The other formats that would read the lines, to end a message with.</summary>
    public string Advice => new UncountedLayouts(source, lines[EndOfTitle()..]).Advice();

    public List<Draft> Read()
    {
        var start = EndOfTitle();
        var uncounted = new UncountedLayouts(source, lines[start..]);
        if (format is UncountedLayouts.Esicup or UncountedLayouts.WidthRows or UncountedLayouts.CopiesRows)
            return [uncounted.Read(format)];
        try
        {
            return ReadCounted(start);
        }
        catch (InputException fault) when (format is null)
        {
            return [uncounted.Detect() ?? throw new InputException(fault.Message + uncounted.Advice())];
        }
    }

    private bool AreAllRows(int start) => lines.Skip(start).All(line => line.Count == 2);

    private List<Draft> ReadCounted(int start)
    {
        CheckHeader(start);
        if (start > 0)
            source.Notes.Add(Invariant($"The text above line {lines[start].Line} is taken as a title."));
        if (StartsClass(start))
            return Named(ReadClasses(start));
        RefuseWords(start + 1, lines.Count);
        if (StartsSeries(start))
            return Named(ReadSeries(start));
        return [ReadSingle(start, lines.Count, format)];
    }

    private int EndOfTitle()
    {
        var at = 0;
        while (at < lines.Count && lines[at].Rest is not null && !StartsClass(at))
            at++;
        return at;
    }

    /// <summary>Every header has one number on a line, and at most two on the other. An item must follow.</summary>
    private void CheckHeader(int start)
    {
        if (start == lines.Count)
            throw UnknownFormat(lines.Count == 0 ? 1 : lines[0].Line);
        var first = lines[start];
        if (first.Count > 2)
            throw UnknownFormat(first.Line);
        if (start + HeaderLines >= lines.Count)
            throw source.Fault(lines[^1].Line, $"the file ends before its first item");
        var second = lines[start + 1];
        if (second.Count > 2 || (first.Count == 2 && second.Count == 2))
            throw UnknownFormat(first.Line);
    }

    private InputException UnknownFormat(int line)
    {
        const string Expected = "a list of numbers starts with the count and the strip's width on a line each";
        const string Header = "a header row that names its width and its length";
        return source.Fault(line, $"the format is not known: {Expected}, and a cut list with {Header}");
    }

    private void RefuseWords(int from, int end)
    {
        for (var at = from; at < end; at++)
        {
            if (lines[at].Rest is { } word)
                throw source.Fault(lines[at].Line, $"{Source.Quote(word)} is not a number");
        }
    }

    private List<Draft> Named(List<Draft> drafts)
    {
        if (drafts.Count == 1)
            return drafts;
        var file = Path.GetFileNameWithoutExtension(source.Name);
        for (var i = 0; i < drafts.Count; i++)
            drafts[i].Name = Invariant($"{file}-{i + 1}");
        return drafts;
    }

    private ReadOnlySpan<NumberLine> Lines(int from, int end) => CollectionsMarshal.AsSpan(lines)[from..end];

    /// <summary>In a file of several instances, the next one starts with a line of one number.</summary>
    private int EndOfRows(int from)
    {
        var next = lines.FindIndex(from, line => line.Count == 1);
        return next >= 0 ? next : lines.Count;
    }

    private bool StartsClass(int at)
    {
        if (Lines(at, lines.Count) is not [{ Count: 1 }, { Count: 1 } count, { Count: 2 }, { Count: 2 } box, _, ..])
            return false;
        if (format is not null)
            return format == RowLayout.Class.Format;

        // Without its labels, such a header would look like W, n and two items.
        return count.Rest is not null && box.Rest is not null;
    }

    private List<Draft> ReadClasses(int start)
    {
        var drafts = new List<Draft>();
        var at = start;
        while (at < lines.Count)
        {
            if (!StartsClass(at))
                throw source.Fault(lines[at].Line, $"expected the four header lines of class-2bp, and then items");
            var firstRow = at + ClassHeaderLines;
            var end = EndOfRows(firstRow);

            // The first row has a label, like the header's lines.
            RefuseWords(firstRow + 1, end);
            drafts.Add(Build(RowLayout.Class, count: lines[at + 1], strip: lines[at + 3], Lines(firstRow, end)));
            at = end;
        }
        return drafts;
    }

    /// <summary>OR-Library's series: the number of instances, and then each one's count, box and items.</summary>
    private bool StartsSeries(int start)
    {
        if (format is not (null or "orlib"))
            return false;
        if (Lines(start, lines.Count) is not [{ Count: 1 }, { Count: 1 } count, { Count: 2 }, { Count: > 2 }, ..])
            return false;
        var countsAllOtherLines = count.Says(0, lines.Count - start - HeaderLines);
        return !countsAllOtherLines;
    }

    private List<Draft> ReadSeries(int start)
    {
        var drafts = new List<Draft>();
        var at = start + 1;
        while (at < lines.Count)
        {
            var end = EndOfRows(at + 1);
            if (end <= at + HeaderLines)
                throw source.Fault(lines[at].Line, $"expected a count, then L W, then items");
            drafts.Add(ReadSingle(at, end, "orlib"));
            at = end;
        }
        var count = lines[start];
        if (!count.Says(0, drafts.Count))
            throw source.Fault(count.Line, $"the count says {count.Words[0]} instances, but {drafts.Count} follow");
        return drafts;
    }

    private Draft ReadSingle(int at, int end, string? namedFormat)
    {
        const string Advice = "which spp verify and spp draw take beside its instance";
        var first = lines[at];
        var second = lines[at + 1];
        var rows = Lines(at + HeaderLines, end);
        if (first.Count == 2 && rows[0].Count >= 4)
            throw source.Fault(first.Line, $"this is a solution (W H, n, then w h x y), {Advice}");
        var stripIsFirst = StripIsFirst(first, second, rows, namedFormat);
        if (first.Count == 2 && rows[0].Count == 3)
            return ReadWithCopies(first, second, rows, namedFormat);
        var fitting = stripIsFirst
            ? [RowLayout.WidthFirst, RowLayout.Pairs]
            : FittingAfterCount(first, second, rows[0]);
        CheckEqualLengths(rows);
        var layout = namedFormat is null
            ? RowLayoutChoice.Choose(source, fitting, rows)
            : LayoutOf(namedFormat, fitting, rows[0].Line);
        var (count, strip) = stripIsFirst ? (second, first) : (first, second);
        return Build(layout, count, strip, rows);
    }

    /// <summary>ESICUP has the same shape with the sides exchanged, so only the user can say which it is.</summary>
    private Draft ReadWithCopies(NumberLine strip, NumberLine count, ReadOnlySpan<NumberLine> rows, string? namedFormat)
    {
        var layout = RowLayout.WidthFirstWithCopies;
        var advice = $"for W H, n and rows of {layout.Row}, give {Source.AsFormat(layout.Format)}";
        if (namedFormat != layout.Format)
            throw source.Fault(rows[0].Line, $"these rows can be read in several ways", advice);
        return Build(layout, count, strip, rows);
    }

    /// <summary>OKP's files count the copies, and not the rows.</summary>
    private static bool CountsCopies(RowLayout layout, NumberLine count, ReadOnlySpan<NumberLine> rows)
    {
        if (layout != RowLayout.Cgcut)
            return false;
        var copies = 0m;
        foreach (var row in rows)
            copies += row.Value(layout.Copies!.Value) ?? 0;
        return count.Value(0) == copies;
    }

    /// <summary>Whether the header gives the strip before the count, which it does only above rows of w h.</summary>
    private static bool StripIsFirst(
        NumberLine first,
        NumberLine second,
        ReadOnlySpan<NumberLine> rows,
        string? namedFormat
    )
    {
        if (rows[0].Count != 2 || second.Count != 1)
            return false;
        if (first.Count == 2)
            return true;
        if (namedFormat is not null)
            return namedFormat == RowLayout.WidthFirst.Format;

        // With one number on each header line, the one that equals the number of rows is the count.
        return second.Says(0, rows.Length) || !first.Says(0, rows.Length);
    }

    /// <summary>
    /// The layouts that fit if the count comes first. Of two, the first has ids in column 1 and the second heights.
    /// </summary>
    private RowLayout[] FittingAfterCount(NumberLine count, NumberLine strip, NumberLine row) =>
        (count.Count, strip.Count, row.Count) switch
        {
            (1, _, 2) => [RowLayout.Pairs],
            (1, 1, 3) => [RowLayout.Bologna],
            (1, 2, 3) => [RowLayout.Bologna, RowLayout.Gcut],
            (1, 2, 4) => [RowLayout.Ins2D, RowLayout.Cgcut],
            (1, 2, 5) => [RowLayout.Ins2D, RowLayout.Ngcut],
            (1, _, RowLayout.WholeIns2DRow) => [RowLayout.Ins2D],
            _ => throw source.Fault(
                row.Line,
                $"no known format has {Source.Counted(row.Count, "number")} in a row under this header"
            ),
        };

    private void CheckEqualLengths(ReadOnlySpan<NumberLine> rows)
    {
        foreach (var row in rows)
        {
            if (row.Count == rows[0].Count)
                continue;
            var numbers = Source.Counted(row.Count, "number");
            throw source.Fault(row.Line, $"this row has {numbers}, but the first has {rows[0].Count}");
        }
    }

    private RowLayout LayoutOf(string namedFormat, RowLayout[] fitting, int line)
    {
        if (Array.Find(fitting, layout => layout.Format == namedFormat) is { } named)
            return named;
        var formats = string.Join(" or ", fitting.Select(layout => layout.Format));
        throw source.Fault(line, $"this is not {namedFormat}, but looks like {formats}");
    }

    private Draft Build(RowLayout layout, NumberLine count, NumberLine strip, ReadOnlySpan<NumberLine> rows)
    {
        if (!count.Says(0, rows.Length) && !CountsCopies(layout, count, rows))
            throw source.Fault(count.Line, $"the count says {count.Words[0]} items, but {rows.Length} follow");
        var (width, height) = layout.HasHeightFirst ? (strip[1], strip[0]) : (strip[0], strip[1]);
        var draft = new Draft(layout.Format, strip.Line) { Width = width, BoxHeight = height };
        draft.Items.Capacity = rows.Length;
        var needsPairs = layout == RowLayout.Class;
        for (var i = 0; i < rows.Length; i++)
        {
            var row = rows[i];
            if (row.Count != rows[0].Count || row.Count < 2 || (needsPairs && row.Count != 2))
                throw source.Fault(row.Line, $"expected {layout.Row}");
            draft.Items.Add(layout.ItemIn(row, i));
        }
        return draft;
    }
}

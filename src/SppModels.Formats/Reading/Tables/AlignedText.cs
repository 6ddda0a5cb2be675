using System.Text.RegularExpressions;

namespace SppModels.Formats;

/// <summary>The rows of a text whose columns are aligned with spaces. A cell may then hold single spaces.</summary>
internal static partial class AlignedText
{
    /// <summary>The rows that are not empty.</summary>
    /// <param name="source">The file.</param>
    /// <param name="text">Its text.</param>
    /// <param name="headerLine">The line whose cells give the places of the columns below, if it is known.</param>
    public static IEnumerable<Row> Rows(Source source, string text, int? headerLine)
    {
        Match[]? headings = null;
        using var reader = new StringReader(text);
        for (var line = 1; reader.ReadLine() is { } content; line++)
        {
            if (content.Length > Delimited.LongestRow)
                throw source.Fault(line, $"a row is too long");
            var pieces = Piece().Matches(content).ToArray();
            if (line == headerLine)
                headings = pieces;
            if (pieces.Length > 0)
                yield return headings is null ? RowOf(line, pieces) : Placed(line, content, pieces, headings);
        }
    }

    /// <summary>
    /// A row that was split at every space, with the words joined again that cannot be a cell: the unit in
    /// <c>600 mm</c> and in <c>Length (mm)</c>.
    /// </summary>
    public static Row WithWordsJoined(Row row)
    {
        var cells = new List<Cell>(row.Cells.Length);
        foreach (var cell in row.Cells)
        {
            if (cells.Count > 0 && Continues(cells[^1], cell.Text))
                cells[^1] = new Cell($"{cells[^1].Text} {cell.Text}");
            else
                cells.Add(cell);
        }
        return cells.Count == row.Cells.Length ? row : row with { Cells = [.. cells] };
    }

    private static bool Continues(Cell before, string word)
    {
        if (word is ['(' or '[', .. var inside, ')' or ']'])
            return UnitNames.Of(inside) is not null;
        return char.IsLetter(word[0]) && UnitNames.Of(word) is not null && Figure.Parse(before) is { Unit: null };
    }

    private static Row RowOf(int line, Match[] pieces) => new(line, Array.ConvertAll(pieces, CellOf));

    private static Cell CellOf(Match piece) => new(piece.Value is ['"', .. var inside, '"'] ? inside : piece.Value);

    private static Row Placed(int line, string content, Match[] pieces, Match[] headings)
    {
        var row = RowOf(line, pieces);
        if (pieces.Length == headings.Length)
            return row;
        if (UnderHeadings(pieces, headings) is { } cells)
            return new Row(line, cells);

        // A long cell may leave only one space before the next.
        var words = Word().Matches(content).ToArray();
        if (UnderHeadings(words, headings) is { } oneWordEach)
            return new Row(line, oneWordEach);
        var byWords = WithWordsJoined(RowOf(line, words));
        var isWhole = byWords.Cells.Length == headings.Length && byWords.HasNumbers;
        return isWhole ? byWords : row with { IsRagged = true };
    }

    /// <summary>The cells of a row, if each piece stands under one heading of its own. Otherwise null.</summary>
    private static Cell[]? UnderHeadings(Match[] pieces, Match[] headings)
    {
        var cells = new Cell[headings.Length];
        Array.Fill(cells, Cell.Empty);
        foreach (var piece in pieces)
        {
            var first = Array.FindIndex(headings, heading => Overlap(piece, heading));
            var last = Array.FindLastIndex(headings, heading => Overlap(piece, heading));
            if (first < 0 || first != last || !cells[first].IsEmpty)
                return null;
            cells[first] = CellOf(piece);
        }
        return cells;
    }

    private static bool Overlap(Match one, Match other) =>
        one.Index < other.Index + other.Length && other.Index < one.Index + one.Length;

    /// <summary>Words with single spaces between them.</summary>
    [GeneratedRegex(@"[^ ]+(?: [^ ]+)*")]
    private static partial Regex Piece();

    [GeneratedRegex("[^ ]+")]
    private static partial Regex Word();
}

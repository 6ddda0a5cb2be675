namespace SppModels.Formats;

/// <summary>What to say of a table whose sides were not found: the headings, and the columns to try.</summary>
internal static class ColumnAdvice
{
    private const int MostListed = 20;

    public static string List(ColumnHeading[] headings)
    {
        var named = headings.Index().Where(column => column.Item.Text.Length > 0).ToList();
        if (named.Count == 0)
            return "The table has no headings";
        var listed = named.ConvertAll(column => Invariant($"{column.Index + 1} {Source.Quote(column.Item.Text)}"));
        return $"The headings are {Source.FirstFew(listed, MostListed)}";
    }

    /// <summary>The fault of a file in which no table was found, or null if nothing in it looks like one.</summary>
    /// <param name="source">The file.</param>
    /// <param name="tops">Its first rows, split in each possible way.</param>
    /// <param name="choice">What the user says of the columns.</param>
    public static InputException? NoTable(Source source, IEnumerable<List<Row>> tops, ColumnChoice choice)
    {
        const string Transpose = "give each part a row, as a spreadsheet's Paste Special with Transpose does";
        var rows = tops.MaxBy(top => top.Count(HasTwoNumbers)) ?? [];
        if (rows.Find(row => IsHeadingOf(row, Term.Width)) is { } widths && rows.Exists(IsHeadingOfLength))
            return source.Fault(widths.Line, $"the headings run down the first column", Transpose);
        var columns = UsualNumberColumns(rows);
        if (columns.Length < 2 || HeaderSearch.ByNumbers(rows, columns) is not { } header)
            return null;
        var sample = rows.FindAll(row => row.Line >= header.FirstBodyLine && HasTwoNumbers(row));
        var missing = choice.Picks.Find(pick =>
            !ColumnChoice.IsNone(pick.Column) && ColumnChoice.Find(pick.Column, header.Headings).Count == 0
        );
        if (missing.Column is { } name)
            return source.Fault(
                header.Line,
                $"in ReadOptions.Columns, {Source.Quote(name)} is no column. {List(header.Headings)}"
            );
        var encoding = source.IsEncodingGuessed
            ? ". If they look wrong, give ReadOptions.Encoding, such as windows-1250"
            : "";
        return source.Fault(header.Line, $"{For(header.Headings, sample, choice)}{encoding}");
    }

    public static string For(ColumnHeading[] headings, List<Row> sample, ColumnChoice choice) =>
        "it is not clear which columns give the two sides: name them, as with "
        + $"{choice.With(Guess(headings, sample))}, where width runs across the strip. {List(headings)}";

    private static bool IsHeadingOf(Row row, Term meaning) =>
        row.HasNumbers && row.Filled > 2 && ColumnHeading.Of(row[0].Text).Meaning == meaning;

    private static bool IsHeadingOfLength(Row row) => IsHeadingOf(row, Term.Length) || IsHeadingOf(row, Term.Height);

    /// <summary>The columns with a number in most rows. Remarks beside a table may hold numbers too.</summary>
    private static int[] UsualNumberColumns(List<Row> rows)
    {
        var parts = rows.FindAll(HasTwoNumbers);
        var counts = parts.SelectMany(NumberColumns).CountBy(column => column);
        return [.. counts.Where(column => 2 * column.Value > parts.Count).Select(column => column.Key)];
    }

    private static bool HasTwoNumbers(Row row) =>
        row.Cells.Length <= HeaderSearch.MostColumns && NumberColumns(row).Length >= 2;

    private static int[] NumberColumns(Row row) =>
        [.. Enumerable.Range(0, row.Cells.Length).Where(column => CellText.IsNumber(row[column]))];

    /// <summary>Where the headings do not say, the columns with the largest numbers are the sides.</summary>
    public static string Guess(ColumnHeading[] headings, List<Row> sample)
    {
        var profiles = headings.Select((_, column) => ColumnProfile.Of(sample, column)).ToArray();
        var numeric = Enumerable
            .Range(0, headings.Length)
            .Where(column => 2 * profiles[column].Numbers > sample.Count && !profiles[column].IsRunningNumber)
            .ToList();
        var mayBeSides = numeric.FindAll(column => headings[column].Hint <= Term.Depth);
        if (mayBeSides.Count < 2)
            mayBeSides = numeric;
        var sides = mayBeSides.OrderByDescending(column => profiles[column].Greatest).Take(2).Order().ToList();
        if (sides is not [var across, var along])
            return "width=1,length=2,quantity=3";
        if (headings[along].Meaning == Term.Width || headings[across].Meaning is Term.Length or Term.Height)
            (across, along) = (along, across);
        var guess = Invariant($"width={across + 1},length={along + 1}");

        // A number that is the same in every row may well be the thickness. Of several, none is guessed at.
        var counts = numeric
            .Except(sides)
            .Where(column => profiles[column].HasCounts && headings[column].Hint is Term.Unknown or Term.Quantity)
            .Where(column => profiles[column].Kinds.Count > 1 && headings[column].Unit is null)
            .ToList();
        var isNamed = Array.Exists(headings, heading => heading.Meaning == Term.Quantity);
        return counts is [var count] && !isNamed ? Invariant($"{guess},quantity={count + 1}") : guess;
    }
}

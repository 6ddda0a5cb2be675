using System.Text.RegularExpressions;

namespace SppModels.Formats;

/// <summary>
/// A MiniZinc data file. Its names are the modeller's own, so each is told by its words: a width, perhaps a count and
/// a height, and either a matrix of two columns or an array for each side.
/// </summary>
internal sealed partial class MiniZincData(Source source, string text)
{
    private const string Expected = "expected a width, and a matrix of w and h or arrays named widths and heights";

    private readonly List<Assignment> assignments = [];

    public static bool IsOne(string text) => Start().IsMatch(Comment().Replace(Delimited.TopOf(text), ""));

    public Draft Read()
    {
        const string Advice = "name it widths, heights or copies, or remove it";
        Parse();
        var scalars = assignments.FindAll(assignment => !assignment.IsArray);
        var arrays = assignments.FindAll(assignment => assignment.IsArray);
        var width = Take(scalars, Term.Width);
        var draft = new Draft("dzn", width?.Line ?? 1)
        {
            Width = width?.Values[0] ?? Cell.Empty,
            BoxHeight = Take(scalars, Term.Height)?.Values[0] ?? Cell.Empty,
        };
        var (widths, heights) = Sides(arrays);
        var copies = Take(arrays, Term.Quantity);
        if (arrays is [var unknown, ..])
            throw source.Fault(unknown.Line, $"it is not clear what the array {unknown.Quoted} gives", Advice);
        var count = widths.Values.Length;
        foreach (var array in new[] { heights, copies })
        {
            if (array is { Values.Length: var values } && values != count)
                throw source.Fault(array.Line, $"{array.Quoted} has {values} values, but there are {count} widths");
        }
        if (Take(scalars, Term.Number) is { } n && Figure.Parse(n.Values[0])?.Value != count)
            throw source.Fault(n.Line, $"{n.Quoted} says {n.Values[0].Text} items, but {count} are given");
        for (var i = 0; i < count; i++)
            draft.Items.Add(new(widths.Line, i, widths.Values[i], heights.Values[i], copies?.Values[i] ?? Cell.Empty));
        if (scalars.Count > 0)
            source.Notes.Add($"Ignored: {Source.FirstFew(scalars.ConvertAll(scalar => scalar.Quoted))}.");
        return draft;
    }

    private static Term MeaningOf(Assignment assignment)
    {
        var words = Folding.Words(assignment.Name).ConvertAll(word => word.Length > 2 ? word.TrimEnd('s') : word);
        if (words.Exists(word => word is "w" or "ws" or "x" or "xs" or "dx" or "width" or "horizontal" or "hor"))
            return Term.Width;
        if (words.Intersect(["h", "hs", "y", "ys", "dy", "height", "vertical", "ver", "length"]).Any())
            return words.Contains("min") ? Term.Unknown : Term.Height;
        if (assignment.IsArray)
            return Vocabulary.Has(string.Concat(words), Term.Quantity) || words is ["copie"]
                ? Term.Quantity
                : Term.Unknown;
        return words.Exists(word => word is "n" or "num" or "number" or "count") ? Term.Number : Term.Unknown;
    }

    private (Assignment Widths, Assignment Heights) Sides(List<Assignment> arrays)
    {
        if (arrays.FindAll(array => array.IsMatrix) is [var matrix])
        {
            arrays.Remove(matrix);
            var pairs = matrix.Values.Chunk(2).ToArray();
            var across = matrix with { Values = Array.ConvertAll(pairs, pair => pair[0]) };
            var along = matrix with { Values = Array.ConvertAll(pairs, pair => pair[1]) };
            return (across, along);
        }
        if (
            Take(arrays, Term.Width) is not { IsMatrix: false } widths
            || Take(arrays, Term.Height) is not { IsMatrix: false } heights
        )
            throw source.Fault(assignments.Count > 0 ? assignments[^1].Line : 1, $"{Expected}");
        return (widths, heights);
    }

    /// <summary>Removes from a list the one assignment with a meaning, if there is one.</summary>
    private Assignment? Take(List<Assignment> list, Term meaning)
    {
        var found = list.FindAll(assignment => MeaningOf(assignment) == meaning);
        if (found is [var first, var second, ..])
            throw source.Fault(second.Line, $"{first.Quoted} and {second.Quoted} may mean the same: remove one");
        list.RemoveAll(found.Contains);
        return found.FirstOrDefault();
    }

    private void Parse()
    {
        const int MostAssignments = 1000;
        var plain = Comment().Replace(text, comment => new string('\n', comment.ValueSpan.Count('\n')));
        var isTooLong = plain.AsSpan().Count(',') > 3 * Limits.Rows || plain.AsSpan().Count('|') > 2 * Limits.Rows;
        if (isTooLong || plain.AsSpan().Count(';') > MostAssignments)
            throw source.TooMany(1, "values");
        var line = 1;
        foreach (var statement in plain.Split(';'))
        {
            var space = statement.Length - statement.AsSpan().TrimStart().Length;
            if (space < statement.Length)
                assignments.Add(Parse(statement, line + statement.AsSpan(0, space).Count('\n')));
            line += statement.AsSpan().Count('\n');
        }
    }

    private Assignment Parse(string statement, int line)
    {
        if (statement.Split('=', StringSplitOptions.TrimEntries) is not [var name, var value])
            throw source.Fault(line, $"expected name = value;");
        var open = value.IndexOf('[', StringComparison.Ordinal);
        var close = value.LastIndexOf(']');
        if (open < 0)
            return new Assignment(line, name, [new Cell(value, IsTyped: true)]);
        if (close < open)
            throw source.Fault(line, $"the array {Source.Quote(name)} is not closed");
        var rows = Split(value[(open + 1)..close], '|');
        var values = rows.SelectMany(row => Split(row, ',')).Select(word => new Cell(word, IsTyped: true)).ToArray();
        var hasBars = value.Contains('|', StringComparison.Ordinal);
        var isMatrix = hasBars || value.StartsWith("array2d", StringComparison.Ordinal);
        var hasTwoColumns = hasBars
            ? Array.TrueForAll(rows, row => Split(row, ',').Length == 2)
            : TwoColumns().IsMatch(value[..open]);
        if (isMatrix && (!hasTwoColumns || int.IsOddInteger(values.Length)))
            throw source.Fault(line, $"each row of {Source.Quote(name)} must have two numbers, w and h");
        return new Assignment(line, name, values) { IsArray = true, IsMatrix = isMatrix };

        static string[] Split(string list, char separator) =>
            list.Split(separator, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
    }

    [GeneratedRegex(@"\A\s*[A-Za-z_]\w*\s*=\s*(?:[0-9.]+\s*;\s*(?:$|\w+\s*=)|\[|array[12]d)")]
    private static partial Regex Start();

    [GeneratedRegex(@"%[^\n]*|/\*(?s:.*?)(?:\*/|\z)")]
    private static partial Regex Comment();

    /// <summary>The second range of <c>array2d(1..n, 1..2, […])</c>.</summary>
    [GeneratedRegex(@"(?:1\.\.2|0\.\.1)\s*,\s*\z")]
    private static partial Regex TwoColumns();

    private sealed record Assignment(int Line, string Name, Cell[] Values)
    {
        public string Quoted => Source.Quote(Name);

        public bool IsArray { get; init; }

        public bool IsMatrix { get; init; }
    }
}

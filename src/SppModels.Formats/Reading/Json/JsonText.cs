using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace SppModels.Formats;

/// <summary>
/// The values of a JSON file, with the lines that faults point to. Names of fields may be in any case.
/// </summary>
internal sealed partial class JsonText(Source source, string text)
{
    /// <summary>Room for the fields of an item, with a comma after each.</summary>
    private const long MostCommasPerRow = 7;

    private readonly byte[] utf8 = Encoding.UTF8.GetBytes(text);

    /// <summary>Where the element last asked about starts: its byte, and its line.</summary>
    private int lastOffset;
    private int lastLine = 1;

    public static bool IsOne(string text) => Start().IsMatch(Delimited.TopOf(text));

    /// <summary>
    /// A text without Markdown's fences, and with a list of Python's tuples made JSON. Lines keep their numbers.
    /// </summary>
    public static string Unwrapped(string text)
    {
        text = text.Contains("```", StringComparison.Ordinal) ? Fence().Replace(text, "") : text;
        if (!text.Contains('(', StringComparison.Ordinal) || !Tuples().IsMatch(text))
            return text;
        return $"[{TupleOrOther().Replace(text, match => match.Length > 1 ? $"[{match.Value[1..^1]}]," : "")}]";
    }

    public static Cell CellOf(Dictionary<string, JsonElement> fields, string name) =>
        CellOf(fields.GetValueOrDefault(name));

    public static Cell CellOf(JsonElement element) =>
        element switch
        {
            { ValueKind: JsonValueKind.Undefined or JsonValueKind.Null } => Cell.Empty,
            { ValueKind: JsonValueKind.String } value => new Cell(value.GetString()?.Trim() ?? ""),
            var value => new Cell(value.GetRawText(), IsTyped: true),
        };

    public static string? TextOf(Dictionary<string, JsonElement> fields, string name)
    {
        var text = CellOf(fields, name).Text;
        return text.Length > 0 ? text : null;
    }

    /// <summary>Parses the text, and hands its top value to a reader.</summary>
    public Draft Read(Func<JsonElement, Draft> read)
    {
        // The parser keeps a record for every value, so their number is limited first.
        if (utf8.AsSpan().Count((byte)',') > MostCommasPerRow * Limits.Rows)
            throw source.TooMany(1, "values");
        try
        {
            var syntax = new JsonDocumentOptions
            {
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
            };
            using var document = JsonDocument.Parse(utf8, syntax);
            return read(document.RootElement);
        }
        catch (JsonException error)
        {
            // The parser counts both from 0.
            var line = (int)(error.LineNumber ?? 0) + 1;
            var column = error.BytePositionInLine + 1;
            throw source.Fault(line, $"this is not valid JSON, from column {column}");
        }
        catch (InvalidOperationException)
        {
            throw source.Fault(lastLine, $"a string is not valid Unicode");
        }
    }

    /// <summary>A misspelt quantity must not pass for one copy, nor a misspelt side for a missing one.</summary>
    public void RefuseUnknownFields(Dictionary<string, JsonElement> entry, string[] fields, string what, int line)
    {
        var others = entry.Keys.Where(key => !fields.Contains(key, StringComparer.OrdinalIgnoreCase));
        if (others.FirstOrDefault(key => !FieldNames.IsComment(key)) is not { } unknown)
            return;
        var known = string.Join(", ", fields);
        throw source.Fault(line, $"{what} has no field {Source.Quote(unknown)}; its fields are {known}");
    }

    /// <summary>The objects in the list with this name.</summary>
    public IEnumerable<(int Line, Dictionary<string, JsonElement> Fields)> Entries(
        Dictionary<string, JsonElement> top,
        string name
    ) => Elements(ListNamed(top, name)).Select(entry => (LineOf(entry), Fields(entry)));

    public JsonElement ListNamed(Dictionary<string, JsonElement> top, string name)
    {
        var list = top.GetValueOrDefault(name);
        return list.ValueKind == JsonValueKind.Array ? list : throw source.Fault(1, $"expected a list named {name}");
    }

    public JsonElement.ArrayEnumerator Elements(JsonElement list)
    {
        if (list.ValueKind != JsonValueKind.Array)
            throw source.Fault(LineOf(list), $"expected a list in square brackets");
        if (list.GetArrayLength() > Limits.Rows)
            throw source.TooMany(LineOf(list), "entries");
        return list.EnumerateArray();
    }

    public Dictionary<string, JsonElement> Fields(JsonElement element)
    {
        if (element.ValueKind != JsonValueKind.Object)
            throw source.Fault(LineOf(element), $"expected an object in braces");
        var fields = new Dictionary<string, JsonElement>(StringComparer.OrdinalIgnoreCase);
        foreach (var field in element.EnumerateObject())
        {
            if (!fields.TryAdd(field.Name, field.Value))
                throw source.Fault(LineOf(field.Value), $"the field {Source.Quote(field.Name)} stands twice");
        }
        return fields;
    }

    /// <summary>The line of a field, or the first line if it is missing.</summary>
    public int LineOfField(Dictionary<string, JsonElement> fields, string name) =>
        fields.TryGetValue(name, out var value) ? LineOf(value) : 1;

    /// <summary>Counts on from the last element asked about, so a pass through the file takes linear time.</summary>
    public int LineOf(JsonElement element)
    {
        // The document parses our bytes in place, so an element's own bytes lie within them.
        utf8.AsSpan().Overlaps(JsonMarshal.GetRawUtf8Value(element), out var offset);
        if (offset >= lastOffset)
            lastLine += LineEndsIn(lastOffset..offset);
        else
            lastLine -= LineEndsIn(offset..lastOffset);
        lastOffset = offset;
        return lastLine;
    }

    private int LineEndsIn(Range bytes) => utf8.AsSpan(bytes).Count((byte)'\n');

    /// <summary>An object or a list of objects or lists, perhaps after comments.</summary>
    [GeneratedRegex(@"\A(?>\s+|//[^\n]*|/\*(?s:.*?)\*/)*(?:\{|\[(?:\n|\s*[{\[(]))")]
    private static partial Regex Start();

    [GeneratedRegex(@"^ *```\w* *$", RegexOptions.Multiline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"\A(?>\s*(?:\w+ *=)?\s*\[?)(?>\s*\([0-9., ]+\) *,?)+\s*\]?\s*\z")]
    private static partial Regex Tuples();

    [GeneratedRegex(@"\([0-9., ]+\)|.")]
    private static partial Regex TupleOrOther();
}

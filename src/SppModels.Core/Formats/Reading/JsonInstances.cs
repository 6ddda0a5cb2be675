using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using SppModels.Primitives;

namespace SppModels.Formats;

/// <summary>Reads our own JSON instances and those of OR-Datasets. Names of fields may be in any case.</summary>
internal sealed class JsonInstances(Source source, string text)
{
    private static readonly string[] ItemFields = ["width", "height", "quantity", "label", "rotate"];
    private static readonly string[] TopFields = ["schema", "name", "unit", "width", "height", "items"];

    private readonly byte[] utf8 = Encoding.UTF8.GetBytes(text);
    private int offset;
    private int line = 1;

    public Draft Read(string? format)
    {
        // The parser keeps a record for every value, so their number is limited first.
        if (utf8.AsSpan().Count((byte)',') > 6L * Limits.Rows)
            throw source.Fault(1, $"there are more values than the limit of {Limits.Copies:N0} copies allows");
        try
        {
            using var document = JsonDocument.Parse(
                utf8,
                new JsonDocumentOptions { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip }
            );
            var top = Fields(document.RootElement);
            if (top.ContainsKey("placements"))
                throw source.Fault(1, $"this is a result, which spp verify and spp draw take beside its instance");
            return format == "or-datasets-json" || (format is null && top.ContainsKey("objects"))
                ? OrDatasets(top)
                : Own(top);
        }
        catch (JsonException error)
        {
            throw source.Fault(
                (int)(error.LineNumber ?? 0) + 1,
                $"this is not valid JSON, from column {error.BytePositionInLine + 1}"
            );
        }
        catch (InvalidOperationException)
        {
            throw source.Fault(line, $"a string is not valid Unicode");
        }
    }

    private static Cell CellOf(Dictionary<string, JsonElement> fields, string name) =>
        fields.GetValueOrDefault(name) switch
        {
            { ValueKind: JsonValueKind.Undefined or JsonValueKind.Null } => Cell.Empty,
            { ValueKind: JsonValueKind.String } value => new Cell(value.GetString()?.Trim() ?? ""),
            var value => new Cell(value.GetRawText(), IsTyped: true),
        };

    private Draft Own(Dictionary<string, JsonElement> top)
    {
        if (Figure.Parse(CellOf(top, "schema"))?.Value > ResultJson.Schema)
            throw source.Fault(1, $"the instance has a later schema than this version reads");
        if (
            top.Keys.Except(TopFields, StringComparer.OrdinalIgnoreCase).Select(Source.Quote).ToList() is
            { Count: > 0 } ignored
        )
            source.Notes.Add($"Ignored: {Source.Some(ignored)}.");
        var unit = CellOf(top, "unit").Text is { Length: > 0 } word
            ? Figure.UnitOf(word) ?? throw source.Fault(LineOf(top["unit"]), $"the unit must be mm, cm, m, in or ft")
            : null;
        var draft = new Draft("json", top.TryGetValue("width", out var width) ? LineOf(width) : 1)
        {
            Name = CellOf(top, "name").Text is { Length: > 0 } name ? name : null,
            Width = CellOf(top, "width"),
            BoxHeight = CellOf(top, "height"),
            WidthUnit = unit,
            HeightUnit = unit,
        };
        foreach (var (at, item) in Entries(top, "items"))
        {
            // A misspelt quantity must not pass for one copy.
            if (
                item.Keys.FirstOrDefault(key => !ItemFields.Contains(key, StringComparer.OrdinalIgnoreCase)) is
                { } unknown
            )
                throw source.Fault(
                    at,
                    $"an item has no field {Source.Quote(unknown)}; its fields are {string.Join(", ", ItemFields)}"
                );
            draft.Items.Add(
                new DraftItem(
                    at,
                    draft.Items.Count,
                    CellOf(item, "width"),
                    CellOf(item, "height"),
                    CellOf(item, "quantity"),
                    CellOf(item, "label").Text,
                    CutList.YesOrNo(source, at, CellOf(item, "rotate").Text, "rotate")
                )
            );
        }
        return draft;
    }

    private Draft OrDatasets(Dictionary<string, JsonElement> top)
    {
        var draft = new Draft("or-datasets-json", top.TryGetValue("Objects", out var objects) ? LineOf(objects) : 1);
        draft.SetStock([
            .. Entries(top, "Objects")
                .Select(entry => (CellOf(entry.Fields, "Length"), CellOf(entry.Fields, "Height"))),
        ]);
        foreach (var (at, item) in Entries(top, "Items"))
        {
            var (demand, most) = (CellOf(item, "Demand"), CellOf(item, "DemandMax"));
            var copies = demand.Text.Length == 0 || Figure.Parse(demand)?.Value == 0 ? most : demand;
            draft.Items.Add(
                new DraftItem(
                    at,
                    draft.Items.Count,
                    CellOf(item, "Length"),
                    CellOf(item, "Height"),
                    copies.Text.Length > 0
                        ? copies
                        : throw source.Fault(at, $"neither Demand nor DemandMax gives the item's copies")
                )
            );
        }
        return draft;
    }

    private IEnumerable<(int Line, Dictionary<string, JsonElement> Fields)> Entries(
        Dictionary<string, JsonElement> top,
        string name
    ) =>
        top.GetValueOrDefault(name) is not { ValueKind: JsonValueKind.Array } list
            ? throw source.Fault(1, $"expected a list named {name}")
        : list.GetArrayLength() > Limits.Rows
            ? throw source.Fault(
                LineOf(list),
                $"there are more entries than the limit of {Limits.Copies:N0} copies allows"
            )
        : list.EnumerateArray().Select(entry => (LineOf(entry), Fields(entry)));

    private Dictionary<string, JsonElement> Fields(JsonElement element)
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

    /// <summary>Counts on from the last element asked about, so a pass through the file takes linear time.</summary>
    private int LineOf(JsonElement element)
    {
        utf8.AsSpan().Overlaps(JsonMarshal.GetRawUtf8Value(element), out var at);
        line += Math.Sign(at - offset) * utf8.AsSpan(Math.Min(at, offset), Math.Abs(at - offset)).Count((byte)'\n');
        offset = at;
        return line;
    }
}

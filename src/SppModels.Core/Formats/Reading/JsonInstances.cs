using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using SppModels.Primitives;

namespace SppModels.Formats;

/// <summary>Reads our own JSON instances and those of OR-Datasets. Names of fields may be in any case.</summary>
internal sealed class JsonInstances(Source source, string text)
{
    /// <summary>Room for the fields of an item, with a comma after each.</summary>
    private const long MostCommasPerRow = 6;

    private static readonly string[] ItemFields = ["width", "height", "quantity", "label", "rotate", "x", "y"];
    private static readonly string[] AreaFields = ["x", "y", "width", "height", "label"];
    private static readonly string[] TopFields = ["schema", "name", "unit", "width", "height", "items", "blocked"];

    private readonly byte[] utf8 = Encoding.UTF8.GetBytes(text);

    /// <summary>Where the element last asked about starts: its byte, and its line.</summary>
    private int lastOffset;
    private int lastLine = 1;

    public Draft Read(string? format)
    {
        // The parser keeps a record for every value, so their number is limited first.
        if (utf8.AsSpan().Count((byte)',') > MostCommasPerRow * Limits.Rows)
            throw source.Fault(1, $"there are more values than the limit of {Limits.Copies:N0} copies allows");
        try
        {
            var syntax = new JsonDocumentOptions
            {
                AllowTrailingCommas = true,
                CommentHandling = JsonCommentHandling.Skip,
            };
            using var document = JsonDocument.Parse(utf8, syntax);
            var top = Fields(document.RootElement);
            if (top.ContainsKey("placements"))
                throw source.Fault(1, $"this is a result, which spp verify and spp draw take beside its instance");
            var isOrDatasets = format == "or-datasets-json" || (format is null && top.ContainsKey("objects"));
            return isOrDatasets ? ReadOrDatasets(top) : ReadOwn(top);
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

    private static Cell CellOf(Dictionary<string, JsonElement> fields, string name) =>
        fields.GetValueOrDefault(name) switch
        {
            { ValueKind: JsonValueKind.Undefined or JsonValueKind.Null } => Cell.Empty,
            { ValueKind: JsonValueKind.String } value => new Cell(value.GetString()?.Trim() ?? ""),
            var value => new Cell(value.GetRawText(), IsTyped: true),
        };

    private static string? TextOf(Dictionary<string, JsonElement> fields, string name)
    {
        var text = CellOf(fields, name).Text;
        return text.Length > 0 ? text : null;
    }

    private Draft ReadOwn(Dictionary<string, JsonElement> top)
    {
        if (Figure.Parse(CellOf(top, "schema"))?.Value > ResultJson.Schema)
            throw source.Fault(1, $"the instance has a later schema than this version reads");
        var ignored = top.Keys.Except(TopFields, StringComparer.OrdinalIgnoreCase).Select(Source.Quote).ToList();
        if (ignored.Count > 0)
            source.Notes.Add($"Ignored: {Source.FirstFew(ignored)}.");
        var unit = ReadUnit(top);
        var draft = new Draft("json", LineOfField(top, "width"))
        {
            Name = TextOf(top, "name"),
            Width = CellOf(top, "width"),
            BoxHeight = CellOf(top, "height"),
            WidthUnit = unit,
            HeightUnit = unit,
        };
        foreach (var (line, item) in Entries(top, "items"))
            draft.Items.Add(OwnItem(item, line, draft.Items.Count));
        if (CellOf(top, "blocked").Text.Length > 0)
            draft.Blocked.AddRange(Entries(top, "blocked").Select(entry => AreaOf(entry.Fields, entry.Line)));
        return draft;
    }

    /// <summary>A misspelt quantity must not pass for one copy, nor a misspelt side for a missing one.</summary>
    private void RefuseUnknownFields(Dictionary<string, JsonElement> entry, string[] fields, string what, int line)
    {
        var unknown = entry.Keys.FirstOrDefault(key => !fields.Contains(key, StringComparer.OrdinalIgnoreCase));
        if (unknown is not null)
            throw source.Fault(
                line,
                $"{what} has no field {Source.Quote(unknown)}; its fields are {string.Join(", ", fields)}"
            );
    }

    private DraftArea AreaOf(Dictionary<string, JsonElement> area, int line)
    {
        RefuseUnknownFields(area, AreaFields, "a blocked area", line);
        var corner = new DraftPlace(CellOf(area, "x"), CellOf(area, "y"));
        return new DraftArea(source, line, corner, CellOf(area, "width"), CellOf(area, "height"));
    }

    private string? ReadUnit(Dictionary<string, JsonElement> top)
    {
        if (TextOf(top, "unit") is not { } word)
            return null;
        return Figure.UnitOf(word) ?? throw source.Fault(LineOf(top["unit"]), $"the unit must be mm, cm, m, in or ft");
    }

    private DraftItem OwnItem(Dictionary<string, JsonElement> item, int line, int row)
    {
        RefuseUnknownFields(item, ItemFields, "an item", line);
        var width = CellOf(item, "width");
        var height = CellOf(item, "height");
        var quantity = CellOf(item, "quantity");
        var label = CellOf(item, "label").Text;
        var turns = CutList.YesOrNo(source, line, CellOf(item, "rotate").Text, "rotate");
        var place = new DraftPlace(CellOf(item, "x"), CellOf(item, "y"));
        var isPlaced = place.X.Text.Length + place.Y.Text.Length > 0;
        return new DraftItem(line, row, width, height, quantity, label, turns) { Place = isPlaced ? place : null };
    }

    private Draft ReadOrDatasets(Dictionary<string, JsonElement> top)
    {
        var draft = new Draft("or-datasets-json", LineOfField(top, "Objects"));
        var sheets = new List<(Cell Width, Cell Height)>();
        foreach (var (_, sheet) in Entries(top, "Objects"))
            sheets.Add((CellOf(sheet, "Length"), CellOf(sheet, "Height")));
        draft.SetStock(sheets);
        foreach (var (line, item) in Entries(top, "Items"))
            draft.Items.Add(OrDatasetsItem(item, line, draft.Items.Count));
        return draft;
    }

    private DraftItem OrDatasetsItem(Dictionary<string, JsonElement> item, int line, int row)
    {
        var demand = CellOf(item, "Demand");
        var mostCopies = CellOf(item, "DemandMax");
        var width = CellOf(item, "Length");
        var height = CellOf(item, "Height");

        // Knapsack instances demand no copies, and give only the most that may be cut.
        var demandsNone = demand.Text.Length == 0 || Figure.Parse(demand)?.Value == 0;
        var copies = demandsNone ? mostCopies : demand;
        if (copies.Text.Length == 0)
            throw source.Fault(line, $"neither Demand nor DemandMax gives the item's copies");
        return new DraftItem(line, row, width, height, copies);
    }

    /// <summary>The objects in the list with this name.</summary>
    private IEnumerable<(int Line, Dictionary<string, JsonElement> Fields)> Entries(
        Dictionary<string, JsonElement> top,
        string name
    )
    {
        var list = top.GetValueOrDefault(name);
        if (list.ValueKind != JsonValueKind.Array)
            throw source.Fault(1, $"expected a list named {name}");
        if (list.GetArrayLength() > Limits.Rows)
            throw source.Fault(
                LineOf(list),
                $"there are more entries than the limit of {Limits.Copies:N0} copies allows"
            );
        return list.EnumerateArray().Select(entry => (LineOf(entry), Fields(entry)));
    }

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

    /// <summary>The line of a field, or the first line if it is missing.</summary>
    private int LineOfField(Dictionary<string, JsonElement> fields, string name) =>
        fields.TryGetValue(name, out var value) ? LineOf(value) : 1;

    /// <summary>Counts on from the last element asked about, so a pass through the file takes linear time.</summary>
    private int LineOf(JsonElement element)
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
}

using System.Text.Json;
using static SppModels.Formats.JsonText;

namespace SppModels.Formats;

/// <summary>Tells the kinds of JSON instance apart, and reads our own and bare arrays.</summary>
internal sealed class JsonInstances(Source source, JsonText json, ReadOptions options)
{
    private static readonly string[] ItemFields = ["width", "height", "quantity", "label", "rotate", "x", "y", "id"];
    private static readonly string[] AreaFields = ["x", "y", "width", "height", "label"];
    private static readonly string[] TopFields =
    [
        "schema",
        "name",
        "unit",
        "width",
        "height",
        "items",
        "blocked",
        "guillotine",
        "stages",
    ];

    /// <summary>Other names that a field may have, each with the name that it stands for.</summary>
    private static readonly (string Other, string Own)[] ItemSynonyms =
    [
        ("w", "width"),
        ("h", "height"),
        ("length", "height"),
        ("qty", "quantity"),
        ("count", "quantity"),
        ("copies", "quantity"),
        ("demand", "quantity"),
        ("name", "label"),
    ];

    private static readonly (string Other, string Own)[] TopSynonyms =
    [
        ("w", "width"),
        ("strip_width", "width"),
        ("stripWidth", "width"),
        ("units", "unit"),
        ("rectangles", "items"),
        ("parts", "items"),
        ("pieces", "items"),
    ];

    public Draft Read(string? format) => json.Read(root => Read(root, format));

    /// <summary>Gives fields their own names. One that stands beside its own name stays, and is then unknown.</summary>
    private static void Rename(Dictionary<string, JsonElement> fields, (string Other, string Own)[] synonyms)
    {
        foreach (var (other, own) in synonyms)
        {
            if (!fields.ContainsKey(own) && fields.Remove(other, out var value))
                fields[own] = value;
        }
    }

    private static bool IsListOfObjects(JsonElement value) =>
        value.ValueKind == JsonValueKind.Array
        && value.EnumerateArray().FirstOrDefault().ValueKind == JsonValueKind.Object;

    private static bool IsListOfRectangles(JsonElement value) =>
        IsListOfObjects(value) && value[0].TryGetProperty("width", out _);

    private Draft Read(JsonElement root, string? format)
    {
        if (root.ValueKind == JsonValueKind.Array)
            return ReadBare(root);
        var top = json.Fields(root);
        if (top.ContainsKey("placements"))
            throw source.Fault(1, $"this is a result, which spp verify and spp draw take beside its instance");
        var isOrDatasets = format == "or-datasets-json" || (format is null && top.ContainsKey("objects"));
        return isOrDatasets ? new OrDatasetsJson(source, json).Read(top) : ReadOwn(top);
    }

    /// <summary>A list of items with nothing around it.</summary>
    private Draft ReadBare(JsonElement list)
    {
        if (IsListOfObjects(list) && list[0].TryGetProperty("dimensions", out _))
            return ReadTable(FusionJson.Headings, json.Elements(list).Select(entry => FusionJson.RowOf(json, entry)));
        if (options.Columns is not null && !IsListOfObjects(list))
            return ReadTable(
                [],
                json.Elements(list)
                    .Select(entry => new Row(json.LineOf(entry), [.. json.Elements(entry).Select(CellOf)]))
            );
        var draft = new Draft("json", 1);
        AddItems(draft, list);
        return draft;
    }

    private Draft ReadTable(string[] headings, IEnumerable<Row> rows)
    {
        var header = new TableHeader(Array.ConvertAll(headings, ColumnHeading.Of), [], [], FirstBodyLine: 1);
        return new CutList(source, options, new PartsTable(header, rows.ToList(), TableKind.Grid)).Read();
    }

    private void AddItems(Draft draft, JsonElement list)
    {
        foreach (var entry in json.Elements(list))
        {
            var line = json.LineOf(entry);
            var row = draft.Items.Count;
            draft.Items.Add(
                entry.ValueKind == JsonValueKind.Array
                    ? PairItem(entry, line, row)
                    : OwnItem(json.Fields(entry), line, row)
            );
        }
    }

    private DraftItem PairItem(JsonElement pair, int line, int row)
    {
        const string Advice =
            "write an object with width, height and quantity, "
            + "or name the numbers of a bare array as with --columns width=1,length=2,quantity=3";
        if (pair.GetArrayLength() != 2)
            throw source.Fault(
                line,
                $"an item has {Source.Counted(pair.GetArrayLength(), "number")}, and not w and h: {Advice}"
            );
        return new DraftItem(line, row, CellOf(pair[0]), CellOf(pair[1]), Cell.Empty);
    }

    private Draft ReadOwn(Dictionary<string, JsonElement> top)
    {
        Rename(top, TopSynonyms);
        if (Figure.Parse(CellOf(top, "schema"))?.Value > ResultJson.Schema)
            throw source.Fault(1, $"the instance has a later schema than this version reads");
        var ignored = top.Keys.Except(TopFields, StringComparer.OrdinalIgnoreCase).ToList();
        if (ignored.Find(name => IsListOfRectangles(top[name])) is { } stray)
            throw source.Fault(
                json.LineOf(top[stray]),
                $"{Source.Quote(stray)} lists rectangles, but only items and blocked are read: rename or remove it"
            );
        if (ignored.Count > 0)
            source.Notes.Add($"Ignored: {Source.FirstFew(ignored.ConvertAll(Source.Quote))}.");
        var unit = ReadUnit(top);
        var draft = new Draft("json", json.LineOfField(top, "width"))
        {
            Name = TextOf(top, "name"),
            Width = CellOf(top, "width"),
            BoxHeight = CellOf(top, "height"),
            WidthUnit = unit,
            HeightUnit = unit,
            Rule = ReadRule(top),
        };
        AddItems(draft, json.ListNamed(top, "items"));
        if (CellOf(top, "blocked").Text.Length > 0)
            draft.Blocked.AddRange(json.Entries(top, "blocked").Select(entry => AreaOf(entry.Fields, entry.Line)));
        return draft;
    }

    private DraftArea AreaOf(Dictionary<string, JsonElement> area, int line)
    {
        json.RefuseUnknownFields(area, AreaFields, "a blocked area", line);
        var corner = new DraftPlace(CellOf(area, "x"), CellOf(area, "y"));
        return new DraftArea(source, line, corner, CellOf(area, "width"), CellOf(area, "height"));
    }

    private SawRule? ReadRule(Dictionary<string, JsonElement> top)
    {
        var line = json.LineOfField(top, "guillotine");
        var guillotine = CellText.YesOrNo(source, line, CellOf(top, "guillotine").Text, "guillotine");
        var stages = CellOf(top, "stages");
        if (stages.Text.Length == 0)
            return guillotine == true ? SawRule.AnyStages : null;
        if (guillotine == false)
            throw source.Fault(line, $"guillotine is false, but stages asks for edge-to-edge cuts");
        return Figure.Parse(stages)?.Value switch
        {
            2 => SawRule.TwoStages,
            3 => SawRule.ThreeStages,
            _ => throw source.Fault(
                json.LineOfField(top, "stages"),
                $"stages is {Source.Quote(stages.Text)}, but must be 2 or 3; guillotine alone allows any number"
            ),
        };
    }

    private string? ReadUnit(Dictionary<string, JsonElement> top)
    {
        if (TextOf(top, "unit") is not { } word)
            return null;
        return UnitNames.Of(word)
            ?? throw source.Fault(json.LineOf(top["unit"]), $"the unit must be {UnitNames.Choices}");
    }

    private DraftItem OwnItem(Dictionary<string, JsonElement> item, int line, int row)
    {
        Rename(item, ItemSynonyms);
        json.RefuseUnknownFields(item, ItemFields, "an item", line);
        var width = CellOf(item, "width");
        var height = CellOf(item, "height");
        var quantity = CellOf(item, "quantity");
        var label = TextOf(item, "label") ?? TextOf(item, "id");
        var turns = CellText.YesOrNo(source, line, CellOf(item, "rotate").Text, "rotate");
        var place = new DraftPlace(CellOf(item, "x"), CellOf(item, "y"));
        var isPlaced = place.X.Text.Length + place.Y.Text.Length > 0;
        return new DraftItem(line, row, width, height, quantity, label, turns) { Place = isPlaced ? place : null };
    }
}

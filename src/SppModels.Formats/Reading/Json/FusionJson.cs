using System.Text.Json;
using static SppModels.Formats.JsonText;

namespace SppModels.Formats;

/// <summary>The JSON that Fusion 360's Export Cutlist writes, as the rows of a table.</summary>
internal static class FusionJson
{
    public static readonly string[] Headings = ["count", "material", "length", "width", "thickness", "unit", "names"];

    public static Row RowOf(JsonText json, JsonElement entry)
    {
        var line = json.LineOf(entry);
        var part = json.Fields(entry);
        json.RefuseUnknownFields(part, ["count", "dimensions", "material", "names"], "a part", line);
        var sizes = json.Fields(part.GetValueOrDefault("dimensions", entry));
        json.RefuseUnknownFields(sizes, ["units", "length", "width", "height"], "dimensions", line);
        var names = part.TryGetValue("names", out var list)
            ? json.Elements(list).Select(name => CellOf(name).Text)
            : [];
        Cell[] cells =
        [
            CellOf(part, "count"),
            CellOf(part, "material"),
            CellOf(sizes, "length"),
            CellOf(sizes, "width"),
            CellOf(sizes, "height"),
            CellOf(sizes, "units"),
        ];
        return new Row(line, [.. cells, new Cell(string.Join(", ", names))]);
    }
}

using System.Text;
using System.Text.Json;
using static System.FormattableString;

namespace SppModels.Formats;

/// <summary>Writes an instance in each format that is read, in the user's units but for packingsolver.</summary>
internal sealed class InstanceWriter(InstanceFile file)
{
    private readonly IReadOnlyList<Item> items = file.Instance.Items;

    private string StripWidth => Figure.Write(file.Units.Extent(file.Instance.Width));

    /// <summary>Some formats need a height. Without one of the file's, it is one within which everything fits.</summary>
    private decimal NeededHeight => file.BoxHeight ?? items.Sum(item => file.Units.Size(Tallest(item)) * item.Quantity);

    private string BoxHeight => Figure.Write(NeededHeight);

    private string Strip => file.BoxHeight is null ? StripWidth : $"{StripWidth} {BoxHeight}";

    private IEnumerable<Item> Copies => items.SelectMany(item => Enumerable.Repeat(item, item.Quantity));

    public static string FormatOf(string path) =>
        Path.GetExtension(path).ToLowerInvariant() switch
        {
            ".json" => "json",
            ".txt" => "bologna",
            ".ins2d" => "ins2d",
            ".2bp" => "class-2bp",
            ".csv" => PackingSolverFiles.BinsOf(path) is null ? "cutlist" : "packingsolver",
            _ => throw new InputException(
                $"{path}: the name must end in .json, .txt, .csv, items.csv, .ins2D or .2bp, or --to must name the format"
            ),
        };

    /// <summary>What this instance has that a format cannot hold.</summary>
    public IEnumerable<string> LostIn(string format)
    {
        if (format is not ("json" or "cutlist") && items.Any(item => item.Label is not null))
            yield return "labels";
        if (format is not ("json" or "cutlist" or "packingsolver") && items.Any(item => item.CanRotate))
            yield return "rotation";
        if (format is not ("json" or "cutlist") && file.Units.Name is not null)
            yield return "the unit";
        if (format == "cutlist")
            yield return "the strip's width";
    }

    /// <summary>The height that a format gets although the instance has none, or null.</summary>
    public string? HeightAddedIn(string format) =>
        file.BoxHeight is null && format is "ins2d" or "orlib" or "class-2bp" or "packingsolver" ? BoxHeight : null;

    public string Bins()
    {
        var scale = new PackingSolverScale(file.Instance, file.Units);
        var width = scale.Whole(file.Units.Extent(file.Instance.Width));
        return Invariant($"ID,WIDTH,HEIGHT\n0,{width},{scale.Limit(NeededHeight)}\n");
    }

    public string Text(string format) =>
        format switch
        {
            "bologna" => Lines($"{file.Instance.CopyCount}\n{Strip}", Copies, (item, k) =>
                $"{k + 1} {W(item)} {H(item)}"
            ),
            "w-n-wh" => Lines($"{Strip}\n{file.Instance.CopyCount}", Copies, (item, _) => $"{W(item)} {H(item)}"),
            "ins2d" => Lines($"{items.Count}\n{StripWidth} {BoxHeight}", items, (item, k) =>
                $"{k + 1} {W(item)} {H(item)} {item.Quantity} {item.Quantity} 0"
            ),
            "orlib" => Lines($"{items.Count}\n{BoxHeight} {StripWidth}", items, (item, _) =>
                $"{H(item)} {W(item)} {item.Quantity} 1"
            ),
            "class-2bp" => Lines(
                $"0 PROBLEM CLASS\n{file.Instance.CopyCount} N. OF ITEMS\n1 1 INSTANCE\n{BoxHeight} {StripWidth} HBIN,WBIN",
                Copies,
                (item, _) => $"{H(item)} {W(item)}"
            ),
            "packingsolver" => PackingSolverItems(),
            "cutlist" => CutList(),
            "or-datasets-json" => Json(OrDatasets),
            "json" => Json(Own),
            _ => throw new InputException(
                $"there is no format {Source.Quote(format)}; choose from {string.Join(", ", InstanceReader.Formats)}"
            ),
        };

    private static long Tallest(Item item) => item.CanRotate ? Math.Max(item.Width, item.Height) : item.Height;

    private static string Lines(
        FormattableString header,
        IEnumerable<Item> rows,
        Func<Item, int, FormattableString> line
    ) => string.Concat(rows.Select(line).Prepend(header).Select(text => Invariant(text) + "\n"));

    private static string Json(Action<Utf8JsonWriter> fields)
    {
        using var bytes = new MemoryStream();
        using (var json = new Utf8JsonWriter(bytes, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            fields(json);
            json.WriteEndObject();
        }
        return Encoding.UTF8.GetString(bytes.ToArray()) + "\n";
    }

    private static void List<T>(Utf8JsonWriter json, string name, IEnumerable<T> entries, Action<T> fields)
    {
        json.WriteStartArray(name);
        foreach (var entry in entries)
        {
            json.WriteStartObject();
            fields(entry);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private string W(Item item) => Figure.Write(file.Units.Size(item.Width));

    private string H(Item item) => Figure.Write(file.Units.Size(item.Height));

    private string PackingSolverItems()
    {
        var scale = new PackingSolverScale(file.Instance, file.Units);
        return Lines($"ID,WIDTH,HEIGHT,COPIES,ORIENTED", items, (item, id) =>
            $"{id},{Size(item.Width)},{Size(item.Height)},{item.Quantity},{(item.CanRotate ? 0 : 1)}"
        );

        long Size(long size) => scale.Whole(file.Units.Size(size));
    }

    /// <summary>Where no item may turn, the file says nothing of it, so that <c>--rotate</c> still applies.</summary>
    private string CutList()
    {
        var (unit, columns) = (
            file.Units.Name is { } name ? $" ({name})" : "",
            items.Any(item => item.CanRotate) ? 5 : 4
        );
        return CsvText.Of(
            items
                .Select(item =>
                    new[]
                    {
                        item.Label ?? "",
                        W(item),
                        H(item),
                        Invariant($"{item.Quantity}"),
                        item.CanRotate ? "yes" : "no",
                    }
                )
                .Prepend(["label", $"width{unit}", $"height{unit}", "quantity", "rotate"])
                .Select(row => row.Take(columns))
        );
    }

    private void Own(Utf8JsonWriter json)
    {
        var anyTurns = items.Any(item => item.CanRotate);
        json.WriteNumber("schema", ResultJson.Schema);
        json.WriteString("name", file.Instance.Name);
        if (file.Units.Name is { } unit)
            json.WriteString("unit", unit);
        json.WriteNumber("width", file.Units.Extent(file.Instance.Width));
        if (file.BoxHeight is { } height)
            json.WriteNumber("height", height);
        List(json, "items", items, item =>
        {
            if (item.Label is not null)
                json.WriteString("label", item.Label);
            json.WriteNumber("width", file.Units.Size(item.Width));
            json.WriteNumber("height", file.Units.Size(item.Height));
            json.WriteNumber("quantity", item.Quantity);
            if (anyTurns)
                json.WriteBoolean("rotate", item.CanRotate);
        });
    }

    private void OrDatasets(Utf8JsonWriter json)
    {
        json.WriteString("Name", file.Instance.Name);
        List(json, "Objects", [file.BoxHeight], height =>
        {
            json.WriteNumber("Length", file.Units.Extent(file.Instance.Width));
            json.WritePropertyName("Height");
            json.WriteRawValue(height is null ? "null" : Invariant($"{height}"));
        });
        List(json, "Items", items, item =>
        {
            json.WriteNumber("Length", file.Units.Size(item.Width));
            json.WriteNumber("Height", file.Units.Size(item.Height));
            json.WriteNumber("Demand", item.Quantity);
            json.WriteNull("DemandMax");
        });
    }
}

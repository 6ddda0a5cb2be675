using System.Text.Json;

namespace SppModels.Lab;

/// <summary>Reads a JSON Lines file of records, which <see cref="CampaignWriter"/> may be writing meanwhile.</summary>
internal static class CampaignFile
{
    /// <summary>How every record starts.</summary>
    private const string Opening = "{\"schema\":";

    /// <summary>A file's whole records, and those that wait for it. A torn line is left out, with a note.</summary>
    /// <exception cref="InputException">It is missing, is no campaign file, or is of a later schema.</exception>
    public static IEnumerable<CampaignRecord> Read(string path, Action<string>? note)
    {
        // These are read first, so that one which moves into the file meanwhile is seen twice and not missed.
        var waiting = new WaitingRecords(Target(path)).All().ToList();
        foreach (var (place, line) in Lines(path).Concat(waiting))
        {
            if (Parse(line, place) is { } record)
                yield return record;
            else if (!string.IsNullOrWhiteSpace(line))
                note?.Invoke($"{place}: this record is torn, and is left out");
        }
    }

    /// <summary>The path to open. Reports find a folder's campaigns by this ending.</summary>
    /// <exception cref="InputException">It has another ending.</exception>
    public static string Named(string path) =>
        path.EndsWith(".jsonl", StringComparison.OrdinalIgnoreCase)
            ? RealPath.ToOpen(path)
            : throw new InputException($"{path}: the name of a campaign's file must end in .jsonl");

    /// <summary>The files that some paths stand for. A folder stands for the campaign files in it.</summary>
    public static List<string> Expand(IEnumerable<string> paths) =>
        InstancePaths.Expand(
            paths.Select(path => Directory.Exists(RealPath.ToOpen(path)) ? Path.Combine(path, "*.jsonl") : path)
        );

    /// <summary>The file behind a link, so that all its names share one claim and one folder of records.</summary>
    public static string Target(string path)
    {
        var isLink = File.Exists(path) && new FileInfo(path).LinkTarget is not null;
        return isLink ? new FileInfo(path).ResolveLinkTarget(returnFinalTarget: true)!.FullName : path;
    }

    /// <summary>Null for an empty or torn line. After a power cut a file's end can read as zeros.</summary>
    public static CampaignRecord? Parse(string line, string place)
    {
        line = line.Trim('\0', ' ');
        JsonElement json;
        try
        {
            json = JsonElement.Parse(line);
        }
        catch (JsonException)
        {
            if (StartsLikeARecord(line))
                return null;
            throw NoRecord(place);
        }
        return RecordIn(json, place);
    }

    private static bool StartsLikeARecord(string line) =>
        line.StartsWith(Opening, StringComparison.Ordinal) || Opening.StartsWith(line, StringComparison.Ordinal);

    private static CampaignRecord? RecordIn(JsonElement json, string place)
    {
        try
        {
            if (json.GetProperty("schema").GetInt32() > ResultJson.Schema)
                throw new InputException($"{place}: the record has a later schema than this version reads");
            return json.Deserialize<CampaignRecord>(CampaignRecord.Json);
        }
        catch (Exception error)
            when (error is JsonException or InvalidOperationException or KeyNotFoundException or FormatException)
        {
            throw NoRecord(place);
        }
    }

    private static InputException NoRecord(string place) => new($"{place}: this is not a record of spp bench");

    private static IEnumerable<(string Place, string Line)> Lines(string path)
    {
        using var reader = new StreamReader(InputFile.Open(path));
        var number = 0;
        while (reader.ReadLine() is { } line)
        {
            number++;
            yield return ($"{path}:{number}", line);
        }
    }
}

using System.Text;

namespace SppModels.Lab;

/// <summary>
/// The records that could not be appended to a campaign's file, because another campaign had the claim to it. Each is
/// a file in a folder beside it, which appears whole and never changes, so any number of writers need no lock.
/// </summary>
/// <param name="file">The campaign's file.</param>
internal sealed class WaitingRecords(string file)
{
    public string Folder { get; } = $"{file}.waiting";

    public void Add(ReadOnlySpan<byte> line)
    {
        Directory.CreateDirectory(Folder);

        // A version 7 id starts with the time, so the names sort in the order of writing.
        var stem = Path.Combine(Folder, $"{Guid.CreateVersion7():N}");
        using (var stream = File.Create($"{stem}.tmp"))
        {
            stream.Write(line);
            stream.Flush(flushToDisk: true);
        }
        File.Move($"{stem}.tmp", $"{stem}.jsonl", overwrite: true);
    }

    /// <summary>Each record's file and line, oldest first.</summary>
    public IEnumerable<(string Path, string Line)> All()
    {
        var paths = Directory.Exists(Folder) ? Directory.GetFiles(Folder, "*.jsonl") : [];
        foreach (var path in paths.Order(StringComparer.Ordinal))
        {
            if (LineOf(path) is { } line)
                yield return (path, line);
        }
    }

    /// <summary>Null if the record has just been moved to the campaign's file.</summary>
    private static string? LineOf(string path)
    {
        try
        {
            return Encoding.UTF8.GetString(InputFile.Read(path, SavedResult.MostBytes)).TrimEnd('\n');
        }
        catch (InputException) when (!File.Exists(path))
        {
            return null;
        }
    }
}

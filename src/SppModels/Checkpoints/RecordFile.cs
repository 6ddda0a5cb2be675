using System.Globalization;
using System.Text;
using SppModels.Formats;
using SppModels.Primitives;

namespace SppModels.Checkpoints;

/// <summary>
/// Reads and writes the files of a checkpoint. Each line is a record: words, and then a checksum of those, the instance
/// and the format's version. So a line that is torn, damaged or from elsewhere is passed over, and costs no other.
/// </summary>
internal sealed class RecordFile(Instance instance)
{
    private const string Magic = "spp-checkpoint";
    private const int Version = 1;

    /// <summary>A longer line is none of ours. The longest of those hold some hundreds of numbers.</summary>
    private const int LongestLine = 1 << 16;

    private readonly string digest = BoundDigest.Of(instance, bound: 0);

    public string Head => Words(Magic, Version, digest);

    public static string Words(params IEnumerable<object> words) =>
        string.Join(' ', words.Select(word => Convert.ToString(word, CultureInfo.InvariantCulture)));

    public static string Checksum(string text)
    {
        ulong hash = 0;
        foreach (var character in text)
            hash = Rng.Mix(hash ^ character);
        return hash.ToString("x16", CultureInfo.InvariantCulture);
    }

    /// <summary>The words of each sound record. A file that is gone has none.</summary>
    /// <exception cref="InputException">The file is of another instance or version.</exception>
    public List<string[]> Read(string path)
    {
        var records = new List<string[]>();
        try
        {
            using var stream = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete
            );
            foreach (var line in LinesOf(stream))
            {
                if (Checked(line, Head) is { } record)
                    records.Add(record.Split(' '));
                else if (Checked(line, salt: "") is { } head && head != Head)
                    throw Refusal(path, head.Split(' '));
            }
        }
        catch (FileNotFoundException)
        {
            // Another process has replaced it by a better one.
        }
        return records;
    }

    /// <inheritdoc cref="WholeFile"/>
    public void Write(string path, IEnumerable<string> records, bool replaces) =>
        WholeFile.Write(path, replaces, stream =>
        {
            using var text = new StreamWriter(stream, Encoding.ASCII, leaveOpen: true);
            text.Write($"{Head} {Checksum(Head)}\n");
            foreach (var record in records)
                text.Write($"{record} {Checksum(Head + record)}\n");
        });

    private static string? Checked(string line, string salt)
    {
        var last = line.LastIndexOf(' ');
        return last > 0 && Checksum(salt + line[..last]) == line[(last + 1)..] ? line[..last] : null;
    }

    private static IEnumerable<string> LinesOf(Stream stream)
    {
        var line = new StringBuilder();
        for (int next; (next = stream.ReadByte()) >= 0; )
        {
            if (next == '\n')
            {
                yield return line.ToString();
                line.Clear();
            }
            else if (line.Length < LongestLine)
            {
                line.Append((char)next);
            }
        }
    }

    private static InputException Refusal(string path, string[] head)
    {
        var isThisVersion = head is [Magic, var version, _] && version == Words(Version);
        var other = isThisVersion ? "another instance, or other rules" : "another version of the format";
        return new InputException(
            $"{Path.GetDirectoryName(path)}: this checkpoint is of {other}; choose another folder"
        );
    }
}

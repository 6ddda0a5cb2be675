using System.Security.Cryptography;
using SppModels.Exact;
using SppModels.Formats;
using SppModels.Primitives;
using SppModels.Proving;
using static SppModels.Checkpoints.RecordWords;

namespace SppModels.Checkpoints;

/// <summary>
/// The parts of proofs in a <see cref="CheckpointFolder"/>. Where a plan has a proof, a range is done only once a part
/// holds it. So a part that is lost or damaged is simply searched again. Any thread may call it.
/// </summary>
internal sealed class PartFiles(CheckpointFolder folder)
{
    private readonly Lock gate = new();

    /// <summary>By the file of their text.</summary>
    private readonly Dictionary<string, Saved> known = [];

    /// <summary>These are not read again: the known ones, and the damaged.</summary>
    private readonly HashSet<string> seen = [];

    public void Write(TreePlan plan, ProofPart part)
    {
        using var gzip = new JoinedStream([part.Text.Gzip]);
        var saved = new Saved(plan.Id, part.Text.Length, gzip.Length, DigestOf(gzip), part.Ranges);
        gzip.Position = 0;
        var file = folder.WritePart(plan.Height, gzip, saved.Records());
        lock (gate)
        {
            seen.Add(file);
            known[file] = saved;
        }
    }

    /// <summary>Takes in the parts of other runs.</summary>
    public void ReadNew()
    {
        lock (gate)
        {
            foreach (var file in folder.Parts().Where(seen.Add))
            {
                if (Saved.Read(folder.ReadPart(file)) is { } saved)
                    known[file] = saved;
            }
        }
    }

    public IEnumerable<PathRange> DoneOf(TreePlan plan) => Of(plan).SelectMany(part => part.Value.Ranges);

    public long BytesOf(TreePlan plan) => Of(plan).Sum(part => part.Value.TextBytes);

    /// <summary>The text of those that are as they were written. The others no longer count.</summary>
    public List<PackedText> Sound(TreePlan plan)
    {
        var sound = new List<PackedText>();
        foreach (var (file, saved) in Of(plan).OrderBy(part => part.Key, StringComparer.Ordinal))
        {
            if (Matches(file, saved))
            {
                sound.Add(new PackedText(saved.TextBytes, Stretch.OfFile(file, saved.FileBytes)));
                continue;
            }
            lock (gate)
                known.Remove(file);
            CheckpointFolder.TryDeletePart(file);
        }
        return sound;
    }

    private static string DigestOf(Stream stream) => Convert.ToHexStringLower(SHA256.HashData(stream));

    private static bool Matches(string file, Saved saved)
    {
        try
        {
            using var stream = File.OpenRead(file);
            return DigestOf(stream) == saved.Digest;
        }
        catch (Exception error) when (OutputFile.IsRefusal(error))
        {
            return false;
        }
    }

    private List<KeyValuePair<string, Saved>> Of(TreePlan plan)
    {
        lock (gate)
            return [.. known.Where(part => part.Value.Plan == plan.Id)];
    }

    private sealed record Saved(string Plan, long TextBytes, long FileBytes, string Digest, PathRange[] Ranges)
    {
        /// <summary>Null if its first record is lost.</summary>
        public static Saved? Read(List<string[]> records)
        {
            if (records is not [["text", var plan, var textBytes, var fileBytes, var digest], ..])
                return null;
            var ranges = records
                .Where(record => record is ["done", _, _, _] && record[1] == digest)
                .Select(record => new PathRange(Path(record[2]), Path(record[3])));
            return new Saved(plan, Whole(textBytes), Whole(fileBytes), digest, [.. ranges]);
        }

        /// <summary>Each range names its text, so that no line from another file can pass for one of this.</summary>
        public IEnumerable<string> Records() =>
            Ranges
                .Select(range => $"done {Digest} {OfPath(range.From)} {OfPath(range.To)}")
                .Prepend(RecordFile.Words("text", Plan, TextBytes, FileBytes, Digest));
    }
}

using System.Text;
using System.Text.Json;

namespace SppModels.Lab;

/// <summary>
/// Adds records to a campaign's file. Each is on disk before the next is written. On a network file system a lock may
/// do nothing and two appends may overwrite each other. So only the holder of the <see cref="WriterClaim"/> changes
/// the file, and any other writer leaves it <see cref="WaitingRecords"/>.
/// </summary>
internal sealed class CampaignWriter : IDisposable
{
    /// <summary>How much is read at a time in the search for the last line.</summary>
    private const int BlockBytes = 64 * 1024;

    private readonly Lock gate = new();
    private readonly string path;
    private readonly Action<string>? note;
    private readonly FileStream exclusion;
    private readonly WaitingRecords waiting;
    private WriterClaim? claim;
    private bool hasNotedWaiting;

    /// <exception cref="InputException">A lock shows that another process is writing it.</exception>
    public CampaignWriter(string path, Action<string>? note)
    {
        exclusion = Exclude(path);

        // This creates the file, or shows before any run that it cannot be written.
        OutputFile.Attempt(path, _ => Open(path).Dispose());
        this.path = CampaignFile.Target(path);
        this.note = note;
        waiting = new WaitingRecords(this.path);
    }

    /// <summary>Mends the file's end and moves the waiting records into it, unless another has the claim.</summary>
    public void Gather()
    {
        lock (gate)
            OutputFile.Attempt(path, _ => TryGather());
    }

    public void Append(CampaignRecord record)
    {
        var line = JsonSerializer.Serialize(record, CampaignRecord.Json);
        lock (gate)
            OutputFile.Attempt(path, _ => AppendOrLeaveWaiting(line));
    }

    public void Dispose()
    {
        claim?.Dispose();
        exclusion.Dispose();
    }

    /// <summary>The lock is on a neighbour, so that a report can read meanwhile. It ends with the process.</summary>
    private static FileStream Exclude(string path)
    {
        try
        {
            return new FileStream(
                $"{path}.lock",
                FileMode.OpenOrCreate,
                FileAccess.Write,
                FileShare.None,
                bufferSize: 1,
                FileOptions.DeleteOnClose
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: another campaign is writing it; give each shard a file of its own");
        }
    }

    /// <summary>Each change opens the file anew, which makes NFS show what another machine wrote.</summary>
    private static FileStream Open(string path) =>
        new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.ReadWrite, bufferSize: 0);

    private static byte[] Terminated(string line) => Encoding.UTF8.GetBytes(line + "\n");

    private static long StartOfLastLine(FileStream stream)
    {
        var block = new byte[BlockBytes];
        var start = stream.Length;
        while (start > 0)
        {
            var count = (int)Math.Min(block.Length, start);
            start -= count;
            stream.Position = start;
            stream.ReadExactly(block, 0, count);
            var lineEnd = block.AsSpan(0, count).LastIndexOf((byte)'\n');
            if (lineEnd >= 0)
                return start + lineEnd + 1;
        }
        return 0;
    }

    private void AppendOrLeaveWaiting(string line)
    {
        if (TryGather())
            AppendLine(line);
        else
            waiting.Add(Terminated(line));
    }

    /// <summary>Says whether this writer has the claim.</summary>
    private bool TryGather()
    {
        claim ??= WriterClaim.TryTake(path);
        if (claim is null)
        {
            NoteWaiting();
            return false;
        }
        Mend();
        foreach (var (file, line) in waiting.All())
        {
            if (CampaignFile.Parse(line, file) is not null)
                AppendLine(line);
            File.Delete(file);
        }
        return true;
    }

    private void NoteWaiting()
    {
        if (hasNotedWaiting)
            return;
        hasNotedWaiting = true;
        note?.Invoke(
            $"{path}: another campaign may be writing it, so new records wait in {waiting.Folder}, where bench and "
                + $"report find them. If no other is running, delete {WriterClaim.PathFor(path)}."
        );
    }

    /// <summary>Makes the file end with a whole line: a last record gets its line end, and a torn one goes.</summary>
    private void Mend()
    {
        using var stream = Open(path);
        var start = StartOfLastLine(stream);
        if (start == stream.Length)
            return;
        stream.Position = start;
        using var lastLine = new StreamReader(stream, leaveOpen: true);
        if (CampaignFile.Parse(lastLine.ReadToEnd(), path) is null)
            stream.SetLength(start);
        else
            stream.WriteByte((byte)'\n');
    }

    private void AppendLine(string line)
    {
        using var stream = Open(path);
        stream.Seek(0, SeekOrigin.End);
        stream.Write(Terminated(line));
        stream.Flush(flushToDisk: true);
    }
}

using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace SppModels.Lab;

/// <summary>
/// The sole right to change a campaign's file. It rests on no lock, only on creating a file that must not exist yet,
/// which NFS does atomically from version 3. A claim never expires, since a suspended holder may wake at any time.
/// It passes on only when its holder gives it up or is known to have ended.
/// </summary>
internal sealed class WriterClaim : IDisposable
{
    private readonly string path;

    private WriterClaim(string path) => this.path = path;

    /// <summary>Where process ids mean the same as here. Containers can share a name and not their ids.</summary>
    private static string ThisMachine =>
        $"{Environment.MachineName} {new FileInfo("/proc/self/ns/pid").LinkTarget}".TrimEnd();

    public static string PathFor(string file) => $"{file}.writer.lock";

    /// <summary>The claim to a file, or null if someone who may be alive has it.</summary>
    public static WriterClaim? TryTake(string file)
    {
        var path = PathFor(file);
        var isTaken = TryCreate(path) || TryInherit(file);
        return isTaken ? new WriterClaim(path) : null;
    }

    public void Dispose() => File.Delete(path);

    /// <summary>
    /// Replaces the claim of a holder that has ended. Deleting it first could delete another heir's new claim, so the
    /// heirs race to create one file, named after the old claim, and only the winner goes on.
    /// </summary>
    private static bool TryInherit(string file)
    {
        var path = PathFor(file);
        var holder = HolderOf(path);
        if (holder is null || !holder.HasEnded())
            return false;
        var heir = $"{file}.{holder.Claim:N}.lock";
        if (!TryCreate(heir))
            return false;
        if (HolderOf(path) != holder)
        {
            // An earlier heir has been and gone.
            File.Delete(heir);
            return false;
        }
        File.Move(heir, path, overwrite: true);
        return true;
    }

    private static bool TryCreate(string path)
    {
        FileStream stream;
        try
        {
            stream = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (IOException)
        {
            return false;
        }
        using (stream)
        {
            var holder = new Holder(ThisMachine, Environment.ProcessId, Guid.NewGuid());
            stream.Write(Encoding.UTF8.GetBytes(JsonSerializer.Serialize(holder, CampaignRecord.Json)));
            stream.Flush(flushToDisk: true);
        }
        return true;
    }

    /// <summary>Null if the claim has just been given up, or is still being written.</summary>
    private static Holder? HolderOf(string path)
    {
        try
        {
            return JsonSerializer.Deserialize<Holder>(File.ReadAllText(path), CampaignRecord.Json);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or JsonException)
        {
            return null;
        }
    }

    private sealed record Holder(string Machine, int ProcessId, Guid Claim)
    {
        /// <summary>Of a process on another machine nothing is known.</summary>
        public bool HasEnded()
        {
            if (Machine != ThisMachine)
                return false;
            try
            {
                Process.GetProcessById(ProcessId).Dispose();
                return false;
            }
            catch (ArgumentException)
            {
                return true;
            }
        }
    }
}

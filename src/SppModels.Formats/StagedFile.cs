namespace SppModels.Formats;

/// <summary>
/// A neighbour of a file, which takes the file's name and mode once it is whole, and is deleted if not.
/// </summary>
internal sealed class StagedFile : IDisposable
{
    /// <summary>The neighbours that exist now. It is also the lock for making and deleting them.</summary>
    private static readonly HashSet<string> Unfinished = [];
    private static bool isProcessEnding;

    private readonly string target;
    private readonly FileStream stream;

    /// <param name="target">The full path, with no link in it.</param>
    public StagedFile(string target)
    {
        this.target = target;
        lock (Unfinished)
        {
            if (isProcessEnding)
                throw new IOException("the process is ending");
            stream = File.Create(PathFor(target));
            Unfinished.Add(PathFor(target));
        }
        KeepMode();
    }

    public Stream Stream => stream;

    public static string PathFor(string target) => $"{target}.{Environment.ProcessId}.tmp";

    /// <summary>For a process that a signal is about to end. No neighbour can be made afterwards.</summary>
    public static void DeleteUnfinished()
    {
        lock (Unfinished)
        {
            isProcessEnding = true;
            foreach (var path in Unfinished)
                Quietly(() => File.Delete(path));
        }
    }

    public void Commit()
    {
        stream.Dispose();
        File.Move(PathFor(target), target, overwrite: true);
    }

    public void Dispose()
    {
        Quietly(stream.Dispose);
        lock (Unfinished)
        {
            Quietly(() => File.Delete(PathFor(target)));
            Unfinished.Remove(PathFor(target));
        }
    }

    /// <summary>For a step whose failure must not hide an earlier one, or cost the file.</summary>
    private static void Quietly(Action step)
    {
        try
        {
            step();
        }
        catch (Exception error) when (OutputFile.IsRefusal(error))
        {
            // Nothing more can be done about it.
        }
    }

    /// <summary>Some file systems have no modes, and refuse to set one.</summary>
    private void KeepMode() =>
        Quietly(() =>
        {
            if (!OperatingSystem.IsWindows() && File.Exists(target))
                File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
        });
}

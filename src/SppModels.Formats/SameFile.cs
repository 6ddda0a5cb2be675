namespace SppModels.Formats;

/// <summary>
/// Tells whether two paths are one file. Their text cannot, since links, mounts and letter case differ from one folder
/// to the next, and .NET gives no file's identity. So the file system is asked, by two small experiments.
/// </summary>
internal static class SameFile
{
    /// <summary>The first of the others that is the same file as an output, or null. Neither has to exist.</summary>
    /// <param name="output">A path in a folder that can be written.</param>
    /// <param name="others">Any paths.</param>
    public static string? Find(string output, IEnumerable<string> others)
    {
        // Two paths are one name in one folder if a file made by adding an ending to one is found by the other.
        var target = RealPath.Of(output);
        var ending = $".{Path.GetRandomFileName()}";
        using var marker = File.Create(target + ending, bufferSize: 1, FileOptions.DeleteOnClose);
        foreach (var other in others)
        {
            try
            {
                var real = RealPath.Of(other);
                if (File.Exists(real + ending) || AreHardLinks(target, real))
                    return other;
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
            {
                // What cannot be reached is not the output. Reading it will name the fault.
            }
        }
        return null;
    }

    /// <summary>The same by links alone, for a pipe or a device, whose folder is no place for experiments.</summary>
    public static string? FindByName(string output, IEnumerable<string> others) =>
        others.FirstOrDefault(other => Path.Exists(other) && RealPath.Of(other) == RealPath.Of(output));

    /// <summary>Two names are of one file if a lock taken by one shuts out the other.</summary>
    private static bool AreHardLinks(string first, string second)
    {
        if (!LookAlike(new FileInfo(first), new FileInfo(second)) || !CanOpen(second))
            return false;
        using var locked = File.OpenHandle(first, share: FileShare.None);
        return !CanOpen(second);
    }

    /// <summary>Spares nearly every file the lock. A pipe, which must not be opened twice, has no length.</summary>
    private static bool LookAlike(FileInfo first, FileInfo second) =>
        first is { Exists: true, Length: > 0 }
        && second.Exists
        && first.Length == second.Length
        && first.LastWriteTimeUtc == second.LastWriteTimeUtc;

    private static bool CanOpen(string path)
    {
        try
        {
            File.OpenHandle(path, share: FileShare.ReadWrite).Dispose();
            return true;
        }
        catch (IOException)
        {
            return false;
        }
    }
}

namespace SppModels.Checkpoints;

/// <summary>
/// Writes a file whole and onto the disk before it takes its name, so that not even a power cut leaves half of it.
/// </summary>
internal static class WholeFile
{
    /// <param name="path">The file.</param>
    /// <param name="replaces">Whether it replaces a file of that name. If not, the first to write it wins.</param>
    /// <param name="write">Writes its bytes.</param>
    public static void Write(string path, bool replaces, Action<Stream> write)
    {
        var temporary = Path.Combine(Path.GetDirectoryName(path)!, $"{Guid.NewGuid():N}.tmp");
        try
        {
            using (var stream = File.Create(temporary))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }
            File.Move(temporary, path, replaces);
        }
        catch (IOException) when (!replaces && File.Exists(path))
        {
            // The other's file is as good.
        }
        finally
        {
            File.Delete(temporary);
        }
    }
}

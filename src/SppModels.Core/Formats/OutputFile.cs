using System.Text;

namespace SppModels.Formats;

/// <summary>Writes a file whole or not at all: to a neighbour first, which then takes its name.</summary>
internal static class OutputFile
{
    private const int BufferCharacters = 1 << 16;

    /// <summary>Fails now if the path cannot be written, or is an input or a file that is read beside one.</summary>
    public static void CheckWritable(string path, params IEnumerable<string> inputs)
    {
        Stage(path, _ => { }, keep: false);
        if (FindSame(path, inputs.SelectMany(FilesReadFor)) is { } input)
        {
            var otherName = input == path ? "" : $" {input}";
            throw new InputException($"{path}: is also the input{otherName}, and would be overwritten");
        }
    }

    /// <summary>Checks each of a command's outputs, and that none would overwrite another.</summary>
    public static void CheckAllWritable(IEnumerable<string> paths, params IReadOnlyList<string> inputs)
    {
        var earlier = new List<string>();
        foreach (var path in paths.Distinct())
        {
            CheckWritable(path, inputs);
            if (FindSame(path, earlier) is { } other)
                throw new InputException($"{path}: is also the output {other}, and one would overwrite the other");
            earlier.Add(path);
        }
    }

    /// <summary>Makes a folder if it is not there, and returns its full path.</summary>
    /// <param name="path">The folder.</param>
    /// <param name="kind">What a message calls it.</param>
    public static string MakeFolder(string path, string kind = "folder")
    {
        try
        {
            return Directory.CreateDirectory(RealPath.ToOpen(path)).FullName;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{path}: cannot be made a {kind}: {error.Message}");
        }
    }

    public static void Write(string path, Action<Stream> write) => Stage(path, write, keep: true);

    public static void Write(string path, string text) =>
        Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    public static void WriteText(string path, Action<TextWriter> write)
    {
        Write(path, stream =>
        {
            var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
            using var text = new StreamWriter(stream, encoding, BufferCharacters);
            write(text);
        });
    }

    /// <summary>Standard input may be a redirected file, to which Linux has a link.</summary>
    private static IEnumerable<string> FilesReadFor(string input) =>
        input == "-" ? ["/dev/stdin"] : PackingSolverFiles.ReadBeside(input).Prepend(input);

    private static string? FindSame(string path, IEnumerable<string> others)
    {
        try
        {
            return SameFile.Find(path, others);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: cannot be written: {error.Message}");
        }
    }

    /// <summary>Writes the neighbour. It takes the file's name if it is to be kept, and is deleted if not.</summary>
    private static void Stage(string path, Action<Stream> write, bool keep)
    {
        if (Directory.Exists(RealPath.ToOpen(path)) || Path.GetFileName(path).Length == 0)
            throw new InputException($"{path}: is a folder, not a file");
        var staged = "";
        try
        {
            // A link is written through, and not replaced.
            var target = RealPath.Of(path);
            if (new FileInfo(target) is { Exists: true, IsReadOnly: true })
                throw new UnauthorizedAccessException("it is read-only");
            staged = $"{target}.{Environment.ProcessId}.tmp";
            using (var stream = File.Create(staged))
                write(stream);
            if (keep)
                File.Move(staged, target, overwrite: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path}: cannot be written: {Cause(error, path, staged)}");
        }
        finally
        {
            if (File.Exists(staged))
                File.Delete(staged);
        }
    }

    /// <summary>Why writing failed, with the user's path in place of the neighbour's.</summary>
    private static string Cause(Exception error, string path, string staged)
    {
        if (error is DirectoryNotFoundException)
            return "its folder does not exist";
        return staged.Length == 0 ? error.Message : error.Message.Replace(staged, path, StringComparison.Ordinal);
    }
}

using System.Text;

namespace SppModels.Formats;

/// <summary>
/// Writes a file whole or not at all, as a <see cref="StagedFile"/>. A pipe or a device is written through instead.
/// </summary>
internal static class OutputFile
{
    private const int BufferCharacters = 1 << 16;

    private static readonly string[] Descriptors = ["/dev/fd/", "/dev/stdout", "/dev/stderr", "/proc/"];

    /// <summary>Fails now if the path cannot be written, or is an input or a file that is read beside one.</summary>
    public static void CheckWritable(string path, params IEnumerable<string> inputs)
    {
        // Opening a pipe would wait for its reader, and closing it would end that reader.
        Attempt(path, target =>
        {
            if (!MayBePipe(path))
                new StagedFile(target).Dispose();
        });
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

    /// <summary>
    /// Whether a path may be a pipe, a device or an open descriptor, which must not be replaced. .NET does not tell a
    /// file's type. But those have no length, and an empty plain file is told from them once it is open.
    /// </summary>
    public static bool MayBePipe(string path)
    {
        var target = RealPath.Of(path);
        return IsDescriptor(path) || IsDescriptor(target) || new FileInfo(target) is { Exists: true, Length: 0 };
    }

    public static void Write(string path, Action<Stream> write) => Attempt(path, target =>
        {
            if (MayBePipe(path) && TryWriteThrough(RealPath.ToOpen(path), write))
                return;
            using var staged = new StagedFile(target);
            write(staged.Stream);
            staged.Commit();
        });

    /// <summary>
    /// Whether the system refused a write. .NET reports a limit on the size of files as a bad argument.
    /// </summary>
    public static bool IsRefusal(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException { ParamName: "value" };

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

    /// <summary>Acts on the file that a path leads to, so that a link is not replaced.</summary>
    public static void Attempt(string path, Action<string> act)
    {
        if (Directory.Exists(RealPath.ToOpen(path)) || Path.GetFileName(path).Length == 0)
            throw new InputException($"{path}: is a folder, not a file");
        var target = path;
        try
        {
            target = RealPath.Of(path);
            if (new FileInfo(target) is { Exists: true, IsReadOnly: true })
                throw new UnauthorizedAccessException("it is read-only");
            act(target);
        }
        catch (Exception error) when (IsRefusal(error))
        {
            var cause = error switch
            {
                DirectoryNotFoundException => "its folder does not exist",
                ArgumentOutOfRangeException => "it would pass the limit on the size of a file",
                _ => error.Message.Replace(StagedFile.PathFor(target), path, StringComparison.Ordinal),
            };
            throw new InputException($"{path}: cannot be written: {cause}");
        }
    }

    /// <summary>Standard input may be a redirected file, to which Linux has a link.</summary>
    private static IEnumerable<string> FilesReadFor(string input) =>
        input == "-" ? ["/dev/stdin"] : PackingSolverFiles.ReadBeside(input).Prepend(input);

    private static string? FindSame(string path, IEnumerable<string> others)
    {
        string? same = null;
        Attempt(path, _ => same = MayBePipe(path) ? SameFile.FindByName(path, others) : SameFile.Find(path, others));
        return same;
    }

    /// <summary>Says whether it wrote, which it does not to an empty plain file.</summary>
    private static bool TryWriteThrough(string path, Action<Stream> write)
    {
        using var stream = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.ReadWrite);
        if (!IsDescriptor(path) && stream.CanSeek && IsPlain(stream))
            return false;
        write(stream);
        return true;
    }

    /// <summary>Only a plain file can be given a length.</summary>
    private static bool IsPlain(FileStream empty)
    {
        try
        {
            empty.SetLength(1);
            var isPlain = empty.Length == 1;
            empty.SetLength(0);
            return isPlain;
        }
        catch (Exception error) when (IsRefusal(error))
        {
            return false;
        }
    }

    private static bool IsDescriptor(string path) =>
        Array.Exists(Descriptors, start => path.StartsWith(start, StringComparison.Ordinal));
}

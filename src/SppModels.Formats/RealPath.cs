namespace SppModels.Formats;

/// <summary>
/// Follows a path as the operating system does. On Unix, <c>link/..</c> is the parent of the folder that the link
/// leads to, while .NET strikes out both words and so arrives at another file.
/// </summary>
internal static class RealPath
{
    private const string Parent = "..";

    /// <summary>Where Linux, too, takes links to be a loop.</summary>
    private const int MostLinks = 40;

    /// <summary>The full path of the file that a path leads to, which need not exist.</summary>
    /// <exception cref="IOException">The links form a loop.</exception>
    public static string Of(string path) => OperatingSystem.IsWindows() ? OnWindows(path) : OnUnix(path);

    /// <summary>The path to give to .NET: the same one, unless .NET would arrive at another file.</summary>
    public static string ToOpen(string path)
    {
        if (!path.Contains(Parent, StringComparison.Ordinal))
            return path;
        try
        {
            var real = Of(path);
            return real == Of(Path.GetFullPath(path)) ? path : real;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Opening it names the fault.
            return path;
        }
    }

    /// <summary>Windows itself strikes out <c>link\..</c>, and .NET asks it for a link's final target.</summary>
    private static string OnWindows(string path)
    {
        var file = new FileInfo(path);
        var target = file.LinkTarget is null ? null : file.ResolveLinkTarget(returnFinalTarget: true);
        return (target ?? file).FullName;
    }

    private static string OnUnix(string path)
    {
        const string Root = "/";
        var reached = Path.IsPathRooted(path) ? Root : Directory.GetCurrentDirectory();
        var ahead = new Stack<string>();
        PushNames(ahead, path);
        var links = 0;
        while (ahead.TryPop(out var name))
        {
            var next = name == Parent ? Path.GetDirectoryName(reached) ?? Root : Path.Join(reached, name);
            if (new FileInfo(next).LinkTarget is not { } target)
            {
                reached = next;
                continue;
            }
            links++;
            if (links > MostLinks)
                throw new IOException("its links form a loop");
            if (Path.IsPathRooted(target))
                reached = Root;
            PushNames(ahead, target);
        }
        return reached;
    }

    /// <summary>Leaves the path's first name on top.</summary>
    private static void PushNames(Stack<string> ahead, string path)
    {
        var names = path.Split('/');
        for (var i = names.Length - 1; i >= 0; i--)
        {
            if (names[i] is not ("" or "."))
                ahead.Push(names[i]);
        }
    }
}

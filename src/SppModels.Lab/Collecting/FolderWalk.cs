namespace SppModels.Lab;

/// <summary>The files in some folders, at any depth.</summary>
internal static class FolderWalk
{
    /// <summary>
    /// Hidden entries, such as a clone's .git, are passed over, and so are those that may not be read.
    /// </summary>
    private static readonly EnumerationOptions Visible = new();

    /// <summary>Each file once, in the same order in every run. An argument may also be a file.</summary>
    /// <exception cref="InputException">An argument does not exist.</exception>
    public static List<string> FilesIn(IEnumerable<string> arguments)
    {
        var files = new List<string>();
        var seen = new HashSet<string>();
        foreach (var argument in arguments)
        {
            var path = RealPath.ToOpen(argument);
            if (Directory.Exists(path))
                Walk(path);
            else if (File.Exists(path))
                files.Add(path);
            else
                throw new InputException($"{argument}: there is no such folder");
        }
        return [.. files.Distinct()];

        void Walk(string folder)
        {
            // Links can lead to a folder twice, or round in a circle.
            if (!seen.Add(RealPath.Of(folder)))
                return;
            files.AddRange(Directory.GetFiles(folder, "*", Visible).Order(StringComparer.Ordinal));
            foreach (var inner in Directory.GetDirectories(folder, "*", Visible).Order(StringComparer.Ordinal))
                Walk(inner);
        }
    }
}

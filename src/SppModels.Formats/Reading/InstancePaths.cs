namespace SppModels.Formats;

/// <summary>The files that a list of arguments stands for.</summary>
internal static class InstancePaths
{
    /// <summary>
    /// A folder stands for the files in it, and a pattern for those that match, since not every shell expands one.
    /// </summary>
    public static List<string> Expand(IEnumerable<string> arguments) =>
        [.. arguments.Select(RealPath.ToOpen).SelectMany(Matches).Distinct()];

    private static IEnumerable<string> Matches(string argument)
    {
        var isFolder = Directory.Exists(argument);
        var isPattern = Path.GetFileName(argument).AsSpan().ContainsAny('*', '?');
        if (File.Exists(argument) || !(isFolder || isPattern))
            return [argument];
        var files = isFolder ? InstancesIn(argument) : WithoutCompanions(FilesLike(argument));
        if (files.Length == 0)
            throw new InputException($"{argument}: no files match");
        return files.Order(StringComparer.Ordinal);
    }

    private static string[] FilesLike(string pattern)
    {
        var parent = Path.GetDirectoryName(pattern);
        return FilesIn(string.IsNullOrEmpty(parent) ? "." : parent, Path.GetFileName(pattern));
    }

    /// <summary>Hidden files are left out, as a shell leaves them out.</summary>
    private static string[] FilesIn(string folder, string pattern) =>
        Directory.Exists(folder) ? Directory.GetFiles(folder, pattern, new EnumerationOptions()) : [];

    private static string[] InstancesIn(string folder) =>
        Array.FindAll(WithoutCompanions(FilesIn(folder, "*")), IsInstance);

    /// <summary>Leaves out the bins and other files that belong to packingsolver's items among these.</summary>
    private static string[] WithoutCompanions(string[] files)
    {
        var companions = files.SelectMany(PackingSolverFiles.CompanionsOf).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return Array.FindAll(files, path => !companions.Contains(path));
    }

    private static bool IsInstance(string path)
    {
        var name = Path.GetFileName(path).ToLowerInvariant();
        var extension = Path.GetExtension(name);
        var isOfCampaign = extension is ".jsonl" or ".lock" or ".log" or ".sbatch";
        var isPicture = extension is ".svg" or ".html" or ".dxf";
        var isDescription = extension is ".md" || name is "catalog.csv" or "sources.txt" or "readme.txt";
        var isBins = name.EndsWith("_bins.csv", StringComparison.Ordinal);
        return !(isOfCampaign || isPicture || isDescription || isBins);
    }
}

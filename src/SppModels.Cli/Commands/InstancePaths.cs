using SppModels.Formats;

namespace SppModels.Cli.Commands;

/// <summary>The files that a list of arguments stands for.</summary>
internal static class InstancePaths
{
    /// <summary>A folder stands for the files in it, and a pattern for those that match, since not every shell expands one.</summary>
    public static List<string> Expand(IEnumerable<string> arguments) =>
        [.. arguments.Select(RealPath.ToOpen).SelectMany(Matches).Distinct()];

    private static IEnumerable<string> Matches(string argument)
    {
        var isFolder = Directory.Exists(argument);
        if (File.Exists(argument) || !(isFolder || Path.GetFileName(argument).AsSpan().ContainsAny('*', '?')))
            return [argument];
        var folder =
            isFolder ? argument
            : Path.GetDirectoryName(argument) is { Length: > 0 } parent ? parent
            : ".";
        var files = Directory.Exists(folder)
            ? Directory.GetFiles(folder, isFolder ? "*" : Path.GetFileName(argument), new EnumerationOptions())
            : [];
        if (isFolder)
            files = Instances(files);
        return files.Length > 0
            ? files.Order(StringComparer.Ordinal)
            : throw new InputException($"{argument}: no files match");
    }

    private static string[] Instances(string[] files)
    {
        var companions = files.SelectMany(PackingSolverFiles.CompanionsOf).ToHashSet(StringComparer.OrdinalIgnoreCase);
        return Array.FindAll(files, path => !companions.Contains(path) && IsInstance(NameOf(path)));

        static string NameOf(string path) => Path.GetFileName(path).ToLowerInvariant();
    }

    private static bool IsInstance(string name) =>
        Path.GetExtension(name)
            is not (".md" or ".jsonl" or ".lock" or ".log" or ".sbatch" or ".svg" or ".html" or ".dxf")
        && !name.EndsWith("_bins.csv", StringComparison.Ordinal)
        && name is not ("catalog.csv" or "sources.txt" or "readme.txt");
}

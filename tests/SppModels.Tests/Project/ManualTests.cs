using System.Text.RegularExpressions;
using static SppModels.Tests.Workspace;

namespace SppModels.Tests.Project;

public sealed partial class ManualTests
{
    private static readonly string[] SampleFolders =
    [
        "models/Precedence",
        "models/UnloadingOrder",
        "models/BestSubset",
    ];
    private static readonly string[] Folders = ["", "docs", "models", "instances", .. SampleFolders];

    [Fact]
    public void Each_sample_is_under_forty_lines()
    {
        foreach (var folder in SampleFolders)
            File.ReadAllLines(Path.Combine(Repository, folder, "Program.cs")).Length.ShouldBeLessThan(40, folder);
    }

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        var pages = Folders.SelectMany(folder => Directory.GetFiles(Path.Combine(Repository, folder), "*.md"));
        foreach (var page in pages)
        {
            foreach (Match match in Link().Matches(File.ReadAllText(page)))
            {
                var link = match.Groups[1].Value.Split('#');
                var file = link[0];
                var target = file.Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, file);
                File.Exists(target).ShouldBeTrue($"{page}: {file}");
                if (link is [_, var anchor])
                    AnchorsIn(target).ShouldContain(anchor, page);
            }
        }

        static IEnumerable<string> AnchorsIn(string page) =>
            File.ReadLines(page).Where(line => line.StartsWith('#')).Select(Anchor);

        static string Anchor(string heading)
        {
            var hyphenated = heading.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-');
            return string.Concat(hyphenated.Where(letter => char.IsLetterOrDigit(letter) || letter is '-' or '_'));
        }
    }

    [Fact]
    public void Every_method_and_bound_has_a_row_in_its_table()
    {
        Methods.All.Select(entry => entry.Name).ShouldBeSubsetOf(NamesInFirstTable("methods.md"));
        BoundMethods.All.Select(entry => entry.Name).ShouldBeSubsetOf(NamesInFirstTable("bounds.md"));

        static IEnumerable<string> NamesInFirstTable(string page) =>
            File.ReadLines(Path.Combine(Repository, "docs", page))
                .SkipWhile(line => !line.StartsWith('|'))
                .TakeWhile(line => line.StartsWith('|'))
                .SelectMany(row => row.Split('|')[1].Split([' ', ',', '`'], StringSplitOptions.RemoveEmptyEntries));
    }

    [Fact]
    public void The_exported_examples_are_what_their_commands_write()
    {
        using var files = new Workspace();
        var commands = File.ReadLines(Path.Combine(Repository, "models", "README.md"))
            .Where(line => line.StartsWith("spp export", StringComparison.Ordinal))
            .Select(line => line.Split(' '))
            .ToList();
        commands.Count.ShouldBe(ModelExport.Models.Length);
        foreach (var words in commands)
        {
            var made = files.PathOf(Path.GetFileName(words[^1]));
            Spp(["export", Path.Combine(Repository, words[2]), .. words[3..^1], made]).ExitCode.ShouldBe(0);
            File.ReadAllText(made).ShouldBe(File.ReadAllText(Path.Combine(Repository, words[^1])));
        }
    }

    [GeneratedRegex(@"\]\((?!https?:)([^)]+)\)")]
    private static partial Regex Link();
}

using System.Text.RegularExpressions;
using static SppModels.Tests.Workspace;

namespace SppModels.Tests.Project;

public sealed partial class ManualTests
{
    private static readonly string[] Folders = ["", "docs", "models", "instances"];

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading()
    {
        foreach (var page in Folders.SelectMany(folder => Directory.GetFiles(Path.Combine(Repository, folder), "*.md")))
        {
            foreach (
                var link in Link().Matches(File.ReadAllText(page)).Select(match => match.Groups[1].Value.Split('#'))
            )
            {
                var target = link[0].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, link[0]);
                File.Exists(target).ShouldBeTrue($"{page}: {link[0]}");
                if (link is [_, var anchor])
                    File.ReadLines(target)
                        .Where(line => line.StartsWith('#'))
                        .Select(Anchor)
                        .ShouldContain(anchor, page);
            }
        }

        static string Anchor(string heading) =>
            string.Concat(
                heading
                    .TrimStart('#', ' ')
                    .ToLowerInvariant()
                    .Replace(' ', '-')
                    .Where(c => char.IsLetterOrDigit(c) || c is '-' or '_')
            );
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

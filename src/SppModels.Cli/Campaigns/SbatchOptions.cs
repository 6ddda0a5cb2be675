using System.Text.RegularExpressions;

namespace SppModels.Cli.Campaigns;

/// <summary>
/// Options of <c>sbatch</c>, each as its words: <c>--partition=long</c>, or <c>-p</c> and <c>long</c>.
/// </summary>
internal static partial class SbatchOptions
{
    /// <summary>
    /// The options in a value of <c>--sbatch</c>. A value with spaces needs no quotes, unless one of its words starts
    /// with a hyphen.
    /// </summary>
    /// <exception cref="InputException">It is no option.</exception>
    public static IEnumerable<string[]> Parse(string given)
    {
        if (!given.StartsWith('-') || given.Contains('\n'))
            throw new InputException(
                $"--sbatch takes an option of sbatch, as in --sbatch=--partition=long, not '{given}'"
            );
        return Option().Matches(given.Trim()).Select(WordsOf);
    }

    /// <summary>The line of a script that gives an option.</summary>
    public static string Directive(string[] words) => $"#SBATCH {string.Join(' ', words.Select(Quoted))}";

    private static string[] WordsOf(Match option)
    {
        var name = option.Groups["name"].Value;
        var value = option.Groups["value"].Value;
        return option.Groups["apart"].Success ? [name, value] : [name + value];
    }

    /// <summary>Slurm ends a word at a space, and the line at a #.</summary>
    private static string Quoted(string word) =>
        word.Any(" \t#'\"\\".Contains) ? $"\"{Escaped().Replace(word, @"\$0")}\"" : word;

    [GeneratedRegex(
        """(?<name>-[^\s="']*=?)(?<apart>\s+(?!-))?"""
            + """(?:"(?<value>[^"]*)"|'(?<value>[^']*)'|(?<value>.*?))(?:\s+(?=-)|\z)"""
    )]
    private static partial Regex Option();

    [GeneratedRegex("""["\\]""")]
    private static partial Regex Escaped();
}

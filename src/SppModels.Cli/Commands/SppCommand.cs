using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using SppModels.Cli.ConsoleIO;
using SppModels.Formats;

namespace SppModels.Cli.Commands;

/// <summary>A command with an example in its help, and short ways to declare its options.</summary>
internal abstract class SppCommand : Command
{
    /// <summary>A number below this fits in a <see cref="long"/>.</summary>
    private const decimal NumberLimit = 1e18m;

    protected SppCommand(Terminal terminal, string name, string summary, string example)
        : base(name, $"{summary}\nExample: spp {name} {example}")
    {
        Terminal = terminal;
        SetAction(Execute);
    }

    public Terminal Terminal { get; }

    /// <summary>The words that give these options, as the user set them, to another process.</summary>
    public static IEnumerable<string> Tokens(ParseResult args, IEnumerable<Option> options) =>
        options.Select(args.GetResult).SelectMany(WordsOf);

    public Option<T> Declare<T>(string name, string description, string? valueName = null, string? alias = null)
    {
        var option = new Option<T>(name) { Description = description, HelpName = valueName };
        if (alias is not null)
            option.Aliases.Add(alias);
        Options.Add(option);
        return option;
    }

    /// <summary>
    /// A fraction, or a number with a decimal point, or with a comma where that cannot separate thousands or two
    /// numbers.
    /// </summary>
    public Option<decimal?> DeclareNumber(string name, string description, string valueName, string? alias = null)
    {
        var option = Declare<decimal?>(name, description, valueName, alias);
        option.CustomParser = result => ParseNumber(name, result, "no unit and no thousands separator");
        return option;
    }

    /// <summary>The same, which may have a unit of length after it.</summary>
    public Option<Figure?> DeclareLength(string name, string description, string valueName)
    {
        var option = Declare<Figure?>(name, description, valueName);
        option.CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            if (MayBeList(text, isLength: true) && Figure.Parse(new Cell(text)) is not { InDoubt: true })
            {
                result.AddError(
                    $"{name} takes one number, and '{text}' may be two: run once for each, or use a decimal point."
                );
                return null;
            }
            var figure = Figure.Parse(new Cell(text));
            if (figure is { Unit: not null } length && IsPlainNumber(length with { Unit = null }))
                return length;
            return ParseNumber(name, result, "no thousands separator") is { } number ? new Figure(number) : null;
        };
        return option;
    }

    public Argument<T> Require<T>(string name, string description)
    {
        var argument = new Argument<T>(name)
        {
            Description = description,
            Arity = typeof(T).IsArray ? ArgumentArity.OneOrMore : ArgumentArity.ExactlyOne,
        };
        argument.Validators.Add(RefuseUnknownOption);
        Arguments.Add(argument);
        return argument;
    }

    protected abstract int Execute(ParseResult args);

    private static IEnumerable<string> WordsOf(OptionResult? result)
    {
        if (result is null || result.Implicit)
            return [];
        var name = result.Option.Name;
        if (result.Tokens.Count == 0)
            return [name];
        return result.Tokens.SelectMany(token => new[] { name, token.Value });
    }

    private static decimal? ParseNumber(string name, ArgumentResult result, string form)
    {
        var text = result.Tokens[0].Value;
        if (Figure.Parse(new Cell(text)) is { } figure && IsPlainNumber(figure) && !MayBeList(text, isLength: false))
            return figure.Value;
        result.AddError($"{name} needs a number of 0 or more, with {form}, such as 12.5 or 3/8, not '{text}'.");
        return null;
    }

    /// <summary>
    /// Whether a comma may part two numbers, as in 1220,1520. Two widths of stock, such as 48,60, are within a factor
    /// of four of each other.
    /// </summary>
    private static bool MayBeList(string text, bool isLength)
    {
        if (text.Split(',') is not [var first, var rest] || !long.TryParse(first, out var before) || before == 0)
            return false;
        var digits = string.Concat(rest.TakeWhile(char.IsAsciiDigit));
        return digits is [not '0', _, _, ..]
            || (isLength && digits is [not '0', _] && 4 * int.Parse(digits, CultureInfo.InvariantCulture) >= before);
    }

    private static bool IsPlainNumber(Figure figure)
    {
        var mayHaveThousands = figure is { InDoubt: true, Mark: ',' };
        return figure is { Value: >= 0 and < NumberLimit, Unit: null } && !mayHaveThousands;
    }

    /// <summary>Without this, a mistyped option would be taken for a file.</summary>
    private static void RefuseUnknownOption(ArgumentResult result)
    {
        var unknown = result.Tokens.FirstOrDefault(token => token.Value.StartsWith("--", StringComparison.Ordinal));
        if (unknown is not null)
            result.AddError($"There is no option '{unknown.Value}'.");
    }
}

using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace SppModels.Cli.Commands;

/// <summary>An option that knows its value, once its command runs.</summary>
internal sealed class Flag<T>(SppCommand command, string name) : Option<T>(name)
{
    /// <summary>Null only if the type allows that.</summary>
    public T Value => command.Args.GetValue(this)!;
}

/// <summary>The same for an argument.</summary>
internal sealed class Operand<T>(SppCommand command, string name) : Argument<T>(name)
{
    public T Value => command.Args.GetValue(this)!;
}

/// <summary>It is a class because the parser is compiled anew, at every start, for each kind of struct.</summary>
internal sealed record Length(decimal Value, string? Unit = null);

/// <summary>A command's syntax, with short ways to declare it.</summary>
internal sealed class SppCommand(string name, Terminal terminal) : Command(name)
{
    /// <summary>A number below this fits in a <see cref="long"/>.</summary>
    private const decimal NumberLimit = 1e18m;

    public Terminal Terminal => terminal;

    /// <summary>The command line, which is set when the command runs.</summary>
    public ParseResult Args { get; set; } = null!;

    public bool IsGiven(string flag) => Args.GetResult(flag) is OptionResult { Implicit: false };

    /// <summary>False too if this command has no such switch.</summary>
    public bool IsOn(string flag) => Options.Any(option => option.Name == flag && option is Flag<bool> { Value: true });

    /// <summary>The words that give these options, as the user set them, to another process.</summary>
    public IEnumerable<string> WordsOf(IEnumerable<Option> options) => options.Select(Args.GetResult).SelectMany(Words);

    /// <summary>The usage is any alias, the name, and any value, as in <c>-o, --output FILE</c>.</summary>
    public Flag<T> Declare<T>(string usage, string description, bool isRequired = false)
    {
        var aliasAndRest = usage.Split(", ");
        var nameAndValue = aliasAndRest[^1].Split(' ');
        var option = new Flag<T>(this, nameAndValue[0]) { Description = description, Required = isRequired };
        option.HelpName = nameAndValue is [_, var value] ? value : null;
        if (aliasAndRest is [var alias, _])
            option.Aliases.Add(alias);
        Options.Add(option);
        return option;
    }

    /// <summary>
    /// A fraction, or a number with a decimal point, or with a comma where that cannot separate thousands or two
    /// numbers.
    /// </summary>
    public Flag<decimal?> DeclareNumber(string usage, string description)
    {
        var option = Declare<decimal?>(usage, description);
        option.CustomParser = result => ParseNumber(option.Name, result, "no unit and no thousands separator");
        return option;
    }

    /// <summary>The same, which may have a unit of length after it.</summary>
    public Flag<Length?> DeclareLength(string usage, string description)
    {
        var option = Declare<Length?>(usage, description);
        option.CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            if (MayBeList(text, isLength: true) && Figure.Parse(new Cell(text)) is not { InDoubt: true })
            {
                const string Advice = "run once for each, or use a decimal point.";
                result.AddError($"{option.Name} takes one number, and '{text}' may be two: {Advice}");
                return null;
            }
            var figure = Figure.Parse(new Cell(text));
            if (figure is { Unit: not null } length && IsPlainNumber(length with { Unit = null }))
                return new Length(length.Value, length.Unit);
            return ParseNumber(option.Name, result, "no thousands separator") is { } number ? new Length(number) : null;
        };
        return option;
    }

    public Operand<T> Require<T>(string name, string description) =>
        Add<T>(name, description, typeof(T).IsArray ? ArgumentArity.OneOrMore : ArgumentArity.ExactlyOne);

    public Operand<T> Allow<T>(string name, string description) => Add<T>(name, description, ArgumentArity.ZeroOrOne);

    private Operand<T> Add<T>(string name, string description, ArgumentArity arity)
    {
        var argument = new Operand<T>(this, name) { Description = description, Arity = arity };
        argument.Validators.Add(RefuseUnknownOption);
        Arguments.Add(argument);
        return argument;
    }

    private static IEnumerable<string> Words(OptionResult? result)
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

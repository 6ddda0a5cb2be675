using System.CommandLine;
using SppModels.Cli.ConsoleIO;
using SppModels.Formats;

namespace SppModels.Cli.Commands;

/// <summary>A command with an example in its help, and short ways to declare its options.</summary>
internal abstract class SppCommand : Command
{
    protected SppCommand(Terminal terminal, string name, string summary, string example)
        : base(name, $"{summary}\nExample: spp {name} {example}")
    {
        Terminal = terminal;
        SetAction(Execute);
    }

    public Terminal Terminal { get; }

    /// <summary>The words that give these options, as the user set them, to another process.</summary>
    public static IEnumerable<string> Tokens(ParseResult args, IEnumerable<Option> options) =>
        options
            .Select(args.GetResult)
            .SelectMany(result =>
                result is not { Implicit: false } ? []
                : result.Tokens.Count == 0 ? [result.Option.Name]
                : result.Tokens.SelectMany(token => new[] { result.Option.Name, token.Value })
            );

    public Option<T> Declare<T>(string name, string description, string? valueName = null, string? alias = null)
    {
        var option = new Option<T>(name) { Description = description, HelpName = valueName };
        if (alias is not null)
            option.Aliases.Add(alias);
        Options.Add(option);
        return option;
    }

    /// <summary>A fraction, or a number with a decimal point, or with a comma where that cannot separate thousands.</summary>
    public Option<decimal?> DeclareNumber(string name, string description, string valueName, string? alias = null)
    {
        var option = Declare<decimal?>(name, description, valueName, alias);
        option.CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            if (
                Figure.Parse(new Cell(text))
                is { Value: >= 0 and < 1e18m, Unit: null } figure
                    and not { InDoubt: true, Mark: ',' }
            )
                return figure.Value;
            result.AddError(
                $"{name} needs a number of 0 or more, with no unit and no thousands separator, such as 12.5 or 3/8, not '{text}'."
            );
            return null;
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

        // Without this, a mistyped option would be taken for a file.
        argument.Validators.Add(result =>
        {
            if (
                result.Tokens.FirstOrDefault(token => token.Value.StartsWith("--", StringComparison.Ordinal)) is
                { } unknown
            )
                result.AddError($"There is no option '{unknown.Value}'.");
        });
        Arguments.Add(argument);
        return argument;
    }

    protected abstract int Execute(ParseResult args);
}

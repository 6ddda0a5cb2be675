using System.CommandLine;
using SppModels.Cli.ConsoleIO;
using SppModels.Cli.Reports;

namespace SppModels.Cli.Commands;

internal sealed class MethodsCommand : SppCommand
{
    private readonly Argument<string?> method;
    private readonly TableFlags tables;

    public MethodsCommand(Terminal terminal)
        : base(
            terminal,
            "methods",
            "List the methods with their parameters and defaults, the back ends, the bounds and the cut families.",
            "cts"
        )
    {
        method = Require<string?>("METHOD", "List only what this method takes.");
        method.Arity = ArgumentArity.ZeroOrOne;
        tables = new TableFlags(this, ChoiceTables.Ids, plotExtension: null);
    }

    protected override int Execute(ParseResult args)
    {
        tables.Check(args);
        var choices = new ChoiceTables();
        var chosen = args.GetValue(method) is { } name ? choices.For(Methods.Find(name)) : choices.All();
        tables.Emit(args, chosen, plots: () => "");
        return ExitCodes.Answered;
    }
}

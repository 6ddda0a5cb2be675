using SppModels.Cli.Reports;

namespace SppModels.Cli.Commands;

internal sealed class MethodsCommand(SppCommand command)
    : CommandHandler(
        command,
        "List the methods with their parameters and defaults, the back ends, the bounds and the cut families.",
        "cts"
    )
{
    private readonly Operand<string?> method = command.Allow<string?>("METHOD", "List only what this method takes.");
    private readonly TableFlags tables = new(command, ChoiceTables.Ids, plotExtension: null);

    protected override int Execute()
    {
        tables.Check();
        var choices = new ChoiceTables();
        var chosen = method.Value is { } name ? choices.For(Methods.Find(name)) : choices.All();
        tables.Emit(new Report(chosen));
        return ExitCodes.Answered;
    }
}

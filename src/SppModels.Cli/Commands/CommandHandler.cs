namespace SppModels.Cli.Commands;

/// <summary>What a command does. Its fields declare its flags, in the order of its help.</summary>
internal abstract class CommandHandler
{
    protected CommandHandler(SppCommand command, string summary, string example)
    {
        Command = command;
        command.Description = $"{summary}\nExample: spp {command.Name} {example}";
        command.SetAction(args =>
        {
            command.Args = args;
            Terminal.IsQuiet = command.IsOn("--quiet");
            return Execute();
        });
    }

    public SppCommand Command { get; }

    protected Terminal Terminal => Command.Terminal;

    /// <summary>Returns the exit code.</summary>
    protected abstract int Execute();
}

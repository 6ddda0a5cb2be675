namespace SppModels.Cli.ConsoleIO;

/// <summary>The exit codes of <c>docs/commands.md</c>.</summary>
internal static class ExitCodes
{
    public const int Answered = 0;
    public const int FoundFault = 1;
    public const int BadInput = 2;
    public const int InternalFault = 3;
}

namespace SppModels.Cli.Campaigns;

/// <summary>The exit codes of a process that a signal ended: 128 plus the signal's number.</summary>
internal static class SignalExits
{
    public const int Base = 128;
    public const int Interrupted = Base + 2;
    public const int Killed = Base + 9;
    public const int Terminated = Base + 15;

    /// <summary>That of Linux's last real-time signal.</summary>
    private const int Highest = Base + 64;

    /// <summary>An exit code in words, as in <c>signal 11</c> or <c>exit code 3</c>.</summary>
    public static string Describe(int exitCode) =>
        exitCode is > Base and <= Highest ? $"signal {exitCode - Base}" : $"exit code {exitCode}";
}

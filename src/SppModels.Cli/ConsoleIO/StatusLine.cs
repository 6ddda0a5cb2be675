namespace SppModels.Cli.ConsoleIO;

/// <summary>
/// On a terminal, one line that is kept up to date and wiped at the end; elsewhere nothing. Like all of the tool's
/// output it has no colour and no escape sequences, so <c>NO_COLOR</c> always holds.
/// </summary>
internal sealed class StatusLine : IDisposable
{
    private readonly Lock gate = new();
    private readonly Terminal terminal;
    private readonly Timer? ticker;
    private int drawn;
    private bool ended;

    public StatusLine(Terminal terminal, bool quiet, Func<string> text)
    {
        this.terminal = terminal;
        if (terminal.IsLive && !quiet)
            ticker = new Timer(_ => Draw(text()), null, 200, 100);
    }

    public void Dispose()
    {
        ticker?.Dispose();
        lock (gate)
        {
            ended = true;
            if (drawn > 0)
                terminal.Error.Write($"\r{new string(' ', drawn)}\r");
        }
    }

    private void Draw(string text)
    {
        lock (gate)
        {
            if (ended)
                return;
            terminal.Error.Write($"\r{text.PadRight(drawn)}");
            drawn = Math.Max(drawn, text.Length);
        }
    }
}

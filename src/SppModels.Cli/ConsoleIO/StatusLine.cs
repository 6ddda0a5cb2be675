using SppModels.Primitives;

namespace SppModels.Cli.ConsoleIO;

/// <summary>
/// On a terminal, one line that is kept up to date and wiped at the end; elsewhere nothing. Like all of the tool's
/// output it has no colour and no escape sequences, so <c>NO_COLOR</c> always holds.
/// </summary>
internal sealed class StatusLine : IDisposable
{
    /// <summary>A command that ends sooner shows no line at all.</summary>
    private const int FirstDrawMilliseconds = 200;

    private const int RedrawMilliseconds = 100;

    private readonly Lock gate = new();
    private readonly Terminal terminal;
    private readonly Timer? ticker;
    private int widestDrawn;
    private bool ended;

    public StatusLine(Terminal terminal, Func<string> text)
    {
        this.terminal = terminal;
        if (terminal.IsLive && !terminal.IsQuiet)
            ticker = new Timer(_ => Heap.LastsFor(() => Draw(text())), null, FirstDrawMilliseconds, RedrawMilliseconds);
    }

    public void Dispose()
    {
        ticker?.Dispose();
        lock (gate)
        {
            ended = true;
            if (widestDrawn > 0)
                terminal.Show($"\r{new string(' ', widestDrawn)}\r");
        }
    }

    private void Draw(string text)
    {
        lock (gate)
        {
            if (ended)
                return;
            terminal.Show($"\r{text.PadRight(widestDrawn)}");
            widestDrawn = Math.Max(widestDrawn, text.Length);
        }
    }
}

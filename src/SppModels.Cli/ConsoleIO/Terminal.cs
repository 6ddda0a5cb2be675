using System.Text;

namespace SppModels.Cli.ConsoleIO;

/// <summary>
/// Everything that a command touches outside its arguments, so that tests can run commands in process.
/// </summary>
/// <param name="Input">Standard input.</param>
/// <param name="Output">Where results go.</param>
/// <param name="Error">Where progress and notes go.</param>
/// <param name="IsLive">Whether a person is watching <paramref name="Error"/> on a terminal.</param>
/// <param name="Interrupted">Cancelled by Ctrl-C.</param>
internal sealed record Terminal(
    Func<Stream> Input,
    Stream Output,
    TextWriter Error,
    bool IsLive,
    CancellationToken Interrupted
)
{
    /// <summary>Whether <see cref="Output"/> goes to a terminal, and not to a file or a program.</summary>
    public bool IsOutputSeen { get; init; }

    public static Terminal OfProcess(CancellationToken interrupted)
    {
        var output = Console.OpenStandardOutput();
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var error = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };
        var isLive = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
        return new Terminal(Console.OpenStandardInput, output, error, isLive, interrupted)
        {
            IsOutputSeen = !Console.IsOutputRedirected,
        };
    }

    /// <summary>
    /// Text from a user's file, with no character left in it that could steer a terminal or break a line.
    /// </summary>
    public static string Printable(string text) => string.Create(text.Length, text, CopyPrintable);

    public void Print(string text) => Output.Write(Encoding.UTF8.GetBytes(text));

    public void Line(string text) => Print(Printable(text) + "\n");

    public void Note(string text) => Error.Write(Printable(text) + "\n");

    public void Notes(RunRecord run, bool quiet)
    {
        if (quiet)
            return;
        foreach (var note in run.Notes)
            Note(note);
    }

    private static void CopyPrintable(Span<char> target, string source)
    {
        for (var i = 0; i < target.Length; i++)
            target[i] = char.IsControl(source[i]) || ChangesTheFlow(source[i]) ? ' ' : source[i];
    }

    /// <summary>
    /// Unicode's line and paragraph separators, and its embeddings, overrides and isolates of direction.
    /// </summary>
    private static bool ChangesTheFlow(char character) =>
        character is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
}

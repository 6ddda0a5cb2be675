using System.Text;

namespace SppModels.Cli.ConsoleIO;

/// <summary>Everything that a command touches outside its arguments, so that tests can run commands in process.</summary>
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
    public static Terminal OfProcess(CancellationToken interrupted) =>
        new(
            Console.OpenStandardInput,
            Console.OpenStandardOutput(),
            new StreamWriter(Console.OpenStandardError(), new UTF8Encoding(false)) { AutoFlush = true },
            !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb",
            interrupted
        );

    /// <summary>Text from a user's file, with no character left in it that could steer a terminal or break a line.</summary>
    public static string Printable(string text) => string.Create(text.Length, text, (chars, source) =>
        {
            for (var i = 0; i < chars.Length; i++)
                chars[i] =
                    char.IsControl(source[i])
                    || source[i] is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069')
                        ? ' '
                        : source[i];
        });

    public void Print(string text) => Output.Write(Encoding.UTF8.GetBytes(text));

    public void Line(string text) => Print(Printable(text) + "\n");

    public void Note(string text) => Error.Write(Printable(text) + "\n");

    public void Notes(RunRecord run, bool quiet)
    {
        foreach (var note in quiet ? [] : run.Notes)
            Note(note);
    }
}

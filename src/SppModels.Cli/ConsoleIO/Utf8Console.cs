using System.Text;

namespace SppModels.Cli.ConsoleIO;

/// <summary>
/// The tool writes UTF-8, and a Windows console reads bytes in its own code page unless it is told otherwise.
/// The console is shared with the shell, so its code page is put back at the end.
/// </summary>
internal sealed class Utf8Console(Encoding before) : IDisposable
{
    /// <summary>Null where nothing has to change.</summary>
    public static Utf8Console? Begin()
    {
        if (!OperatingSystem.IsWindows())
            return null;

        // Without the legacy code pages, the console's own could not be named, and so not be put back.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var before = Console.OutputEncoding;
        return TrySet(new UTF8Encoding(encoderShouldEmitUTF8Identifier: false)) ? new Utf8Console(before) : null;
    }

    public void Dispose() => TrySet(before);

    private static bool TrySet(Encoding encoding)
    {
        try
        {
            Console.OutputEncoding = encoding;
            return true;
        }
        catch (IOException)
        {
            // The process has no console.
            return false;
        }
    }
}

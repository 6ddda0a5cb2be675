using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using SppModels.Cli.Commands;
using SppModels.Cli.ConsoleIO;

namespace SppModels.Cli;

/// <summary>The list of commands, and the way from an exception to an exit code.</summary>
internal static class Spp
{
    public static int Run(string[] args, Terminal terminal)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var root = new RootCommand("Two-dimensional strip packing: low packings, and proofs of how good they are.")
        {
            new SolveCommand(terminal),
            new BoundCommand(terminal),
            new FitCommand(terminal),
            new BoxCommand(terminal),
            new MethodsCommand(terminal),
            new VerifyCommand(terminal),
            new DrawCommand(terminal),
            new ConvertCommand(terminal),
            new CompareCommand(terminal),
            new AuditCommand(terminal),
            new CrosscheckCommand(terminal),
            new ExportCommand(terminal),
            new GenerateCommand(terminal),
            new BenchCommand(terminal),
            new ReportCommand(terminal),
        };
        try
        {
            var parsed = root.Parse(
                args.Length == 0 ? ["--help"] : args,
                new ParserConfiguration { ResponseFileTokenReplacer = null }
            );
            if (parsed.Errors.Count > 0)
            {
                var error = parsed.Errors.FirstOrDefault(error => error.SymbolResult is ArgumentResult)
                    ?? parsed.Errors[0];
                throw new InputException(
                    parsed.CommandResult.Command == root
                        ? $"there is no command '{args[0]}'; choose from {string.Join(", ", root.Subcommands.Select(command => command.Name))}"
                        : $"{error.Message} See spp {parsed.CommandResult.Command.Name} --help."
                );
            }
            using var help = new StringWriter();
            var exitCode = parsed.Invoke(
                new InvocationConfiguration
                {
                    Output = help,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                }
            );
            terminal.Print(help.ToString());
            return exitCode;
        }
        catch (InputException fault)
        {
            terminal.Note($"spp: {fault.Message}");
            return ExitCodes.BadInput;
        }
        catch (Exception error)
        {
            terminal.Error.WriteLine($"spp: internal fault, please report it with the input: {error}");
            return ExitCodes.InternalFault;
        }
    }
}

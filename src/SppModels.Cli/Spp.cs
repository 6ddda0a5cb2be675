using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using SppModels.Cli.Commands;
using SppModels.Cli.ConsoleIO;

namespace SppModels.Cli;

/// <summary>The list of commands.</summary>
internal static class Spp
{
    public static int Run(string[] args, Terminal terminal)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var exitCode = ExitCodes.Answered;
        terminal.Attempt(() => exitCode = Invoke(Parse(AllCommands(terminal), args), terminal));
        return terminal.Finish(exitCode);
    }

    private static RootCommand AllCommands(Terminal terminal) =>
        new("Two-dimensional strip packing: low packings, and proofs of how good they are.")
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
            new CollectCommand(terminal),
            new BenchCommand(terminal),
            new ReportCommand(terminal),
        };

    private static ParseResult Parse(RootCommand root, string[] args)
    {
        // A word that starts with @ is then an ordinary word, and not a file of further arguments.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null };
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, configuration);
        if (parsed.Errors.Count > 0)
            throw new InputException(Complaint(root, parsed, args));
        return parsed;
    }

    private static string Complaint(RootCommand root, ParseResult parsed, string[] args)
    {
        var chosen = parsed.CommandResult.Command;
        if (chosen == root)
        {
            var names = root.Subcommands.Select(command => command.Name);
            return $"there is no command '{args[0]}'; choose from {string.Join(", ", names)}";
        }

        // A mistyped option is reported by the argument that took it for a file, so that error says the most.
        var ofArgument = parsed.Errors.FirstOrDefault(error => error.SymbolResult is ArgumentResult);
        var shown = ofArgument ?? parsed.Errors[0];
        return $"{shown.Message} See spp {chosen.Name} --help.";
    }

    private static int Invoke(ParseResult parsed, Terminal terminal)
    {
        using var help = new StringWriter();
        var configuration = new InvocationConfiguration
        {
            Output = help,
            Error = help,
            EnableDefaultExceptionHandler = false,
        };
        var exitCode = parsed.Invoke(configuration);
        terminal.Print(help.ToString());
        return exitCode;
    }
}

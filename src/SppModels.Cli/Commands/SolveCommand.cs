using System.CommandLine;
using SppModels.Cli.ConsoleIO;
using SppModels.Formats;

namespace SppModels.Cli.Commands;

internal sealed class SolveCommand : SppCommand
{
    private readonly Argument<string> path;
    private readonly Option<string?> start;
    private readonly MethodFlags method;
    private readonly RunFlags run;
    private readonly InputFlags input;
    private readonly OutputFlags output;

    public SolveCommand(Terminal terminal)
        : base(
            terminal,
            "solve",
            "Find the lowest packing, and prove how good it is.",
            "instances/workshop.txt --time-limit 10"
        )
    {
        path = Require<string>("FILE", "The instance, or - for standard input.");
        method = new MethodFlags(this, Methods.All.Select(entry => entry.Name));
        start = Declare<string?>("--start", "A saved result to start from.", "RESULT");
        (run, input, output) = (new RunFlags(this), new InputFlags(this), new OutputFlags(this));
    }

    protected override int Execute(ParseResult args)
    {
        var options = run.Apply(args, method.Read(args));
        output.Check(args, args.GetRequiredValue(path));
        InstanceFile file;
        if (args.GetValue(start) is { } saved)
        {
            var (read, packing) = input.ReadPacking(args, args.GetRequiredValue(path), saved);
            file = read.File;
            options = options with { Start = packing };
        }
        else
        {
            file = input.Read(args, args.GetRequiredValue(path));
        }
        output.CheckFormats(args, file);
        SolveResult result;
        using (var progress = new ProgressLine(Terminal, file.Units, input.IsQuiet(args)))
            result = StripSolver.Solve(
                file.Instance,
                options with
                {
                    Progress = progress.Report,
                },
                Terminal.Interrupted
            );
        Terminal.Notes(result.Run, input.IsQuiet(args));
        output.Emit(args, file, json => json.Solve(result), text => text.Solve(result), () => Plan.Of(file, result));
        return ExitCodes.Answered;
    }
}

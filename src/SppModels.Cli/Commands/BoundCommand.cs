using System.CommandLine;
using SppModels.Cli.ConsoleIO;
using SppModels.Formats;

namespace SppModels.Cli.Commands;

internal sealed class BoundCommand : SppCommand
{
    private readonly Argument<string> path;
    private readonly Option<string?> method;
    private readonly CutFlags cuts;
    private readonly Option<bool> reduce;
    private readonly Option<bool> probe;
    private readonly Option<bool> breakSymmetry;
    private readonly WarmStartFlags warmStart;
    private readonly RunFlags run;
    private readonly InputFlags input;
    private readonly OutputFlags output;

    public BoundCommand(Terminal terminal)
        : base(terminal, "bound", "Compute a lower bound on the height.", "instances/workshop.txt --cuts eastman,wide")
    {
        path = Require<string>("FILE", "The instance.");
        method = Declare<string?>(
            "--method",
            $"One of {string.Join(", ", BoundMethods.All.Select(entry => entry.Name))}. Default: auto.",
            "B",
            "-m"
        );
        cuts = new CutFlags(
            this,
            "Solve the linear relaxation with these cut families or groups (none, eastman, paper, all)."
        );
        reduce = Declare<bool>("--reduce", "Reduce the instance first.");
        probe = Declare<bool>("--probe", "With cuts: also try to refute heights.");
        breakSymmetry = Declare<bool>(
            "--break-symmetry",
            "With cuts: fix the order of one pair of items on each axis."
        );
        warmStart = new WarmStartFlags(
            this,
            "With cuts: the heuristic whose packing limits the height. Default: skyline.",
            WarmStartFlags.FixedWork
        );
        run = new RunFlags(this);
        input = new InputFlags(this);
        output = new OutputFlags(this, hasPacking: false);
    }

    protected override int Execute(ParseResult args)
    {
        var chosen = new BoundOptions
        {
            Method = args.GetValue(method) ?? "auto",
            Reduce = args.GetValue(reduce),
            Probe = args.GetValue(probe),
            BreakSymmetry = args.GetValue(breakSymmetry),
            WarmStart = warmStart.Name(args),
            WarmStartTime = warmStart.Time(args),
        };
        var options = run.Apply(args, chosen);
        var source = args.GetRequiredValue(path);
        output.Check(args, source);
        var file = input.Read(args, source);
        options = options with { Cuts = cuts.Read(args, file.Instance) };

        var quiet = input.IsQuiet(args);
        var result = BoundWithProgress(file, options, quiet);
        var answer = new OutputFlags.Answer(result.Run, quiet, json => json.Bound(result), text => text.Bound(result))
        {
            Standing = Standing.Of(file, packing: null, result.Proof),
        };
        output.Emit(args, file, answer);
        return ExitCodes.Answered;
    }

    private BoundResult BoundWithProgress(InstanceFile file, BoundOptions options, bool quiet)
    {
        using var progress = new ProgressLine(Terminal, file.Units, quiet);
        var watched = options with { Progress = progress.Report };
        return StripSolver.Bound(file.Instance, watched, Terminal.Interrupted);
    }
}

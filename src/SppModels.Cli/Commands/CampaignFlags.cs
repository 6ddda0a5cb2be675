using System.CommandLine;
using System.Globalization;
using SppModels.Cli.Campaigns;

namespace SppModels.Cli.Commands;

/// <summary>The options that say which runs a campaign has.</summary>
internal sealed class CampaignFlags(SppCommand command)
{
    private const int MostRuns = 2_000_000;

    private readonly Argument<string[]> paths = command.Require<string[]>("FILES", "Instances, or folders of them.");
    private readonly Option<string[]?> methods = command.Declare<string[]?>(
        "--method",
        "Solvers, as auto,idwalk, or one with settings, as milp:cuts=all:backend=cbc. May be repeated. Default: auto.",
        "LIST",
        "-m"
    );

    private readonly Option<string[]?> bounds = command.Declare<string[]?>(
        "--bound",
        "Bounds, as bar,dff or bar:reduce. May be repeated.",
        "LIST"
    );
    private readonly Option<string[]?> cuts = command.Declare<string[]?>(
        "--cuts",
        "One set of cut families, as eastman,wide or paper:probe. May be repeated.",
        "LIST"
    );
    private readonly Option<string[]?> fits = command.Declare<string[]?>(
        "--fit",
        "Exact methods that decide each file's own box. May be repeated.",
        "LIST"
    );
    private readonly Option<string?> seeds = command.Declare<string?>(
        "--seeds",
        "Seeds, as 1-5 or 1,7,9, in place of --seed.",
        "LIST"
    );
    private readonly Option<int?> memory = command.Declare<int?>(
        "--memory",
        "End a run that takes more. Default: its share of the machine's.",
        "MB"
    );
    private readonly RunFlags run = new(command, "For each run. Default: 1.");
    private readonly InputFlags input = new(command);

    public bool IsQuiet(ParseResult args) => input.IsQuiet(args);

    public IEnumerable<string> Paths(ParseResult args) => args.GetRequiredValue(paths);

    /// <summary>Every run, once. All that can be wrong with the files or the options shows here, before any run starts.</summary>
    public List<PlannedRun> Plan(ParseResult args)
    {
        var limits = run.Apply(args, new SolveOptions { Threads = 1 });
        Run.BudgetOf(limits, CancellationToken.None);
        if (args.GetValue(memory) < 1)
            throw new InputException("--memory must be 1 or more");
        if (Paths(args).Contains(InputFlags.StandardInput))
            throw new InputException("a campaign cannot read standard input, since each run reads its instance again");
        List<Contender> contenders =
        [
            .. Parse("solve", methods),
            .. Parse("bound", bounds),
            .. (args.GetValue(cuts) ?? []).Select(Contender.OfCuts),
            .. Parse("fit", fits),
        ];
        if (contenders.Count == 0)
            contenders.AddRange(Contender.Parse("solve", "auto"));
        var chosen = args.GetValue(seeds) is { } list ? [.. list.Split(',').SelectMany(Seeds)] : new[] { limits.Seed };
        var found = input.FindAll(args, Paths(args));
        if ((double)found.Count * contenders.Count * chosen.Length > MostRuns)
            throw new InputException($"the campaign is over the limit of {MostRuns:N0} runs");
        if (
            contenders.Exists(contender => contender.Command == "fit")
            && found.Find(one => one.File.BoxHeight is null) is { } open
        )
            throw new InputException($"{open.Path}: the file gives no height, which --fit needs");
        var runs =
            from one in found
            let path = Path.GetFullPath(one.Path)
            let instance = RecordedInstance.Of(
                one.File,
                one.Number is null
                    ? Path.GetFileName(Path.GetDirectoryName(path)) ?? ""
                    : Path.GetFileNameWithoutExtension(path)
            )
            let reading = input
                .Tokens(args)
                .Concat(one.Number is null ? [] : ["--select", $"{one.Number}"])
                .Prepend(path)
                .ToList()
            from contender in contenders
            let options = new RecordedOptions(
                contender.Command,
                contender.Arguments,
                limits.WorkLimit ?? limits.TimeLimit.TotalSeconds,
                limits.Threads,
                limits.WorkLimit is not null,
                args.GetValue(memory)
            )
            from seed in chosen
            select new PlannedRun(one.File, reading, instance, contender.Name, options, seed);
        return [.. runs.DistinctBy(one => one.Key)];

        IEnumerable<Contender> Parse(string verb, Option<string[]?> option) =>
            (args.GetValue(option) ?? []).SelectMany(text => Contender.Parse(verb, text));
    }

    private static IEnumerable<long> Seeds(string range)
    {
        var ends = Array.ConvertAll(range.Split('-'), end =>
            long.TryParse(end, NumberStyles.AllowLeadingWhite, CultureInfo.InvariantCulture, out var seed) ? seed : -1
        );
        return ends is [>= 0] or [>= 0, >= 0] && ends[^1] - ends[0] is >= 0 and < MostRuns
            ? Enumerable.Range(0, (int)(ends[^1] - ends[0]) + 1).Select(k => ends[0] + k)
            : throw new InputException($"--seeds takes numbers and ranges, as in 1-5 or 1,7,9, not '{range}'");
    }
}

using System.Globalization;
using SppModels.Formats;
using SppModels.Lab;

namespace SppModels.Cli.Commands;

/// <summary>The options that say which runs a campaign has.</summary>
internal sealed class CampaignFlags(SppCommand command)
{
    /// <summary>The whole plan is held in memory.</summary>
    private const int MostRuns = 2_000_000;

    private readonly Operand<string[]> paths = command.Require<string[]>("FILES", "Instances, or folders of them.");
    private readonly Flag<string[]?> methods = command.Declare<string[]?>(
        "--method",
        "Solvers, as auto,idwalk, or one with settings, as milp:cuts=all:backend=cbc. May be repeated. Default: auto.",
        "LIST",
        "-m"
    );
    private readonly Flag<string[]?> bounds = command.Declare<string[]?>(
        "--bound",
        "Bounds, as bar,dff or bar:reduce. May be repeated.",
        "LIST"
    );
    private readonly Flag<string[]?> cuts = command.Declare<string[]?>(
        "--cuts",
        "One set of cut families, as eastman,wide or paper:probe. May be repeated.",
        "LIST"
    );
    private readonly Flag<string[]?> fits = command.Declare<string[]?>(
        "--fit",
        "Exact methods that decide each file's own box. May be repeated.",
        "LIST"
    );
    private readonly Flag<string?> seeds = command.Declare<string?>(
        "--seeds",
        "Seeds, as 1-5 or 1,7,9, in place of --seed.",
        "LIST"
    );
    private readonly Flag<int?> memory = command.Declare<int?>(
        "--memory",
        "End a run that takes more. Default: its share of the machine's.",
        "MB"
    );
    private readonly Flag<string?> proofs = command.Declare<string?>(
        "--proof",
        "Have each solver's run write a proof into this folder, and check it.",
        "FOLDER"
    );
    private readonly RunFlags run = new(command, "For each run. Default: 1.");
    private readonly InputFlags input = new(command);

    public IEnumerable<string> Paths() => paths.Value;

    /// <summary>
    /// Every run, once. All that can be wrong with the files or the options shows here, before any run starts.
    /// </summary>
    public List<PlannedRun> Plan()
    {
        var limits = run.Apply(new SolveOptions { Threads = 1 });

        // Making a budget checks the limits.
        Run.BudgetOf(limits, CancellationToken.None);
        var megabytes = memory.Value;
        if (megabytes < 1)
            throw new InputException("--memory must be 1 or more");
        if (Paths().Contains(InputFlags.StandardInput))
            throw new InputException("a campaign cannot read standard input, since each run reads its instance again");

        var contenders = Contenders();
        var chosenSeeds = Seeds() ?? [limits.Seed];
        var instances = input.FindAll(Paths());
        if ((double)instances.Count * contenders.Count * chosenSeeds.Length > MostRuns)
            throw new InputException($"the campaign is over the limit of {MostRuns:N0} runs");
        if (contenders.Exists(contender => contender.Command == Contender.Fit))
            CheckThatEachHasABox(instances);

        var proofFolder = MakeProofFolder(instances);
        if (proofFolder is not null)
            contenders = contenders.ConvertAll(contender => contender.WithProof());

        var runs = new List<PlannedRun>();
        foreach (var found in instances)
        {
            var instance = RecordedInstance.Of(found.File, SetOf(found));
            var reading = ReadingOf(found);
            foreach (var contender in contenders)
            {
                var options = OptionsOf(contender, limits, megabytes);
                foreach (var seed in chosenSeeds)
                    runs.Add(
                        new PlannedRun(found.File, reading, instance, contender.Name, options, seed)
                        {
                            ProofFolder = proofFolder,
                        }
                    );
            }
        }
        return [.. runs.DistinctBy(planned => planned.Key)];
    }

    private static void CheckThatEachHasABox(List<InputFlags.Found> instances)
    {
        if (instances.Find(found => found.File.BoxHeight is null) is { } open)
            throw new InputException($"{open.Path}: the file gives no height, which --fit needs");
    }

    /// <summary>The name of an instance's folder, or of its file if that holds several.</summary>
    private static string SetOf(InputFlags.Found found)
    {
        var path = Path.GetFullPath(found.Path);
        if (found.Number is not null)
            return Path.GetFileNameWithoutExtension(path);
        return Path.GetFileName(Path.GetDirectoryName(path)) ?? "";
    }

    private static RecordedOptions OptionsOf(Contender contender, SolveOptions limits, int? megabytes) =>
        new(
            contender.Command,
            contender.Arguments,
            Limit: limits.WorkLimit ?? limits.TimeLimit.TotalSeconds,
            limits.Threads,
            CountsWork: limits.WorkLimit is not null,
            megabytes
        );

    /// <param name="range">One seed, or the first and the last, as in <c>1-5</c>.</param>
    private static IEnumerable<long> SeedsIn(string range)
    {
        var ends = range.Split('-');
        var first = ParseSeed(ends[0]);
        var last = ParseSeed(ends[^1]);
        if (ends.Length > 2 || first is null || last is null || last < first || last - first >= MostRuns)
            throw new InputException($"--seeds takes numbers and ranges, as in 1-5 or 1,7,9, not '{range}'");
        var count = (int)(last.Value - first.Value) + 1;
        return Enumerable.Range(0, count).Select(offset => first.Value + offset);
    }

    private static long? ParseSeed(string word) =>
        long.TryParse(word, NumberStyles.AllowLeadingWhite, CultureInfo.InvariantCulture, out var seed) ? seed : null;

    /// <summary>Its full path, or null if no proofs are asked for.</summary>
    private string? MakeProofFolder(List<InputFlags.Found> instances)
    {
        if (proofs.Value is not { } folder)
            return null;
        if (instances.Find(found => found.File.Instance.HasObstacles) is { } uncovered)
            throw new InputException($"{uncovered.Path}: {ProofChecker.ObstacleRefusal}");
        return OutputFile.MakeFolder(folder, "folder of proofs");
    }

    /// <summary>Null if the user gave no list.</summary>
    private long[]? Seeds() => seeds.Value?.Split(',').SelectMany(SeedsIn).ToArray();

    private List<Contender> Contenders()
    {
        List<Contender> contenders =
        [
            .. Given(methods).SelectMany(list => Contender.Parse(Contender.Solve, list)),
            .. Given(bounds).SelectMany(list => Contender.Parse(Contender.Bound, list)),
            .. Given(cuts).Select(Contender.OfCuts),
            .. Given(fits).SelectMany(list => Contender.Parse(Contender.Fit, list)),
        ];
        if (contenders.Count == 0)
            contenders.AddRange(Contender.Parse(Contender.Solve, "auto"));
        return contenders;

        string[] Given(Flag<string[]?> option) => option.Value ?? [];
    }

    /// <summary>The words that make a run's process read this instance.</summary>
    private List<string> ReadingOf(InputFlags.Found found)
    {
        List<string> words = [Path.GetFullPath(found.Path), .. input.Words()];
        if (found.Number is { } number)
            words.AddRange("--select", $"{number}");
        return words;
    }
}

using System.Globalization;
using SppModels.Cuts;

namespace SppModels.Lab;

/// <summary>
/// One of the things that a campaign compares: a solver, a bound or a set of cuts, with its settings.
/// </summary>
/// <param name="Name">What reports call it.</param>
/// <param name="Command">The command that runs it.</param>
/// <param name="Arguments">That command's arguments, in a fixed order, since they are part of a run's key.</param>
internal sealed record Contender(string Name, string Command, IReadOnlyList<string> Arguments)
{
    public const string Solve = "solve";
    public const string Bound = "bound";
    public const string Fit = "fit";

    /// <summary>The last argument of a run that writes a proof. Its path is no part of the run's key.</summary>
    public const string ProofOption = "--proof";

    /// <summary>The settings of a solver that are options of its command. All others are parameters.</summary>
    private static readonly string[] SolverOptions = ["cuts", "backend", "warm-start", "warm-start-time"];

    /// <summary>The settings of a bound that take a value.</summary>
    private static readonly string[] BoundOptionNames = ["cuts", "warm-start", "warm-start-time"];

    /// <summary>The settings of a bound that take no value.</summary>
    private static readonly string[] BoundSwitches = ["reduce", "probe", "break-symmetry"];

    /// <summary>
    /// Reads <c>a,b,c</c>, of which the last may have settings, as in <c>milp:cuts=eastman,wide:backend=cbc</c>.
    /// </summary>
    /// <exception cref="InputException">The command would refuse it on every instance.</exception>
    public static IEnumerable<Contender> Parse(string command, string text)
    {
        // A comma after the first colon is part of a setting's value.
        var beforeSettings = text.Split(':')[0];
        var count = beforeSettings.Split(',').Length;
        var entries = text.Split(',', count, StringSplitOptions.TrimEntries);
        return entries.Select(entry => ParseOne(command, entry));
    }

    /// <summary>
    /// Reads a list of cut families, which may be followed by a bound's settings, as in <c>paper:probe</c>.
    /// </summary>
    public static Contender OfCuts(string list)
    {
        var bound = ParseOne(Bound, $"cuts:cuts={list}");
        return bound with { Name = $"cuts {list}" };
    }

    /// <summary>The same, writing a proof. A bound has its certificate instead.</summary>
    public Contender WithProof() => Command == Bound ? this : this with { Arguments = [.. Arguments, ProofOption] };

    private static Contender ParseOne(string command, string entry)
    {
        var words = entry.Split(':', StringSplitOptions.TrimEntries);
        var method = words[0];
        var settings = ParseSettings(words[1..]);
        var name = string.Join(':', settings.Select(Describe).Prepend(method));
        if (command == Bound)
            CheckBound(method, settings);
        else
            CheckSolver(method, settings, mustBeExact: command == Fit);

        var settingWords = command == Bound ? settings.SelectMany(BoundWords) : settings.SelectMany(SolverWords);
        string[] arguments = ["--method", method, .. settingWords];
        return new Contender(command == Solve ? name : $"{command} {name}", command, arguments);
    }

    /// <summary>
    /// Reads words such as <c>backend=cbc</c>. One with no value, such as <c>probe</c>, gets an empty one.
    /// </summary>
    private static SortedDictionary<string, string> ParseSettings(string[] words)
    {
        var settings = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var word in words)
        {
            var parts = word.Split('=', 2);
            settings[parts[0]] = parts is [_, var value] ? value : "";
        }
        return settings;
    }

    private static string Describe(KeyValuePair<string, string> setting) =>
        setting.Value.Length == 0 ? setting.Key : $"{setting.Key}={setting.Value}";

    private static void CheckSolver(string method, SortedDictionary<string, string> settings, bool mustBeExact)
    {
        var options = new SolveOptions
        {
            Method = method,
            Cuts = CutsIn(settings),
            Backend = settings.GetValueOrDefault("backend"),
            WarmStart = settings.GetValueOrDefault("warm-start"),
            WarmStartTime = WarmStartTimeIn(settings),
            Parameters = settings.ExceptBy(SolverOptions, setting => setting.Key).ToDictionary(),
        };
        if (mustBeExact)
            Methods.CreateExact(options);
        else
            Methods.Create(options);
    }

    private static void CheckBound(string method, SortedDictionary<string, string> settings)
    {
        foreach (var setting in settings)
        {
            var isSwitch = BoundSwitches.Contains(setting.Key) && setting.Value.Length == 0;
            if (!isSwitch && !BoundOptionNames.Contains(setting.Key))
            {
                const string Known =
                    "reduce, probe, break-symmetry, cuts=LIST, warm-start=M and warm-start-time=SECONDS";
                throw new InputException($"a bound's settings are {Known}, not '{Describe(setting)}'");
            }
        }
        var options = new BoundOptions
        {
            Method = method,
            Cuts = CutsIn(settings),
            Probe = settings.ContainsKey("probe"),
            BreakSymmetry = settings.ContainsKey("break-symmetry"),
            WarmStart = settings.GetValueOrDefault("warm-start"),
            WarmStartTime = WarmStartTimeIn(settings),
        };
        BoundMethods.Find(options);
    }

    private static IReadOnlyList<ICutFamily>? CutsIn(SortedDictionary<string, string> settings) =>
        settings.TryGetValue("cuts", out var list) ? CutFamilies.Parse(list) : null;

    private static TimeSpan? WarmStartTimeIn(SortedDictionary<string, string> settings)
    {
        if (!settings.TryGetValue("warm-start-time", out var text))
            return null;
        if (
            !double.TryParse(text, CultureInfo.InvariantCulture, out var seconds)
            || seconds is not (>= 0 and <= int.MaxValue)
        )
            throw new InputException($"warm-start-time needs a number of seconds, not '{text}'");
        return TimeSpan.FromSeconds(seconds);
    }

    private static string[] SolverWords(KeyValuePair<string, string> setting)
    {
        var (name, value) = setting;
        return SolverOptions.Contains(name) ? [$"--{name}", value] : ["--param", $"{name}={value}"];
    }

    private static string[] BoundWords(KeyValuePair<string, string> setting) =>
        BoundOptionNames.Contains(setting.Key) ? [$"--{setting.Key}", setting.Value] : [$"--{setting.Key}"];
}

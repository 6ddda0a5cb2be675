using SppModels.Cuts;

namespace SppModels.Cli.Campaigns;

/// <summary>One of the things that a campaign compares: a solver, a bound or a set of cuts, with its settings.</summary>
/// <param name="Name">What reports call it.</param>
/// <param name="Command">The command that runs it.</param>
/// <param name="Arguments">That command's arguments, in a fixed order.</param>
internal sealed record Contender(string Name, string Command, IReadOnlyList<string> Arguments)
{
    /// <summary>Reads <c>a,b,c</c>, of which the last may have settings, as in <c>milp:cuts=eastman,wide:backend=cbc</c>.</summary>
    /// <exception cref="InputException">The command would refuse it on every instance.</exception>
    public static IEnumerable<Contender> Parse(string command, string text)
    {
        foreach (var one in text.Split(',', text.Split(':')[0].Split(',').Length, StringSplitOptions.TrimEntries))
        {
            var words = one.Split(':', StringSplitOptions.TrimEntries);
            var settings = new SortedDictionary<string, string>(StringComparer.Ordinal);
            foreach (var pair in words.Skip(1).Select(word => word.Split('=', 2)))
                settings[pair[0]] = pair is [_, var value] ? value : "";
            var name = string.Join(
                ':',
                settings
                    .Select(pair => pair.Value.Length == 0 ? pair.Key : $"{pair.Key}={pair.Value}")
                    .Prepend(words[0])
            );
            yield return command == "bound"
                ? new Contender($"bound {name}", command, Bound(words[0], settings))
                : new Contender(
                    command == "fit" ? $"fit {name}" : name,
                    command,
                    Solver(words[0], settings, mustBeExact: command == "fit")
                );
        }
    }

    /// <summary>Reads a list of cut families, which may be followed by a bound's settings, as in <c>paper:probe</c>.</summary>
    public static Contender OfCuts(string list) =>
        Parse("bound", $"cuts:cuts={list}").Single() with
        {
            Name = $"cuts {list}",
        };

    private static string[] Solver(string method, SortedDictionary<string, string> settings, bool mustBeExact)
    {
        string[] flags = ["cuts", "backend", "warm-start"];
        var options = new SolveOptions
        {
            Method = method,
            Cuts = settings.TryGetValue("cuts", out var cuts) ? CutFamilies.Parse(cuts) : null,
            Backend = settings.GetValueOrDefault("backend"),
            WarmStart = settings.GetValueOrDefault("warm-start"),
            Parameters = settings.ExceptBy(flags, pair => pair.Key).ToDictionary(),
        };
        _ = mustBeExact ? Methods.CreateExact(options) : Methods.Create(options);
        return
        [
            "--method",
            method,
            .. settings.SelectMany(pair =>
                flags.Contains(pair.Key)
                    ? [$"--{pair.Key}", pair.Value]
                    : new[] { "--param", $"{pair.Key}={pair.Value}" }
            ),
        ];
    }

    private static string[] Bound(string method, SortedDictionary<string, string> settings)
    {
        foreach (var (name, value) in settings)
        {
            if (name != "cuts" && (value.Length > 0 || name is not ("reduce" or "probe" or "break-symmetry")))
                throw new InputException(
                    $"a bound's settings are reduce, probe, break-symmetry and cuts=LIST, not '{name}{(value.Length > 0 ? "=" : "")}{value}'"
                );
        }
        BoundMethods.Find(
            new BoundOptions
            {
                Method = method,
                Cuts = settings.TryGetValue("cuts", out var cuts) ? CutFamilies.Parse(cuts) : null,
                Probe = settings.ContainsKey("probe"),
                BreakSymmetry = settings.ContainsKey("break-symmetry"),
            }
        );
        return
        [
            "--method",
            method,
            .. settings.SelectMany(pair => pair.Key == "cuts" ? ["--cuts", pair.Value] : new[] { $"--{pair.Key}" }),
        ];
    }
}

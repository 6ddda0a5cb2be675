using System.CommandLine;
using SppModels.Cuts;

namespace SppModels.Cli.Commands;

/// <summary>The options that choose and set up a method that looks for packings.</summary>
internal sealed class MethodFlags(SppCommand command, IEnumerable<string> names)
{
    private readonly Option<string?> method = command.Declare<string?>(
        "--method",
        $"One of {string.Join(", ", names)}. Default: auto.",
        "M",
        "-m"
    );
    private readonly Option<string[]?> parameters = command.Declare<string[]?>(
        "--param",
        "Set one of the method's parameters, which spp methods lists. May be repeated.",
        "NAME=VALUE",
        "-p"
    );
    private readonly Option<string?> cuts = command.Declare<string?>(
        "--cuts",
        "The cut families of milp. Default: eastman,wide.",
        "LIST"
    );
    private readonly Option<string?> backend = command.Declare<string?>(
        "--backend",
        "The solver behind milp (sat, scip or cbc) or contiguous (sat or scip). Default: the first.",
        "NAME"
    );
    private readonly Option<string?> warmStart = command.Declare<string?>(
        "--warm-start",
        "The heuristic that runs before a model. Default: skyline.",
        "M"
    );

    public SolveOptions Read(ParseResult args) =>
        new()
        {
            Method = args.GetValue(method) ?? "auto",
            Parameters = ReadParameters(args),
            Cuts = args.GetValue(cuts) is { } list ? CutFamilies.Parse(list) : null,
            Backend = args.GetValue(backend),
            WarmStart = args.GetValue(warmStart),
        };

    private Dictionary<string, string> ReadParameters(ParseResult args)
    {
        var values = new Dictionary<string, string>();
        foreach (var pair in args.GetValue(parameters) ?? [])
        {
            if (pair.Split('=', 2) is not [var name, var value])
                throw new InputException($"--param needs NAME=VALUE, not '{pair}'");
            values[name] = value;
        }
        return values;
    }
}

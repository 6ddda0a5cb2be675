using System.CommandLine;
using SppModels.Formats;

namespace SppModels.Cli.Commands;

/// <summary>The options that say where a result goes.</summary>
/// <param name="command">The command.</param>
/// <param name="hasPacking">Whether its results hold packings, and so can be drawn.</param>
internal sealed class OutputFlags(SppCommand command, bool hasPacking = true)
{
    private readonly Option<bool> json = command.Declare<bool>("--json", "Print the result as one JSON object.");
    private readonly Option<string[]?> output = command.Declare<string[]?>(
        "--output", hasPacking ? "Also save as .json, .csv, .svg, .dxf or .html, or as solution.csv for packingsolver. May be repeated." : "Also save as .json.", "FILE", "-o");

    /// <summary>Fails before the search, and not after it, if a file cannot be written.</summary>
    public void Check(ParseResult args, string inputPath)
    {
        var paths = args.GetValue(output) ?? [];
        foreach (var path in paths)
        {
            if (ResultFile.FormatOf(path) != ResultFile.Json && !hasPacking)
                throw new InputException($"{path}: a bound has no packing to draw or list, so the name must end in .json");
        }
        OutputFile.CheckAllWritable(paths, inputPath);
    }

    public void Emit(ParseResult args, InstanceFile file, Action<ResultJson> fields, Action text, Func<Plan?>? plan = null)
    {
        if (args.GetValue(json))
            ResultJson.Write(command.Terminal.Output, file, fields);
        else
            text();
        foreach (var path in args.GetValue(output) ?? [])
        {
            if (ResultFile.FormatOf(path) == ResultFile.Json)
                OutputFile.Write(path, stream => ResultJson.Write(stream, file, fields));
            else if (plan?.Invoke() is { } drawn)
                ResultFile.Write(path, drawn);
            else
                command.Terminal.Note($"{path} is not written: there is no packing.");
        }
    }
}

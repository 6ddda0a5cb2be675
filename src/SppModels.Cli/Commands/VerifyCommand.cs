using System.CommandLine;
using System.Text.Json.Nodes;
using SppModels.Cli.ConsoleIO;
using SppModels.Cli.Reports;
using SppModels.Formats;

namespace SppModels.Cli.Commands;

internal sealed class VerifyCommand : SppCommand
{
    /// <summary>The decimal places of thickness and widthness.</summary>
    private const int LayerDigits = 2;

    private readonly Argument<string> path;
    private readonly Argument<string> resultPath;
    private readonly InputFlags input;
    private readonly Option<bool> json;

    public VerifyCommand(Terminal terminal)
        : base(
            terminal,
            "verify",
            "Check a saved packing and its bound's certificate, with no solver.",
            "instances/workshop.txt result.json"
        )
    {
        path = Require<string>("FILE", "The instance.");
        resultPath = Require<string>("RESULT", "Our JSON or CSV, packingsolver's solution CSV, or a list of w h x y.");
        input = new InputFlags(this);
        json = Declare<bool>("--json", "Print the verdict as one JSON object.");
    }

    protected override int Execute(ParseResult args)
    {
        var result = input.ReadWithResult(args, args.GetRequiredValue(path), args.GetRequiredValue(resultPath));
        if (args.GetValue(json))
            Terminal.Line(Json(result).ToJsonString());
        else
            Verdicts(result).ForEach(Terminal.Line);
        return result.Check.Fault is null ? ExitCodes.Answered : ExitCodes.FoundFault;
    }

    private static JsonObject Json(CheckedResult result)
    {
        var (file, saved, check, taken) = result;
        return new JsonObject
        {
            ["schema"] = ResultJson.Schema,
            ["name"] = file.Instance.Name,
            ["status"] = check.Fault is null ? "valid" : "invalid",
            ["claim"] = check.Claim,
            ["fault"] = check.Fault,
            ["width"] = file.Units.Extent(file.Instance.Width),
            ["unit"] = file.Units.Name,
            ["kerf"] = file.Units.Kerf,
            ["margin"] = file.Units.Margin,
            ["fromResult"] = taken,
            ["height"] = check.Packing is { } packing ? file.Units.Extent(packing.Height) : null,
            ["thickness"] = Table.Round(check.Packing?.Thickness(), LayerDigits),
            ["widthness"] = Table.Round(check.Packing?.Widthness(), LayerDigits),
            ["lowerBound"] = saved.LowerBound,
            ["certified"] = check.IsCertified,
            ["evidence"] = check.Evidence is { } evidence ? ResultJson.Word(evidence) : null,
        };
    }

    /// <summary>A verdict holds only under the values that the result brought along, so each line names them.</summary>
    private static List<string> Verdicts(CheckedResult result)
    {
        var (file, saved, check, taken) = result;
        var proviso = taken.Count == 0 ? "" : $" (taken from the result: {result.TakenText})";
        if (check.Fault is not null)
            return [$"invalid: {check.Fault}{proviso}"];
        var lines = new List<string>();
        if (check.Packing is { } packing)
            lines.Add(PackingVerdict(file, packing) + proviso);
        if (check.Evidence is { } evidence)
            lines.Add(BoundVerdict(saved, evidence) + proviso);
        return lines;
    }

    private static string PackingVerdict(InstanceFile file, Packing packing)
    {
        var height = file.Units.Extent(packing.Height);
        var thickness = Table.Round(packing.Thickness(), LayerDigits);
        var widthness = Table.Round(packing.Widthness(), LayerDigits);
        return $"valid: {file.Instance.CopyCount} copies are packed to height {height}, "
            + $"with thickness {thickness} and widthness {widthness}";
    }

    private static string BoundVerdict(SavedResult saved, Evidence evidence)
    {
        if (evidence == Evidence.Certificate)
            return $"valid: the certificate proves the lower bound {saved.LowerBound}";
        var basis = evidence == Evidence.Search ? "a search" : "floating-point arithmetic";
        return $"not checked: the lower bound {saved.LowerBound} rests on {basis}, and has no certificate";
    }
}

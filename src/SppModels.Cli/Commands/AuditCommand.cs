using System.CommandLine;
using System.Text.Json;
using SppModels.Cli.ConsoleIO;
using SppModels.Cli.Reports;
using SppModels.Cuts;
using SppModels.Formats;

namespace SppModels.Cli.Commands;

internal sealed class AuditCommand : SppCommand
{
    private readonly Argument<string[]> paths;
    private readonly CutFlags cuts;
    private readonly RunFlags run;
    private readonly InputFlags input;
    private readonly Option<bool> json;

    public AuditCommand(Terminal terminal)
        : base(
            terminal,
            "audit",
            "Look for a real packing that a generated cut removes. The time limit is for each file.",
            "instances/pinwheel.txt --cuts spt,floor"
        )
    {
        paths = Require<string[]>("FILES", "Small instances, or folders of them.");
        cuts = new CutFlags(this, "The families to audit. Default: all.");
        run = new RunFlags(this);
        input = new InputFlags(this);
        json = Declare<bool>("--json", "Print the outcome as one JSON object.");
    }

    /// <summary>Prints the outcomes, and returns the exit code.</summary>
    public static int Report(Terminal terminal, List<(InstanceFile File, AuditResult Result)> audits, bool asJson)
    {
        if (asJson)
        {
            terminal.Print(stream => ResultJson.Write(stream, writer => WriteAudits(writer, audits)));
        }
        else
        {
            foreach (var (file, result) in audits)
                new ResultText(terminal, file).Audit(result);
        }
        return audits.Exists(audit => audit.Result.Violations.Count > 0) ? ExitCodes.FoundFault : ExitCodes.Answered;
    }

    protected override int Execute(ParseResult args)
    {
        var limits = run.Apply(args, new BoundOptions());
        var audits = new List<(InstanceFile File, AuditResult Result)>();
        foreach (var file in input.ReadAll(args, args.GetRequiredValue(paths)))
        {
            if (Terminal.Interrupted.IsCancellationRequested)
                break;

            // With no common start, each file has the whole limit.
            var options = limits with { Cuts = cuts.Read(args, file.Instance), Started = null };
            audits.Add((file, StripSolver.Audit(file.Instance, options, Terminal.Interrupted)));
        }
        return Report(Terminal, audits, args.GetValue(json));
    }

    private static void WriteAudits(Utf8JsonWriter json, List<(InstanceFile File, AuditResult Result)> audits)
    {
        json.WriteStartArray("instances");
        foreach (var (file, result) in audits)
            WriteAudit(json, file, result);
        json.WriteEndArray();
    }

    private static void WriteAudit(Utf8JsonWriter json, InstanceFile file, AuditResult result)
    {
        json.WriteStartObject();
        json.WriteString("name", file.Instance.Name);
        json.WriteNumber("proved", result.Proved);
        json.WriteNumber("undecided", result.Undecided);
        json.WriteBoolean("stopped", result.WasStopped);
        json.WriteStartArray("violations");
        foreach (var violation in result.Violations)
            WriteViolation(json, file, violation);
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteViolation(Utf8JsonWriter json, InstanceFile file, CutViolation violation)
    {
        json.WriteStartObject();
        json.WriteString("family", violation.Family);
        json.WriteString("cut", violation.Cut.ToString());
        json.WriteNumber("leftSide", violation.LeftSide);
        new ResultJson(json, file).Placements(violation.Packing);
        json.WriteEndObject();
    }
}

namespace SppModels.Formats;

/// <summary>
/// Refuses packingsolver's files where they pose a problem other than strip packing, which an answer of ours would
/// seem to solve. Profits, costs and groups need no check: they count only under parameters that are refused.
/// </summary>
/// <param name="items">The items file.</param>
/// <param name="draft">What was read from it and from its bins.</param>
/// <param name="options">The user's options.</param>
internal sealed class PackingSolverProblem(Source items, Draft draft, ReadOptions options)
{
    /// <summary>packingsolver's value for a limit that is not set.</summary>
    private const int Unset = -1;

    private static readonly string[] Trims = ["LEFT_TRIM", "RIGHT_TRIM", "BOTTOM_TRIM", "TOP_TRIM"];

    /// <summary>Also adds the defects to the draft. The paths are null for files that are not there.</summary>
    public void Check(string? binsPath, string? defectsPath, string? parametersPath)
    {
        var bins = PackingSolverTable.Read(binsPath, "WIDTH", options.Encoding);
        if (PackingSolverTable.Read(parametersPath, "NAME", options.Encoding) is { } parameters)
        {
            foreach (var row in parameters.Rows)
                CheckParameter(parameters, row, bins);
        }
        CheckCopies();
        if (options.IgnoreWidth)
            return;
        if (bins is not null)
            CheckBins(bins);
        if (PackingSolverTable.Read(defectsPath, "X", options.Encoding) is { } defects)
            ReadDefects(defects, bins);
    }

    private static bool IsOneBin(PackingSolverTable? bins)
    {
        if (bins is null)
            return true;
        var rows = bins.Rows.ToList();
        return rows.Count == 1 && bins.Number(rows[0], "COPIES") is null or 1;
    }

    /// <summary>packingsolver takes both open-dimension-y and OpenDimensionY.</summary>
    private static string Word(string value) => value.Replace("-", "", StringComparison.Ordinal).ToLowerInvariant();

    private static string WidthOption(Cell width) =>
        width.Text.Length > 0 ? $"with ReadOptions.Width = {width.Text}" : "and ReadOptions.Width";

    private void CheckParameter(PackingSolverTable parameters, Row row, PackingSolverTable? bins)
    {
        var name = parameters.At(row, "NAME").Text;
        var value = parameters.At(row, "VALUE").Text;
        var word = Word(value);
        var number = parameters.Number(row, "VALUE");
        var isMinimum = name.StartsWith("min", StringComparison.Ordinal);
        var isMaximum = name.StartsWith("max", StringComparison.Ordinal);
        var setting = $"{name} is {Source.Quote(value)}";
        switch (name)
        {
            // These leave the problem as it is.
            case "objective" when word is "opendimensiony" or "ody" or "default":
            case "objective" when (word is "feasibility" or "f") && IsOneBin(bins):
            case "unloading_constraint" when word is "none":
            case "cut_thickness" when number == 0 || options.Kerf > 0:
            case var _ when isMinimum && number == 0:
            case var _ when isMaximum && number == Unset:
                break;
            case "objective" when word is "opendimensionx" or "odx":
                var turned = $"with ReadOptions.Transpose {WidthOption(draft.BoxHeight)}";
                throw Refusal(parameters, row, $"{setting}, so the strip runs along x", turned);
            case "objective":
                throw Refusal(parameters, row, $"{setting}, which is not strip packing");
            case "unloading_constraint":
                throw Refusal(parameters, row, $"{setting}, but no order of unloading is kept");
            case "cut_thickness":
                throw parameters.Source.Fault(row.Line, $"{setting}: give it as ReadOptions.Kerf, or {ItemsAlone()}");
            case "number_of_stages" or "cut_type" or "first_stage_orientation":
            case var _ when isMinimum || isMaximum:
                throw Refusal(
                    parameters,
                    row,
                    $"{setting}, but only ReadOptions.Guillotine and ReadOptions.Stages set rules for the cuts"
                );
            default:
                items.Notes.Add($"Ignored in {Path.GetFileName(parameters.Source.Name)}: {Source.Quote(name)}.");
                break;
        }
    }

    private void CheckCopies()
    {
        if (ItemsWith("COPIES_MIN") is not { } table)
            return;
        foreach (var row in table.Rows)
        {
            var least = table.Number(row, "COPIES_MIN");
            if (least != Unset && least < table.Number(row, "COPIES"))
                throw Refusal(table, row, "COPIES_MIN makes some copies optional, but every copy is packed");
        }
    }

    /// <summary>The defects of one bin are blocked areas. Those of several have no places on one strip.</summary>
    private void ReadDefects(PackingSolverTable defects, PackingSolverTable? bins)
    {
        var isOneBin = IsOneBin(bins);
        foreach (var row in defects.Rows)
        {
            if (!isOneBin || defects.Number(row, "BIN") is not (null or 0))
                throw Refusal(defects, row, "there are defects and several bins, which make no single strip");
            var corner = new DraftPlace(defects.At(row, "X"), defects.At(row, "Y"));
            var width = defects.At(row, "WIDTH");
            var height = defects.At(row, "HEIGHT");
            draft.Blocked.Add(new DraftArea(defects.Source, row.Line, corner, width, height));
        }
    }

    private void CheckBins(PackingSolverTable bins)
    {
        var weights = ItemsWith("WEIGHT");
        var itemsWeigh = weights is not null && weights.Rows.Any(row => weights.Number(row, "WEIGHT") > 0);
        foreach (var row in bins.Rows)
        {
            if (Array.Find(Trims, trim => bins.Number(row, trim) > 0) is { } trimmed)
                throw Refusal(bins, row, $"{trimmed} is set, but only ReadOptions.Margin keeps parts off the edges");
            var limitsWeight = bins.Number(row, "MAXIMUM_WEIGHT") >= 0 || bins.Number(row, "IS_SEMI_TRAILER_TRUCK") > 0;
            if (itemsWeigh && limitsWeight)
                throw Refusal(bins, row, "the bin limits the items' weight, but a strip has no such limit");
        }
    }

    /// <summary>Reads a copy of the source, so that its notes are not made twice.</summary>
    private PackingSolverTable? ItemsWith(string heading) =>
        PackingSolverTable.In(new Source(items.Name, items.Bytes), heading, options.Encoding);

    private InputException Refusal(PackingSolverTable table, Row row, string cause, string? strip = null) =>
        table.Source.Fault(row.Line, $"{cause}; {ItemsAlone(strip)}");

    private string ItemsAlone(string? strip = null) =>
        $"to pack the items alone, give {Source.AsFormat("cutlist")} {strip ?? WidthOption(draft.Width)}";
}

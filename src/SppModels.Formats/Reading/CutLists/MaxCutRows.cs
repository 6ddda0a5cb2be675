namespace SppModels.Formats;

/// <summary>
/// MaxCut's export lists hardware, labour, edging and groups among the panels. The first cell says which.
/// </summary>
internal static class MaxCutRows
{
    public static bool IsNoPanel(Source source, Row row, PartCells part)
    {
        var type = row[0].Text;
        if (type == "Input Group" && !part.Quantity.IsEmpty && CellText.Count(part.Quantity) != 1)
        {
            const string Advice = "multiply the quantities of its panels by it, and set it to 1";
            throw source.Fault(row.Line, $"this group has the quantity {Source.Quote(part.Quantity.Text)}: {Advice}");
        }
        return type is "Input Group" or "Input Hardware" or "Input Labour" or "Input Labor" or "Input Edging";
    }
}

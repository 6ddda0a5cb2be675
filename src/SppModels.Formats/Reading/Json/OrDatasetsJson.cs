using System.Text.Json;
using static SppModels.Formats.JsonText;

namespace SppModels.Formats;

/// <summary>Reads the instances of the OR-Datasets collection.</summary>
internal sealed class OrDatasetsJson(Source source, JsonText json)
{
    public Draft Read(Dictionary<string, JsonElement> top)
    {
        var draft = new Draft("or-datasets-json", json.LineOfField(top, "Objects"));
        var sheets = new List<(Cell Width, Cell Height)>();
        foreach (var (_, sheet) in json.Entries(top, "Objects"))
            sheets.Add((CellOf(sheet, "Length"), CellOf(sheet, "Height")));
        draft.SetStock(sheets);
        foreach (var (line, item) in json.Entries(top, "Items"))
            draft.Items.Add(ItemOf(item, line, draft.Items.Count));
        return draft;
    }

    private DraftItem ItemOf(Dictionary<string, JsonElement> item, int line, int row)
    {
        var demand = CellOf(item, "Demand");
        var mostCopies = CellOf(item, "DemandMax");
        var width = CellOf(item, "Length");
        var height = CellOf(item, "Height");

        // Knapsack instances demand no copies, and give only the most that may be cut.
        var demandsNone = demand.Text.Length == 0 || Figure.Parse(demand)?.Value == 0;
        var copies = demandsNone ? mostCopies : demand;
        if (copies.Text.Length == 0)
            throw source.Fault(line, $"neither Demand nor DemandMax gives the item's copies");
        return new DraftItem(line, row, width, height, copies);
    }
}

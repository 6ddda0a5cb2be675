using static System.FormattableString;

namespace SppModels.Formats;

/// <summary>Keeps the rows of a cut list that come from one roll: one material, in one thickness.</summary>
internal sealed class StockChoice(Source source, ReadOptions options, Columns columns)
{
    private readonly Kinds materials = new("--material", "materials", options.Material);
    private readonly Kinds thicknesses = new(
        "--thickness",
        "thicknesses",
        options.Thickness is { } given ? Thickness(new Cell(given)) : null
    );

    public bool Takes(Row row)
    {
        // The thicknesses of other materials do not count.
        if (!materials.Takes(Material(row[columns.Material]), row.Line))
            return false;
        return thicknesses.Takes(Thickness(row[columns.Thickness]), row.Line);
    }

    /// <summary>Fails unless exactly one kind of stock is left.</summary>
    public void Finish(int headerLine)
    {
        materials.Finish(source, headerLine);
        thicknesses.Finish(source, headerLine);
    }

    /// <summary>The space between its words does not make another material.</summary>
    private static string Material(Cell cell)
    {
        var words = cell.Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        return string.Join(' ', words);
    }

    /// <summary>18, 18.0 and 18 mm are one thickness.</summary>
    private static string Thickness(Cell cell)
    {
        if (Figure.Parse(cell) is not { } figure)
            return cell.Text;
        var unit = figure.Unit is null or "mm" or "in" ? "" : $" {figure.Unit}";
        return Invariant($"{Units.Trimmed(figure.Value)}{unit}");
    }

    /// <summary>The materials or the thicknesses in a list, and the one that an option asks for, if any.</summary>
    private sealed class Kinds(string option, string plural, string? wanted)
    {
        private const int MostListed = 20;

        private readonly OrderedDictionary<string, int> rowCounts = new(StringComparer.OrdinalIgnoreCase);
        private int lineOfSecondKind;

        public bool Takes(string kind, int line)
        {
            var earlierRows = rowCounts.GetValueOrDefault(kind);
            rowCounts[kind] = earlierRows + 1;
            if (earlierRows == 0 && rowCounts.Count == 2)
                lineOfSecondKind = line;
            return IsWanted(kind);
        }

        public void Finish(Source source, int headerLine)
        {
            if (wanted is null)
            {
                if (rowCounts.Count > 1)
                    throw SeveralKinds(source);
                return;
            }
            if (rowCounts.Count > 0 && !rowCounts.ContainsKey(wanted.Trim()))
                throw source.Fault(
                    headerLine,
                    $"no row has {option} {Source.Quote(wanted)}; there are {List(rowCounts.Keys)}"
                );
            if (rowCounts.Count > 1)
            {
                var others = rowCounts.Keys.Where(kind => !IsWanted(kind));
                source.Notes.Add($"Left out by {option}: {List(others)}.");
            }
        }

        private bool IsWanted(string kind) =>
            wanted is null || kind.Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase);

        private InputException SeveralKinds(Source source)
        {
            var advice = $"choose with {option} from {List(rowCounts.Keys)}";
            return source.Fault(
                lineOfSecondKind,
                $"there are {rowCounts.Count} {plural}, which do not come from one roll: {advice}"
            );
        }

        private string List(IEnumerable<string> kinds) => Source.FirstFew([.. kinds.Select(Describe)], MostListed);

        private string Describe(string kind)
        {
            var rows = Source.Counted(rowCounts[kind], "row");
            var remark = kind.Length == 0 ? " with an empty cell" : "";
            return $"{Source.Quote(kind)} ({rows}{remark})";
        }
    }
}

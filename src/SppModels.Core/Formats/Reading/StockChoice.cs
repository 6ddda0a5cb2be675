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

    public bool Takes(Row row) =>
        materials.Takes(
            string.Join(' ', row[columns.Material].Text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)),
            row.Line
        ) && thicknesses.Takes(Thickness(row[columns.Thickness]), row.Line);

    /// <summary>Fails unless exactly one kind of stock is left.</summary>
    public void Finish(int headerLine)
    {
        materials.Finish(source, headerLine);
        thicknesses.Finish(source, headerLine);
    }

    /// <summary>18, 18.0 and 18 mm are one thickness.</summary>
    private static string Thickness(Cell cell) =>
        Figure.Parse(cell) is { } figure
            ? Invariant(
                $"{Units.Trimmed(figure.Value)}{(figure.Unit is null or "mm" or "in" ? "" : $" {figure.Unit}")}"
            )
            : cell.Text;

    private sealed class Kinds(string option, string plural, string? wanted)
    {
        private readonly OrderedDictionary<string, int> rows = new(StringComparer.OrdinalIgnoreCase);
        private int lineOfSecond;

        public bool Takes(string kind, int line)
        {
            rows[kind] = rows.GetValueOrDefault(kind) + 1;
            lineOfSecond = lineOfSecond == 0 && rows.Count == 2 ? line : lineOfSecond;
            return wanted is null || kind.Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase);
        }

        public void Finish(Source source, int headerLine)
        {
            if (wanted is null && rows.Count > 1)
                throw source.Fault(
                    lineOfSecond,
                    $"there are {rows.Count} {plural}, which do not come from one roll: choose with {option} from {List(rows)}"
                );
            if (wanted is not null && rows.Count > 0 && !rows.ContainsKey(wanted.Trim()))
                throw source.Fault(headerLine, $"no row has {option} {Source.Quote(wanted)}; there are {List(rows)}");
            if (wanted is not null && rows.Count > 1)
                source.Notes.Add(
                    $"Left out by {option}: {List(rows.Where(kind => !kind.Key.Equals(wanted.Trim(), StringComparison.OrdinalIgnoreCase)))}."
                );
        }

        private static string List(IEnumerable<KeyValuePair<string, int>> kinds) =>
            Source.Some(
                [
                    .. kinds.Select(kind =>
                        Invariant(
                            $"{Source.Quote(kind.Key)} ({kind.Value} row{(kind.Value == 1 ? "" : "s")}{(kind.Key.Length == 0 ? " with an empty cell" : "")})"
                        )
                    ),
                ],
                20
            );
    }
}

using SppModels.Primitives;
using static System.FormattableString;

namespace SppModels.Formats;

/// <summary>Packings as tables, with a row for each copy: our own CSV, packingsolver's, and the literature's <c>w h x y</c>.</summary>
internal static class PlacementTables
{
    public static void WriteOwn(TextWriter text, Plan plan) =>
        CsvText.Write(
            text,
            plan.Parts.Select(p =>
                    new[]
                    {
                        Invariant($"{p.Row}"),
                        p.Label,
                        Invariant($"{p.X}"),
                        Invariant($"{p.Y}"),
                        Invariant($"{p.Width}"),
                        Invariant($"{p.Height}"),
                        p.Rotated ? "true" : "false",
                    }
                )
                .Prepend(["item", "label", "x", "y", "width", "height", "rotated"])
        );

    public static SavedResult Read(Source source, string text)
    {
        if (
            Delimited.Find(source, text, row =>
                Column(row, "x") >= 0
                && Column(row, "y") >= 0
                && Column(row, "width", "lx") >= 0
                && Column(row, "height", "ly") >= 0
            ) is
            { } rows
        )
            return FromTable(source, rows);
        var lines = NumberLine.Split(source, text);
        if (lines is not [{ Count: 2, Rest: null } box, { Count: 1 } count, ..])
            throw source.Fault(
                lines.Count > 0 ? lines[0].Line : 1,
                $"this is no result: expected our JSON or CSV, packingsolver's solution CSV, or W H, n and rows of w h x y"
            );
        if (!count.Says(0, lines.Count - 2))
            throw source.Fault(count.Line, $"the count says {count.Words[0]} items, but {lines.Count - 2} follow");
        return new SavedResult
        {
            Status = "fits",
            Width = Number(source, box.Line, box[0]),
            Height = Number(source, box.Line, box[1]),
            Placements =
            [
                .. lines
                    .Skip(2)
                    .Select(line =>
                        line.Count is 4 or 5
                            ? new SavedPlacement(
                                null,
                                Number(source, line.Line, line[2]),
                                Number(source, line.Line, line[3]),
                                Number(source, line.Line, line[0]),
                                Number(source, line.Line, line[1]),
                                null
                            )
                            : throw source.Fault(line.Line, $"expected w h x y")
                    ),
            ],
        };
    }

    private static SavedResult FromTable(Source source, IEnumerable<Row> table)
    {
        var header = table.First();
        int type = Column(header, "type"),
            item = Column(header, "item", "id"),
            copies = Column(header, "copies"),
            rotated = Column(header, "rotated");
        int x = Column(header, "x"),
            y = Column(header, "y"),
            width = Column(header, "width", "lx"),
            height = Column(header, "height", "ly");
        var (placements, bins) = (new List<SavedPlacement>(), 0);
        foreach (var row in table.Skip(1))
        {
            var kind = type < 0 ? "ITEM" : row[type].Text.ToUpperInvariant();
            if (
                (kind == "BIN" && ++bins > 1)
                || (copies >= 0 && kind is "BIN" or "ITEM" && Number(source, row.Line, row[copies]) != 1)
            )
                throw source.Fault(row.Line, $"the solution uses more than one bin, so it is no packing of a strip");
            if (placements.Count > Limits.Copies)
                throw source.Fault(row.Line, $"the copies in all are over the limit of {Limits.Copies:N0}");
            if (kind == "ITEM")
                placements.Add(
                    new SavedPlacement(
                        item < 0 ? null : Index(row),
                        At(x),
                        At(y),
                        At(width),
                        At(height),
                        CutList.YesOrNo(source, row.Line, row[rotated].Text, "rotated")
                    )
                );

            decimal At(int column) => Number(source, row.Line, row[column]);
        }
        var isPackingSolvers = Column(header, "lx") >= 0;
        return new SavedResult { Placements = isPackingSolvers ? new PackingSolverSolution(placements) : placements };

        int Index(Row row) =>
            Number(source, row.Line, row[item]) is >= 0 and <= int.MaxValue and var index && index % 1 == 0
                ? (int)index
                : throw source.Fault(row.Line, $"{Source.Quote(row[item].Text)} is no item's row");
    }

    private static int Column(Row header, params string[] names) =>
        Array.FindIndex(header.Cells, cell => names.Contains(cell.Text, StringComparer.OrdinalIgnoreCase));

    /// <summary>Programs write these files, with no thousands separators. A misread could not pass the check anyway.</summary>
    private static decimal Number(Source source, int line, Cell cell) =>
        Figure.Parse(cell)?.Value ?? throw source.Fault(line, $"{Source.Quote(cell.Text)} is not a number");
}

using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace SppModels.Formats;

/// <summary>
/// The visible sheets of an .xls workbook, read with ExcelDataReader. It takes errors for empty cells, and shows
/// neither fonts nor formulas, so those come from the <see cref="XlsRecords"/>.
/// </summary>
internal static class XlsSheets
{
    public static IEnumerable<SheetGrid> Read(Source source)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var records = new XlsRecords(source);
        var sheets = records.BySheet();
        var strikes = new XlsStrikes(records.Globals);
        var count = new CellCount(source);
        var unsaved = new XlsUnsaved(sheets);
        using var reader = ExcelReaderFactory.CreateBinaryReader(new MemoryStream(source.Bytes));
        for (var sheet = 0; sheet < reader.ResultsCount; sheet++)
        {
            if (reader.VisibleState == "visible")
                yield return Grid(count, reader, sheets[sheet], strikes, unsaved);
            reader.NextResult();
        }
    }

    private static SheetGrid Grid(
        CellCount count,
        IExcelDataReader reader,
        IEnumerable<XlsRecord> sheet,
        XlsStrikes strikes,
        XlsUnsaved unsaved
    )
    {
        var grid = new SheetGrid(count, reader.Name);
        grid.Span((long)reader.RowCount * Math.Max(1, reader.FieldCount));
        for (var line = 1; reader.Read(); line++)
        {
            if (reader.RowHeight < SheetGrid.LeastVisibleHeight)
                grid.Hide(line);
            for (var column = 0; column < reader.FieldCount; column++)
                grid.Set(new CellAddress(line, column), CellOf(reader, column));
        }
        foreach (var (at, error) in XlsErrors.In(sheet))
            grid.Set(at, new Cell(error));
        foreach (var at in unsaved.In(sheet))
            grid.Set(at, XlsUnsaved.Cell);
        foreach (var at in strikes.In(sheet))
            grid.Mark(at, CellTraits.StruckThrough);
        foreach (var at in strikes.PartlyIn(sheet))
            grid.Mark(at, CellTraits.PartlyStruck);
        if (sheet.Any(XlsConditionalFormats.Strikes))
            grid.Apply(StrikeRule.Anywhere);
        foreach (var at in XlsSums.In(sheet))
            grid.Mark(at, CellTraits.Sum);
        foreach (var merged in reader.MergeCells ?? [])
            grid.Merge(new CellAddress(merged.FromRow + 1, merged.FromColumn), merged.ToRow + 1);
        return grid;
    }

    private static Cell CellOf(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            double number => FormatOf(reader, column).CellOf(number),
            int number => FormatOf(reader, column).CellOf(number),
            DateTime date => CellFormat.CellOf(date),
            var value => new Cell(Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? ""),
        };

    private static CellFormat FormatOf(IExcelDataReader reader, int column) =>
        reader.GetNumberFormatString(column) is { } code and not "General"
            ? CellFormat.Of(id: 0, code)
            : CellFormat.Plain;
}

using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace SppModels.Formats;

/// <summary>
/// The visible sheets of an .xls workbook, read with ExcelDataReader. It takes errors for empty cells, so <see
/// cref="XlsErrors"/> finds those.
/// </summary>
internal static class XlsSheets
{
    public static IEnumerable<SheetGrid> Read(Source source)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var errors = XlsErrors.BySheet(source);
        using var reader = ExcelReaderFactory.CreateBinaryReader(new MemoryStream(source.Bytes));
        for (var sheet = 0; sheet < reader.ResultsCount; sheet++)
        {
            if (reader.VisibleState == "visible")
                yield return Grid(source, reader, errors[sheet]);
            reader.NextResult();
        }
    }

    private static SheetGrid Grid(Source source, IExcelDataReader reader, List<(CellAddress At, string Error)> errors)
    {
        var grid = new SheetGrid(source, reader.Name);
        grid.Span((long)reader.RowCount * Math.Max(1, reader.FieldCount));
        for (var line = 1; reader.Read(); line++)
        {
            if (reader.RowHeight == 0)
                grid.Hide(line);
            for (var column = 0; column < reader.FieldCount; column++)
                grid.Set(new CellAddress(line, column), CellOf(reader, column));
        }
        foreach (var (at, error) in errors)
            grid.Set(at, new Cell(error));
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

using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using SppModels.Primitives;

namespace SppModels.Formats;

/// <summary>The sheets of an .xlsx file, as rows. A formula gives the value that was saved with it.</summary>
internal sealed class Workbook
{
    /// <summary>The reader visits every cell up to the last one used, empty or not.</summary>
    private const long MostCells = 50_000_000;

    private readonly Source source;

    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public Workbook(Source source)
    {
        this.source = source;
        using var zip = Guarded(() => new ZipArchive(new MemoryStream(source.Bytes)));

        // An entry is never inflated past the length that it declares.
        if (Guarded(() => zip.Entries.Sum(entry => (double)entry.Length)) > Limits.FileBytes)
            throw source.Fault($"unpacked, the workbook is over the limit of {Limits.FileBytes >> 20} MB");
        if (!zip.Entries.Any(entry => entry.FullName.EndsWith("workbook.xml", StringComparison.OrdinalIgnoreCase)))
            throw source.Fault($"this is an archive, but no .xlsx workbook: save the sheet as .xlsx or as CSV");
    }

    /// <summary>The names of the visible sheets that have such a row near the top.</summary>
    public List<string> SheetsWith(Func<Row, bool> isHeader)
    {
        using var reader = Open();
        var names = new List<string>();
        do
        {
            if (
                Guarded(() => reader.ResultsCount > 0 && reader.VisibleState == "visible")
                && Rows(reader).Take(Delimited.MostTitleRows).Any(isHeader)
            )
                names.Add(reader.Name);
        } while (Guarded(reader.NextResult));
        return names;
    }

    /// <summary>The rows of a sheet that are not empty.</summary>
    public IEnumerable<Row> Rows(string sheet)
    {
        using var reader = Open();
        while (reader.Name != sheet && Guarded(reader.NextResult)) { }
        foreach (var row in Rows(reader))
            yield return row;
    }

    /// <summary>A spreadsheet shows 15 digits, and what its arithmetic leaves beyond them was never meant.</summary>
    private static Cell CellOf(object? value) =>
        value switch
        {
            double number => new Cell(number.ToString("G15", CultureInfo.InvariantCulture), IsTyped: true),
            DateTime date => new Cell(date.ToString("'the date' yyyy-MM-dd", CultureInfo.InvariantCulture)),
            _ => new Cell(Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? ""),
        };

    private IExcelDataReader Open() =>
        Guarded(() => ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(source.Bytes)));

    private IEnumerable<Row> Rows(IExcelDataReader reader)
    {
        if (Guarded(() => (long)reader.RowCount * Math.Max(1, reader.FieldCount)) > MostCells)
            throw source.Fault(
                $"the sheet {Source.Quote(reader.Name ?? "")} spans more than the limit of {MostCells:N0} cells: delete its unused rows and columns"
            );
        for (var line = 1; Guarded(reader.Read); line++)
        {
            var cells = Guarded(() =>
                Enumerable.Range(0, reader.FieldCount).Select(c => CellOf(reader.GetValue(c))).ToArray()
            );
            if (Array.Exists(cells, cell => cell.Text.Length > 0))
                yield return new Row(line, cells);
        }
    }

    /// <summary>The libraries have no one exception for a damaged file.</summary>
    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not InputException)
        {
            throw source.Fault($"the workbook is damaged: {error.Message.ReplaceLineEndings(" ")}");
        }
    }
}

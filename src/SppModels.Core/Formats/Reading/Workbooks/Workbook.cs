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
        var unpackedBytes = Guarded(() => zip.Entries.Sum(entry => (double)entry.Length));
        if (unpackedBytes > Limits.FileBytes)
        {
            const long Megabytes = Limits.FileBytes / InputFile.Megabyte;
            throw source.Fault($"unpacked, the workbook is over the limit of {Megabytes} MB");
        }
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
            var isVisible = Guarded(() => reader.ResultsCount > 0 && reader.VisibleState == "visible");
            if (isVisible && Rows(reader).Take(Delimited.MostTitleRows).Any(isHeader))
                names.Add(reader.Name);
        } while (Guarded(reader.NextResult));
        return names;
    }

    /// <summary>The rows of a sheet that are not empty.</summary>
    public IEnumerable<Row> Rows(string sheet)
    {
        using var reader = Open();
        while (reader.Name != sheet)
        {
            if (!Guarded(reader.NextResult))
                break;
        }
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

    private static Cell[] CellsOf(IExcelDataReader reader)
    {
        var cells = new Cell[reader.FieldCount];
        for (var column = 0; column < cells.Length; column++)
            cells[column] = CellOf(reader.GetValue(column));
        return cells;
    }

    private IExcelDataReader Open() =>
        Guarded(() => ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(source.Bytes)));

    private IEnumerable<Row> Rows(IExcelDataReader reader)
    {
        CheckSpan(reader);
        var line = 0;
        while (Guarded(reader.Read))
        {
            line++;
            var cells = Guarded(() => CellsOf(reader));
            if (Array.Exists(cells, cell => cell.Text.Length > 0))
                yield return new Row(line, cells);
        }
    }

    private void CheckSpan(IExcelDataReader reader)
    {
        const string Advice = "delete its unused rows and columns";
        var spannedCells = Guarded(() => (long)reader.RowCount * Math.Max(1, reader.FieldCount));
        if (spannedCells <= MostCells)
            return;
        var sheet = Source.Quote(reader.Name ?? "");
        throw source.Fault($"the sheet {sheet} spans more than the limit of {MostCells:N0} cells: {Advice}");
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

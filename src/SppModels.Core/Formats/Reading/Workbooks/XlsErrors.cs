using System.Buffers.Binary;
using OpenMcdf;

namespace SppModels.Formats;

/// <summary>
/// The error cells of an .xls workbook. Its stream is a series of records, each with a type and a length of two bytes.
/// The numbers here are those of Microsoft's specification [MS-XLS].
/// </summary>
internal static class XlsErrors
{
    private const int HeaderBytes = 4;

    // The types of record.
    private const int Formula = 0x06;
    private const int EndOfSheet = 0x0A;
    private const int Password = 0x2F;
    private const int SheetEntry = 0x85;
    private const int BoolOrError = 0x205;
    private const int StartOfSheet = 0x809;

    /// <summary>In a sheet's entry, the place of the byte that is 0 for a sheet of cells.</summary>
    private const int SheetKindAt = 5;

    /// <summary>A cell's record starts with its row, its column and its format.</summary>
    private const int ValueAt = 6;

    /// <summary>For each sheet of cells, in order, its errors.</summary>
    public static List<List<(CellAddress At, string Error)>> BySheet(Source source)
    {
        var stream = WorkbookStream(source);
        var starts = new List<int>();
        foreach (var (type, data) in Records(stream, start: 0))
        {
            if (type == Password)
                throw HasPassword(source);
            if (type == SheetEntry && data.Span[SheetKindAt] == 0)
                starts.Add(BinaryPrimitives.ReadInt32LittleEndian(data.Span));
        }

        // Each sheet is read up to the next, so that no byte is read twice.
        var ends = starts.Append(stream.Length).Order().ToList();
        if (starts.Distinct().Count() < starts.Count)
            throw new InvalidDataException("two sheets start at one place");
        return starts.ConvertAll(start => ErrorsIn(stream[..ends[ends.BinarySearch(start) + 1]], start));
    }

    private static InputException HasPassword(Source source) =>
        source.Fault($"the workbook has a password: save it without one");

    private static ReadOnlyMemory<byte> WorkbookStream(Source source)
    {
        using var file = RootStorage.Open(new MemoryStream(source.Bytes));
        if (file.ContainsEntry("EncryptedPackage"))
            throw HasPassword(source);

        // Excel 95 has the shorter name.
        if (!file.TryOpenStream("Workbook", out var stream) && !file.TryOpenStream("Book", out stream))
            throw source.Fault($"this is an Office file, but no workbook: save the table as .xlsx or as CSV");
        using (stream)
        {
            var bytes = new byte[Math.Min(stream.Length, source.Bytes.Length)];
            stream.ReadExactly(bytes);
            return bytes;
        }
    }

    /// <summary>
    /// The records of the sheet that starts here. A chart within it has a start and an end of its own.
    /// </summary>
    private static IEnumerable<(int Type, ReadOnlyMemory<byte> Data)> Records(ReadOnlyMemory<byte> stream, int start)
    {
        var depth = 0;
        var at = start;
        do
        {
            var type = BinaryPrimitives.ReadUInt16LittleEndian(stream.Span[at..]);
            var length = BinaryPrimitives.ReadUInt16LittleEndian(stream.Span[(at + 2)..]);
            if (type is StartOfSheet or EndOfSheet)
                depth += type == StartOfSheet ? 1 : -1;
            else if (depth == 1)
                yield return (type, stream.Slice(at + HeaderBytes, length));
            at += HeaderBytes + length;
        } while (depth > 0);
    }

    private static List<(CellAddress At, string Error)> ErrorsIn(ReadOnlyMemory<byte> stream, int start)
    {
        var errors = new List<(CellAddress, string)>();
        foreach (var (type, data) in Records(stream, start))
        {
            if (type is not (Formula or BoolOrError) || CodeOf(type, data.Span[ValueAt..]) is not { } code)
                continue;
            var row = BinaryPrimitives.ReadUInt16LittleEndian(data.Span);
            var column = BinaryPrimitives.ReadUInt16LittleEndian(data.Span[2..]);
            errors.Add((new CellAddress(row + 1, column), NameOf(code)));
        }
        return errors;
    }

    /// <summary>
    /// A formula's value is no number if it ends in 0xFFFF, and is an error if it then starts with 2.
    /// </summary>
    private static byte? CodeOf(int type, ReadOnlySpan<byte> value) =>
        value switch
        {
            [var code, 1, ..] when type == BoolOrError => code,
            [2, _, var code, _, _, _, 0xFF, 0xFF, ..] when type == Formula => code,
            _ => null,
        };

    private static string NameOf(byte code) =>
        code switch
        {
            0x00 => "#NULL!",
            0x07 => "#DIV/0!",
            0x0F => "#VALUE!",
            0x17 => "#REF!",
            0x1D => "#NAME?",
            0x24 => "#NUM!",
            _ => "#N/A",
        };
}

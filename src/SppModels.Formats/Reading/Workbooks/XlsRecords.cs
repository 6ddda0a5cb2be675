using System.Buffers.Binary;
using OpenMcdf;

namespace SppModels.Formats;

/// <summary>The types of record that are read here. The numbers are those of Microsoft's [MS-XLS].</summary>
internal enum XlsType
{
    Formula = 0x06,
    EndOfSheet = 0x0A,
    Password = 0x2F,
    Font = 0x31,
    Continuation = 0x3C,
    SheetEntry = 0x85,
    RunOfNumbers = 0xBD,
    RichText = 0xD6,
    Format = 0xE0,
    SharedTexts = 0xFC,
    SharedText = 0xFD,
    ConditionalFormat = 0x1B1,
    Number = 0x203,
    Text = 0x204,
    BoolOrError = 0x205,
    ShortNumber = 0x27E,
    SharedFormula = 0x4BC,
    StartOfSheet = 0x809,
    ConditionalFormat2007 = 0x87A,
}

/// <summary>What a formula gave, if that is no number.</summary>
internal enum XlsResult
{
    Error = 2,
    EmptyText = 3,
}

internal readonly record struct XlsRecord(XlsType Type, ReadOnlyMemory<byte> Data)
{
    /// <summary>The record of a cell starts with its row, its column and its format.</summary>
    private const int ValueAt = 6;

    public CellAddress Address => AddressAt(0);

    public ReadOnlySpan<byte> Value => Data.Span[ValueAt..];

    /// <summary>A formula's value is no number if it ends in 0xFFFF. Its first byte then says what it is.</summary>
    public bool Gives(XlsResult result) =>
        Type == XlsType.Formula && Value is [var kind, _, _, _, _, _, 0xFF, 0xFF, ..] && kind == (byte)result;

    /// <summary>The number in the two bytes at this place.</summary>
    public int WordAt(int place) => BinaryPrimitives.ReadUInt16LittleEndian(Data.Span[place..]);

    public CellAddress AddressAt(int place) => new(WordAt(place) + 1, WordAt(place + sizeof(ushort)));
}

/// <summary>
/// The records of an .xls workbook. Its stream is a series of them, each with a type and a length of two bytes.
/// </summary>
internal sealed class XlsRecords(Source source)
{
    private const int HeaderBytes = 4;

    /// <summary>In a sheet's entry, the place of the byte that is 0 for a sheet of cells.</summary>
    private const int SheetKindAt = 5;

    private readonly ReadOnlyMemory<byte> stream = WorkbookStream(source);

    /// <summary>The records that hold for the whole workbook, such as its fonts and its list of sheets.</summary>
    public IEnumerable<XlsRecord> Globals => Records(stream, start: 0);

    /// <summary>For each sheet of cells, in order, its records.</summary>
    public List<IEnumerable<XlsRecord>> BySheet()
    {
        var starts = new List<int>();
        foreach (var (type, data) in Globals)
        {
            if (type == XlsType.SheetEntry && data.Span[SheetKindAt] == 0)
                starts.Add(BinaryPrimitives.ReadInt32LittleEndian(data.Span));
        }

        // Each sheet is read up to the next, so that no byte is read twice.
        var ends = starts.Append(stream.Length).Order().ToList();
        if (starts.Distinct().Count() < starts.Count)
            throw new InvalidDataException("two sheets start at one place");
        return starts.ConvertAll(start => Records(stream[..ends[ends.BinarySearch(start) + 1]], start));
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
            var header = Records(bytes, start: 0).FirstOrDefault(record => record.Type == XlsType.Password);
            if (header.Type == XlsType.Password)
                Decrypt(bytes, XlsCipher.KeyStream(header.Data.ToArray(), bytes.Length) ?? throw HasPassword(source));
            return bytes;
        }
    }

    /// <summary>Each record's type and length are plain, and so is the place of a sheet in its entry.</summary>
    private static void Decrypt(byte[] bytes, byte[] keyStream)
    {
        for (int at = 0, end; at + HeaderBytes <= bytes.Length; at = end)
        {
            var plainBytes =
                HeaderBytes + ((XlsType)BitConverter.ToUInt16(bytes, at) == XlsType.SheetEntry ? sizeof(int) : 0);
            end = Math.Min(bytes.Length, at + HeaderBytes + BitConverter.ToUInt16(bytes, at + 2));
            for (var i = at + plainBytes; i < end; i++)
                bytes[i] ^= keyStream[i];
        }
    }

    /// <summary>
    /// The records of the sheet that starts here. A chart within it has a start and an end of its own.
    /// </summary>
    private static IEnumerable<XlsRecord> Records(ReadOnlyMemory<byte> stream, int start)
    {
        var depth = 0;
        var at = start;
        do
        {
            var type = (XlsType)BinaryPrimitives.ReadUInt16LittleEndian(stream.Span[at..]);
            var length = BinaryPrimitives.ReadUInt16LittleEndian(stream.Span[(at + 2)..]);
            if (type is XlsType.StartOfSheet or XlsType.EndOfSheet)
                depth += type == XlsType.StartOfSheet ? 1 : -1;
            else if (depth == 1)
                yield return new XlsRecord(type, stream.Slice(at + HeaderBytes, length));
            at += HeaderBytes + length;
        } while (depth > 0);
    }
}

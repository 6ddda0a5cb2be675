using System.IO.Compression;
using System.IO.Enumeration;
using System.Xml;

namespace SppModels.Formats;

/// <summary>
/// The sheets of an .xlsx or .xls file, as rows. Its libraries are loaded only when such a file is read.
/// </summary>
internal static class Workbook
{
    /// <summary>Real workbooks stay below 20. The library recurses, and would overflow the stack.</summary>
    private const int MostDepth = 100;

    /// <summary>The first bytes of a compound file, such as an .xls workbook or an encrypted .xlsx.</summary>
    private static ReadOnlySpan<byte> CompoundFileSignature => [0xD0, 0xCF, 0x11, 0xE0];

    /// <summary>The first bytes of a zip archive, such as an .xlsx workbook.</summary>
    private static ReadOnlySpan<byte> ZipSignature => [(byte)'P', (byte)'K', 3, 4];

    public static bool IsOne(ReadOnlySpan<byte> bytes) =>
        bytes.StartsWith(CompoundFileSignature) || bytes.StartsWith(ZipSignature);

    /// <summary>Each visible sheet, with its rows that are not empty.</summary>
    public static IEnumerable<(string Name, List<Row> Rows)> Sheets(Source source)
    {
        var isXlsx = source.Bytes.AsSpan().StartsWith(ZipSignature);
        if (isXlsx)
            CheckArchive(source);
        using var sheets = (isXlsx ? XlsxSheets.Read(source) : XlsSheets.Read(source)).GetEnumerator();
        while (Guarded(source, sheets.MoveNext))
            yield return (sheets.Current.Name, sheets.Current.Rows());
    }

    private static void CheckArchive(Source source)
    {
        using var zip = Guarded(source, () => new ZipArchive(new MemoryStream(source.Bytes)));

        // An entry is never inflated past the length that it declares.
        var unpackedBytes = Guarded(source, () => zip.Entries.Sum(entry => (double)entry.Length));
        if (unpackedBytes > Limits.FileBytes)
        {
            const long Megabytes = Limits.FileBytes / InputFile.Megabyte;
            throw source.Fault($"unpacked, the workbook is over the limit of {Megabytes} MB");
        }
        if (!zip.Entries.Any(entry => FileSystemName.MatchesSimpleExpression("*workbook*.xml", entry.FullName)))
            throw source.Fault($"this is an archive, but no .xlsx workbook: save the sheet as .xlsx or as CSV");
        if (Guarded(source, () => zip.Entries.Any(IsTooDeep)))
            throw source.Fault($"the workbook's XML is nested deeper than the limit of {MostDepth} levels");
    }

    private static bool IsTooDeep(ZipArchiveEntry entry)
    {
        try
        {
            using var xml = XmlReader.Create(entry.Open(), new XmlReaderSettings { CloseInput = true });
            while (xml.Read() && xml.Depth <= MostDepth) { }
            return xml.Depth > MostDepth;
        }
        catch (XmlException)
        {
            // It is a picture, or else the library will stop at the same place.
            return false;
        }
    }

    /// <summary>The libraries have no one exception for a damaged file.</summary>
    private static T Guarded<T>(Source source, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            throw source.Fault($"the workbook is damaged: {error.Message}");
        }
    }
}

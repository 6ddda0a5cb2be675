using System.Buffers.Binary;

namespace SppModels.Formats;

/// <summary>The struck-through cells of an .xls workbook. A cell names its format, and a format its font.</summary>
internal sealed class XlsStrikes
{
    private const int FontOfFormatAt = 0;
    private const int FontFlagsAt = 2;
    private const int StrikeFlag = 0x08;

    /// <summary>No font has this number: the fifth has the number 5.</summary>
    private const int SkippedFont = 4;

    /// <summary>A cell's format follows its row and its column.</summary>
    private const int FormatAt = 4;

    /// <summary>In a run, each cell has a format of two bytes and a number of four.</summary>
    private const int BytesPerNumber = 6;

    private readonly List<bool> isFormatStruck;
    private readonly List<bool> isTextPartlyStruck;

    public XlsStrikes(IEnumerable<XlsRecord> globals)
    {
        var isFontStruck = globals
            .Where(record => record.Type == XlsType.Font)
            .Select(font => (font.WordAt(FontFlagsAt) & StrikeFlag) != 0)
            .ToList();
        if (isFontStruck.Count > SkippedFont)
            isFontStruck.Insert(SkippedFont, false);
        isFormatStruck = globals
            .Where(record => record.Type == XlsType.Format)
            .Select(format => isFontStruck.ElementAtOrDefault(format.WordAt(FontOfFormatAt)))
            .ToList();
        isTextPartlyStruck = XlsSharedTexts
            .FontsIn(globals)
            .Select(fonts => fonts.Exists(font => isFontStruck.ElementAtOrDefault(font)))
            .ToList();
    }

    public IEnumerable<CellAddress> In(IEnumerable<XlsRecord> sheet)
    {
        foreach (var record in sheet)
        {
            var cells = CellsIn(record);
            for (var cell = 0; cell < cells; cell++)
            {
                var format = record.WordAt(FormatAt + (cell * BytesPerNumber));
                if (isFormatStruck.ElementAtOrDefault(format))
                    yield return new CellAddress(record.Address.Line, record.Address.Column + cell);
            }
        }
    }

    /// <summary>The cells in whose text some characters have a font of their own that is struck through.</summary>
    public IEnumerable<CellAddress> PartlyIn(IEnumerable<XlsRecord> sheet) =>
        sheet
            .Where(record => record.Type == XlsType.SharedText)
            .Where(cell => isTextPartlyStruck.ElementAtOrDefault(BinaryPrimitives.ReadInt32LittleEndian(cell.Value)))
            .Select(cell => cell.Address);

    private static int CellsIn(XlsRecord record) =>
        record.Type switch
        {
            XlsType.RunOfNumbers => (record.Data.Length - FormatAt) / BytesPerNumber,
            XlsType.Number or XlsType.ShortNumber or XlsType.Formula or XlsType.BoolOrError => 1,
            XlsType.Text or XlsType.SharedText or XlsType.RichText => 1,
            _ => 0,
        };
}

namespace SppModels.Formats;

/// <summary>The conditional formats of an .xls workbook. Only their fonts are read, and not their conditions.</summary>
internal static class XlsConditionalFormats
{
    // The places in a record of the format that it applies. In the form of Excel 2007, its length comes before it.
    private const int FormatAt = 6;
    private const int LengthIn2007At = 18;
    private const int FormatIn2007At = 22;

    // A format starts with three words of flags. A number format and then a font may follow.
    private const int FlagsBytes = 6;
    private const int PartsAt = 2;
    private const int HasNumberFormat = 0x0200;
    private const int HasFont = 0x0400;
    private const int NumberFlagsAt = 4;
    private const int HasOwnCode = 0x0001;

    // The places in a font of its style, and of the flags that say which of that is to be ignored.
    private const int StyleAt = 68;
    private const int IgnoredStyleAt = 88;
    private const int StrikeFlag = 0x80;

    public static bool Strikes(XlsRecord record) =>
        record.Type switch
        {
            XlsType.ConditionalFormat => Strikes(record, FormatAt),
            XlsType.ConditionalFormat2007 => record.WordAt(LengthIn2007At) > 0 && Strikes(record, FormatIn2007At),
            _ => false,
        };

    private static bool Strikes(XlsRecord record, int formatAt)
    {
        var parts = record.WordAt(formatAt + PartsAt);
        if ((parts & HasFont) == 0)
            return false;
        var fontAt = formatAt + FlagsBytes;
        if ((parts & HasNumberFormat) != 0)
        {
            // A code starts with its length. A built-in format is one word.
            var hasOwnCode = (record.WordAt(formatAt + NumberFlagsAt) & HasOwnCode) != 0;
            fontAt += hasOwnCode ? record.WordAt(fontAt) : sizeof(ushort);
        }
        var style = record.WordAt(fontAt + StyleAt) & ~record.WordAt(fontAt + IgnoredStyleAt);
        return (style & StrikeFlag) != 0;
    }
}

namespace SppModels.Formats;

/// <summary>The error cells of an .xls workbook.</summary>
internal static class XlsErrors
{
    public static IEnumerable<(CellAddress At, string Error)> In(IEnumerable<XlsRecord> sheet)
    {
        foreach (var cell in sheet.Where(record => record.Type is XlsType.Formula or XlsType.BoolOrError))
        {
            if (CodeOf(cell.Type, cell.Value) is { } code)
                yield return (cell.Address, NameOf(code));
        }
    }

    /// <summary>
    /// A formula's value is no number if it ends in 0xFFFF, and is an error if it then starts with 2.
    /// </summary>
    private static byte? CodeOf(XlsType type, ReadOnlySpan<byte> value) =>
        value switch
        {
            [var code, 1, ..] when type == XlsType.BoolOrError => code,
            [2, _, var code, _, _, _, 0xFF, 0xFF, ..] when type == XlsType.Formula => code,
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

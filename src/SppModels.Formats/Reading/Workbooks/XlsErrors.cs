namespace SppModels.Formats;

/// <summary>The error cells of an .xls workbook.</summary>
internal static class XlsErrors
{
    /// <summary>The place of the error's code in a formula's value.</summary>
    private const int CodeInFormulaAt = 2;

    /// <summary>A typed value's second byte is this for an error, and 0 for true or false.</summary>
    private const byte IsError = 1;

    public static IEnumerable<(CellAddress At, string Error)> In(IEnumerable<XlsRecord> sheet)
    {
        foreach (var record in sheet)
        {
            if (record.Gives(XlsResult.Error))
                yield return (record.Address, NameOf(record.Value[CodeInFormulaAt]));
            else if (record.Type == XlsType.BoolOrError && record.Value is [var code, IsError, ..])
                yield return (record.Address, NameOf(code));
        }
    }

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

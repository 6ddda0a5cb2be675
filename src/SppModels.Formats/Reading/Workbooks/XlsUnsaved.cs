namespace SppModels.Formats;

/// <summary>
/// The formulas of an .xls workbook that have no saved value. A program that cannot compute them, such as xlwt, saves
/// an empty text or 0 for each. A formula may well give those, so it tells only if all in the workbook do.
/// </summary>
internal sealed class XlsUnsaved(IEnumerable<IEnumerable<XlsRecord>> sheets)
{
    /// <summary>The place in a formula's record of four bytes that Excel fills when it computes.</summary>
    private const int CacheAt = 16;

    private readonly bool isUncomputed = sheets.SelectMany(Formulas).All(LooksUncomputed);

    public static Cell Cell => new("=…", IsTyped: false, CellTraits.Unsaved);

    public IEnumerable<CellAddress> In(IEnumerable<XlsRecord> sheet) =>
        isUncomputed ? Formulas(sheet).Select(formula => formula.Address) : [];

    private static IEnumerable<XlsRecord> Formulas(IEnumerable<XlsRecord> sheet) =>
        sheet.Where(record => record.Type == XlsType.Formula);

    private static bool LooksUncomputed(XlsRecord formula)
    {
        var givesZero = formula.Value is [0, 0, 0, 0, 0, 0, 0, 0, ..];
        var hasEmptyCache = formula.Data.Span[CacheAt..] is [0, 0, 0, 0, ..];
        return hasEmptyCache && (givesZero || formula.Gives(XlsResult.EmptyText));
    }
}

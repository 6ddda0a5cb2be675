namespace SppModels.Formats;

/// <summary>
/// The formulas of an .xls workbook that have no saved value. A program that cannot compute them, such as xlwt, saves
/// an empty text for each. A formula may well give an empty text, so it tells only if all in the workbook do.
/// </summary>
internal sealed class XlsUnsaved(IEnumerable<IEnumerable<XlsRecord>> sheets)
{
    private readonly bool isUncomputed = sheets.SelectMany(Formulas).All(LooksUncomputed);

    public static Cell Cell => new("=…", IsTyped: false, CellTraits.Unsaved);

    public IEnumerable<CellAddress> In(IEnumerable<XlsRecord> sheet) =>
        isUncomputed ? Formulas(sheet).Select(formula => formula.Address) : [];

    private static IEnumerable<XlsRecord> Formulas(IEnumerable<XlsRecord> sheet) =>
        sheet.Where(record => record.Type == XlsType.Formula);

    /// <summary>
    /// A value is no number if it ends in 0xFFFF, and is an empty text if it then starts with 3. Two bytes of flags
    /// follow, and four that Excel fills when it computes.
    /// </summary>
    private static bool LooksUncomputed(XlsRecord formula) =>
        formula.Value is [3, _, _, _, _, _, 0xFF, 0xFF, _, _, 0, 0, 0, 0, ..];
}

namespace SppModels.Formats;

/// <summary>
/// The cells of an .xls workbook that add up a column, as <c>SUM(B2:B9)</c> and <c>SUBTOTAL(9,B2:B9)</c> do. A formula
/// is stored as tokens, with a function after its arguments. Those of Excel 95 are shorter, and are not recognised.
/// </summary>
internal static class XlsSums
{
    // The places in a record of the tokens' length, which the tokens follow.
    private const int LengthInCellAt = 20;
    private const int LengthInSharedAt = 8;

    /// <summary>A copy of a shared formula has one token, in which an address follows the first byte.</summary>
    private const int FirstCellAt = LengthInCellAt + sizeof(ushort) + sizeof(byte);

    // The first bytes of tokens.
    private const byte SharedWith = 0x01;
    private const byte Shortcut = 0x19;
    private const byte WholeNumber = 0x1E;
    private const byte Call = 0x22;
    private const byte CallForValue = 0x42;
    private const byte Range = 0x25;
    private const byte RelativeRange = 0x2D;

    // The functions. SUBTOTAL is number 344, which takes two bytes.
    private const byte ShortcutSum = 0x10;
    private const byte Sum = 4;
    private const byte SubtotalLow = 0x58;
    private const byte SubtotalHigh = 0x01;

    // The first arguments with which SUBTOTAL adds.
    private const byte AddAll = 9;
    private const byte AddVisible = 109;

    /// <summary>In the second byte of a range's column, the flag that it has no dollar sign.</summary>
    private const byte RelativeColumn = 0x40;

    public static IEnumerable<CellAddress> In(IEnumerable<XlsRecord> sheet)
    {
        // A formula that was filled across a row is written once, after its first cell. Each copy names that cell.
        var copies = new List<(CellAddress At, CellAddress First)>();
        var sharedSums = new HashSet<CellAddress>();
        foreach (var record in sheet)
        {
            if (record.Type == XlsType.Formula)
            {
                var tokens = Tokens(record, LengthInCellAt);
                if (tokens is [SharedWith, _, _, _, _])
                    copies.Add((record.Address, record.AddressAt(FirstCellAt)));
                else if (IsSum(tokens))
                    yield return record.Address;
            }
            else if (record.Type == XlsType.SharedFormula && copies.Count > 0)
            {
                if (IsSum(Tokens(record, LengthInSharedAt)))
                    sharedSums.Add(copies[^1].First);
            }
        }
        foreach (var (at, _) in copies.Where(copy => sharedSums.Contains(copy.First)))
            yield return at;
    }

    /// <summary>None, if they go on in another record: such a formula is far longer than a sum.</summary>
    private static ReadOnlySpan<byte> Tokens(XlsRecord record, int lengthAt)
    {
        var start = lengthAt + sizeof(ushort);
        if (start > record.Data.Length)
            return [];
        var rest = record.Data.Span[start..];
        var length = record.WordAt(lengthAt);
        return length <= rest.Length ? rest[..length] : [];
    }

    private static bool IsSum(ReadOnlySpan<byte> tokens) =>
        tokens switch
        {
            [.. var range, Shortcut, ShortcutSum, _, _] => IsColumn(range),
            [.. var range, Call or CallForValue, 1, Sum, 0] => IsColumn(range),
            [WholeNumber, AddAll or AddVisible, 0, .. var range, Call or CallForValue, 2, SubtotalLow, SubtotalHigh] =>
                IsColumn(range),
            _ => false,
        };

    /// <summary>A range gives its first and last row, and then its first and last column, in two bytes each.</summary>
    private static bool IsColumn(ReadOnlySpan<byte> range) =>
        range is [Range or RelativeRange, _, _, _, _, var first, var firstFlags, var last, var lastFlags]
        && first == last
        && (firstFlags & RelativeColumn) == (lastFlags & RelativeColumn);
}

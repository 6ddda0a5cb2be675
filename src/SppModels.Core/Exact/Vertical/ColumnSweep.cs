namespace SppModels.Exact;

/// <summary>
/// Finds the columns of the <see cref="VerticalSearch"/>, which are the maximal sets of items that overlap in x. From
/// the left, a column closes at the first right side after a left side.
/// </summary>
internal sealed class ColumnSweep
{
    private long[] sideKeys = [];
    private int[] pieceOfItem = [];

    /// <summary>Writes a piece for each item, in order of first column, and returns the number of columns.</summary>
    public int MakePieces(ReadOnlySpan<Strip> items, Span<Piece> pieces)
    {
        if (pieceOfItem.Length < items.Length)
        {
            sideKeys = new long[2 * items.Length];
            pieceOfItem = new int[items.Length];
        }
        var columns = 0;
        var columnIsOpen = false;
        var made = 0;
        foreach (var key in SortedSideKeys(items))
        {
            var side = new ItemSide(key);
            var item = side.Item;
            if (side.IsLeft)
            {
                pieces[made] = new Piece
                {
                    Item = item,
                    First = columns,
                    Height = items[item].H,
                };
                pieceOfItem[item] = made;
                made++;
                columnIsOpen = true;
            }
            else
            {
                columns += columnIsOpen ? 1 : 0;
                columnIsOpen = false;
                pieces[pieceOfItem[item]].End = columns;
            }
        }
        return columns;
    }

    private Span<long> SortedSideKeys(ReadOnlySpan<Strip> items)
    {
        var keys = sideKeys.AsSpan(0, 2 * items.Length);
        for (var item = 0; item < items.Length; item++)
        {
            keys[2 * item] = ItemSide.Left(items[item].X, item).Key;
            keys[(2 * item) + 1] = ItemSide.Right(items[item].X + items[item].W, item).Key;
        }
        keys.Sort();
        return keys;
    }

    /// <summary>A side of an item, as a key that sorts by x, then right sides before left, then by item.</summary>
    private readonly record struct ItemSide(long Key)
    {
        private const long LeftBit = 1L << 31;

        public int Item => (int)Key & int.MaxValue;

        public bool IsLeft => (Key & LeftBit) != 0;

        public static ItemSide Left(int x, int item) => new(Right(x, item).Key | LeftBit);

        public static ItemSide Right(int x, int item) => new(((long)x << 32) | (uint)item);
    }
}

namespace SppModels.Formats;

/// <summary>Chooses among the layouts that fit a list of numbers, by whether its first column holds ids.</summary>
internal static class RowLayoutChoice
{
    /// <summary>The share of a column's values that must be different for it to pass for ids.</summary>
    private const double LeastShareOfDistinctIds = 0.7;

    /// <param name="source">The file.</param>
    /// <param name="fitting">The one or two layouts with rows of this length under this header.</param>
    /// <param name="rows">The items' rows, of which there is at least one.</param>
    public static RowLayout Choose(Source source, RowLayout[] fitting, ReadOnlySpan<NumberLine> rows)
    {
        const string Advice = "if the rows are id w h all the same, give ReadOptions.Format = \"bologna\"";

        // Rows of two numbers have no ids, and only ins2d has rows of six.
        if (rows[0].Count is 2 or RowLayout.WholeIns2DRow)
            return fitting[0];
        if (fitting is [var withIds, var withHeights])
            return IdsOrHeights(source, withIds, withHeights, rows);
        if (CountsUp(rows) || IsPermutation(FirstColumn(rows)))
            return fitting[0];
        throw source.Fault(rows[0].Line, $"column 1 does not count up as ids do; {Advice}");
    }

    /// <summary>Chooses between a layout with ids in the first column, and one with heights there.</summary>
    private static RowLayout IdsOrHeights(
        Source source,
        RowLayout withIds,
        RowLayout withHeights,
        ReadOnlySpan<NumberLine> rows
    )
    {
        var countsUp = CountsUp(rows);

        // No height is 0.
        if (countsUp && FirstId(rows) == 0)
            return withIds;
        if (withHeights == RowLayout.Gcut)
        {
            // An item of gcut is worth its area.
            var valuesAreAreas = ValuesAreAreas(rows);
            if (countsUp && !valuesAreAreas)
                return withIds;
            if (!countsUp && (valuesAreAreas || !MayBeIds(FirstColumn(rows))))
                return withHeights;
        }
        else if (!countsUp || rows.Length == 1)
        {
            return withHeights;
        }
        var readings = $"as {Reading(withIds)} or as {Reading(withHeights)}";
        throw source.Fault(rows[0].Line, $"the rows can be read {readings}: say which");

        static string Reading(RowLayout layout) => $"{layout.Row} ({Source.AsFormat(layout.Format)})";
    }

    private static int FirstId(ReadOnlySpan<NumberLine> rows) => rows[0].Value(0) == 0 ? 0 : 1;

    private static bool CountsUp(ReadOnlySpan<NumberLine> rows)
    {
        var firstId = FirstId(rows);
        for (var i = 0; i < rows.Length; i++)
        {
            if (!rows[i].Says(0, firstId + i))
                return false;
        }
        return true;
    }

    private static bool ValuesAreAreas(ReadOnlySpan<NumberLine> rows)
    {
        foreach (var row in rows)
        {
            // As decimals, the product could overflow.
            var area = (double?)row.Value(0) * (double?)row.Value(1);
            if (area != (double?)row.Value(2))
                return false;
        }
        return true;
    }

    private static List<decimal> FirstColumn(ReadOnlySpan<NumberLine> rows)
    {
        var values = new List<decimal>(rows.Length);
        foreach (var row in rows)
            values.Add(row.Value(0) ?? -1);
        return values;
    }

    private static bool IsPermutation(List<decimal> ids)
    {
        var areDistinct = ids.Distinct().Count() == ids.Count;
        return areDistinct && ids.TrueForAll(id => id % 1 == 0 && id >= 0 && id <= ids.Count);
    }

    /// <summary>Ids after rows were deleted, sorted or mistyped: rising, or small and nearly all different.</summary>
    private static bool MayBeIds(List<decimal> ids)
    {
        var areRising = ids.Zip(ids.Skip(1)).All(pair => pair.First < pair.Second);
        if (areRising)
            return true;
        var areSmall = ids.Max() <= ids.Count + 1;
        return areSmall && ids.Distinct().Count() >= LeastShareOfDistinctIds * ids.Count;
    }
}

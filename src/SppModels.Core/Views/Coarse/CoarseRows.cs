using SppModels.Problems;

namespace SppModels.Views;

/// <summary>Knapsacks that compare the rows of a problem with the same rows in coarse widths.</summary>
internal static class CoarseRows
{
    /// <summary>The most copies × units of coarse width that are tabled.</summary>
    private const double MostWork = 2e7;

    /// <summary>
    /// The width of the coarse strip in which just the same sets fit side by side, or null if there is none. A copy
    /// that is wider than that strip is taken to be as wide, and so lies alone in its row.
    /// </summary>
    public static int? EquivalentWidth(Problem problem, double unit)
    {
        var mostUnits = (problem.Width / unit) + 1;
        if (mostUnits * problem.Count > MostWork)
            return null;

        // Every row within this many units fits the real strip.
        var widest = Rows(problem, (int)mostUnits + 1, Units, Math.Max);
        var width = Array.FindIndex(widest, real => real > problem.Width) - 1;
        if (width < 1)
            return null;

        // No row of more units does.
        var narrowest = Rows(problem, width + 1, size => Math.Min(width, Units(size)), Math.Min);
        return narrowest[^1] <= problem.Width ? null : width;

        int Units(int size) => (int)Math.Round(size / unit);
    }

    /// <summary>
    /// For each number of units, the preferred real width among the rows that have it, or null if none has. The last
    /// entry is for all rows with at least its units.
    /// </summary>
    private static long?[] Rows(Problem problem, int lastUnits, Func<int, int> unitsOf, Func<long, long, long> prefer)
    {
        var rows = new long?[lastUnits + 1];
        rows[0] = 0;
        for (var copy = 0; copy < problem.Count; copy++)
        {
            int[] widths = problem.CanRotate[copy] ? [problem.W[copy], problem.H[copy]] : [problem.W[copy]];

            // From the top down, so that no row takes the copy twice.
            for (var units = lastUnits - 1; units >= 0; units--)
            {
                if (rows[units] is not { } without)
                    continue;
                foreach (var width in widths)
                {
                    ref var with = ref rows[Math.Min(lastUnits, units + unitsOf(width))];
                    with = prefer(with ?? (without + width), without + width);
                }
            }
        }
        return rows;
    }
}

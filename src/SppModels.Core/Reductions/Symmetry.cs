using SppModels.Geometry;
using SppModels.Problems;

namespace SppModels.Reductions;

/// <summary>
/// The form that the models ask of a packing: the anchor's centre lies in the lower left quarter, every copy
/// is pushed down and left, and equal copies rise in the order of their indexes. <see cref="Normalise"/>
/// gives any packing this form without raising it, which is why asking for it loses nothing.
/// </summary>
internal static class Symmetry
{
    /// <summary>The largest copy that has no equal, or -1.</summary>
    public static int Anchor(Problem problem)
    {
        var largest = problem.Types.Where(type => type.Count == 1).MaxBy(type => type.Area);
        return largest?.Copies[0] ?? -1;
    }

    /// <summary>The pairs of equal copies in which the first lies no higher than the second.</summary>
    public static IEnumerable<(int First, int Second)> EqualPairs(Problem problem) =>
        problem.Types.SelectMany(type => type.Copies.Zip(type.Copies.Skip(1)));

    public static Layout Normalise(Problem problem, Layout layout)
    {
        var anchor = Anchor(problem);
        var form = layout.Copy();

        // Settling may lower the top, and with it the middle, past the anchor.
        long height;
        do
        {
            height = form.Height(problem);
            if (anchor >= 0)
                MirrorToLowerLeft(problem, form, anchor, height);
            Gravity.Settle(problem, form);
        } while (form.Height(problem) < height);
        return WithEqualCopiesRising(problem, form);
    }

    /// <summary>Mirrors the layout in place, on each axis on which the anchor's centre is past the middle.</summary>
    private static void MirrorToLowerLeft(Problem problem, Layout layout, int anchor, long height)
    {
        var flipX = layout.X[anchor] + layout.Right(problem, anchor) > problem.Width;
        var flipY = layout.Y[anchor] + layout.Top(problem, anchor) > height;
        for (var copy = 0; copy < problem.Count; copy++)
        {
            if (flipX)
                layout.X[copy] = problem.Width - layout.Right(problem, copy);
            if (flipY)
                layout.Y[copy] = height - layout.Top(problem, copy);
        }
    }

    /// <summary>The same places, given to the copies of each type from the lowest and leftmost on.</summary>
    private static Layout WithEqualCopiesRising(Problem problem, Layout layout)
    {
        var sorted = new Layout(problem.Count);
        foreach (var type in problem.Types)
        {
            var rising = type.Copies.OrderBy(copy => layout.Y[copy]).ThenBy(copy => layout.X[copy]);
            foreach (var (to, from) in type.Copies.Zip(rising))
                sorted.Set(to, layout.X[from], layout.Y[from], layout.Turned[from]);
        }
        return sorted;
    }
}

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
    public static int Anchor(Problem problem) =>
        problem.Types.Where(type => type.Count == 1).MaxBy(type => type.Area)?.Copies[0] ?? -1;

    /// <summary>The pairs of equal copies in which the first lies no higher than the second.</summary>
    public static IEnumerable<(int First, int Second)> EqualPairs(Problem problem) =>
        problem.Types.SelectMany(type => type.Copies.Zip(type.Copies.Skip(1)));

    public static Layout Normalise(Problem problem, Layout layout)
    {
        var anchor = Anchor(problem);
        var form = layout.Copy();

        // Settling may lower the top, and with it the middle, past the anchor.
        for (long height = long.MaxValue; form.Height(problem) < height; )
        {
            height = form.Height(problem);
            var flipX = anchor >= 0 && form.X[anchor] + form.Right(problem, anchor) > problem.Width;
            var flipY = anchor >= 0 && form.Y[anchor] + form.Top(problem, anchor) > height;
            for (var i = 0; i < problem.Count; i++)
                form.Set(
                    i,
                    flipX ? problem.Width - form.Right(problem, i) : form.X[i],
                    flipY ? height - form.Top(problem, i) : form.Y[i],
                    form.Turned[i]
                );
            Gravity.Settle(problem, form);
        }
        var sorted = new Layout(problem.Count);
        foreach (var type in problem.Types)
        {
            foreach (var (to, from) in type.Copies.Zip(type.Copies.OrderBy(i => form.Y[i]).ThenBy(i => form.X[i])))
                sorted.Set(to, form.X[from], form.Y[from], form.Turned[from]);
        }
        return sorted;
    }
}

using System.Numerics;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Decoders;

/// <summary>
/// First fit by decreasing height (Coffman, Garey, Johnson and Tarjan 1980): each copy goes on the lowest
/// shelf with room for it. O(n log n), by a tree of the room left on each shelf.
/// </summary>
internal static class Shelves
{
    public static Layout Pack(Problem problem)
    {
        // Lying down suits shelves, unless that leaves more of a shelf empty than standing does.
        var lying = Pack(problem, _ => false);
        if (!problem.AnyTurns)
            return lying;
        var mixed = Pack(problem, i => problem.Turns[i] && problem.Width % problem.H[i] < problem.Width % problem.W[i]);
        return mixed.Height(problem) < lying.Height(problem) ? mixed : lying;
    }

    private static Layout Pack(Problem problem, Func<int, bool> turn)
    {
        var layout = new Layout(problem.Count);
        var leaves = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(1, problem.Count));
        var room = new int[2 * leaves];
        Array.Fill(room, problem.Width);
        var floors = new long[problem.Count];
        long top = 0;
        foreach (
            var i in Ordering.Descending(problem.Count, i =>
                Ordering.Pair(problem.HeightOf(i, turn(i)), problem.WidthOf(i, turn(i)))
            )
        )
        {
            var turned = turn(i);
            var width = problem.WidthOf(i, turned);
            var node = 1;
            while (node < leaves)
                node = room[2 * node] >= width ? 2 * node : (2 * node) + 1;
            if (room[node] == problem.Width)
                (floors[node - leaves], top) = (top, top + problem.HeightOf(i, turned));
            layout.Set(i, problem.Width - room[node], floors[node - leaves], turned);
            for (room[node] -= width; node > 1; node >>= 1)
                room[node >> 1] = Math.Max(room[node], room[node ^ 1]);
        }
        return layout;
    }
}

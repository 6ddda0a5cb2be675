using SppModels.Problems;

namespace SppModels.Tests;

/// <summary>
/// The reference for every exact claim. With its items fallen as far as they can, any packing can be built by
/// dropping them in order of their lower left corners, so this tries every next copy at every x.
/// </summary>
internal static class BruteForce
{
    public static long Optimum(Problem problem)
    {
        var height =
            problem.Count == 0 ? 0 : Math.Max(problem.H.Max(), (int)Math.Ceiling(problem.Area / problem.Width));
        while (!Fits(problem, height))
            height++;
        return height;
    }

    public static long Optimum(Instance instance) => Optimum(Problem.From(instance));

    public static bool Fits(Problem problem, int height)
    {
        var failed = new HashSet<string>();
        return Drop(new char[problem.Width + 1], (long)problem.Area);

        // The state is the height up to which each column is used or given up, and then the set of copies placed.
        bool Drop(char[] state, long areaLeft)
        {
            var free = (long)problem.Width * height;
            for (var x = 0; x < problem.Width; x++)
                free -= state[x];
            if (areaLeft == 0 || free < areaLeft || !failed.Add(new string(state)))
                return areaLeft == 0;
            for (var shape = 0; shape < 2 * problem.Count; shape++)
            {
                var (i, turned) = (shape / 2, shape % 2 == 1);
                if ((state[^1] >> i & 1) != 0 || (turned && !problem.Turns[i]))
                    continue;
                int w = problem.WidthOf(i, turned),
                    h = problem.HeightOf(i, turned);
                for (var x = 0; x + w <= problem.Width; x++)
                {
                    var y = 0;
                    for (var c = x; c < x + w; c++)
                        y = Math.Max(y, state[c]);
                    if (y + h > height)
                        continue;
                    var next = (char[])state.Clone();
                    for (var c = 0; c < problem.Width; c++)
                        next[c] = (char)
                            Math.Max(
                                next[c],
                                c < x ? y + 1
                                    : c < x + w ? y + h
                                    : y
                            );
                    next[^1] |= (char)(1 << i);
                    if (Drop(next, areaLeft - (w * h)))
                        return true;
                }
            }
            return false;
        }
    }

    /// <summary>The greatest weight of a set of copies that fits side by side, in any orientations.</summary>
    public static Int128 HeaviestRow(
        Problem problem,
        long[] weights,
        long[] turnedWeights,
        int from = 0,
        long? room = null
    )
    {
        var free = room ?? problem.Width;
        if (from == problem.Count)
            return 0;
        var best = HeaviestRow(problem, weights, turnedWeights, from + 1, free);
        if (problem.W[from] <= free)
            best = Int128.Max(
                best,
                weights[from] + HeaviestRow(problem, weights, turnedWeights, from + 1, free - problem.W[from])
            );
        if (problem.Turns[from] && problem.H[from] <= free)
            best = Int128.Max(
                best,
                turnedWeights[from] + HeaviestRow(problem, weights, turnedWeights, from + 1, free - problem.H[from])
            );
        return best;
    }
}

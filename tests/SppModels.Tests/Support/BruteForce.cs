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
        // It is held in chars, so that a string can be its key.
        bool Drop(char[] state, long areaLeft)
        {
            if (areaLeft == 0)
                return true;
            var free = (long)problem.Width * height;
            for (var x = 0; x < problem.Width; x++)
                free -= state[x];
            if (free < areaLeft || !failed.Add(new string(state)))
                return false;
            for (var copy = 0; copy < problem.Count; copy++)
            {
                if ((state[^1] & BitOf(copy)) != 0)
                    continue;
                if (DropAtEveryX(state, areaLeft, copy, rotated: false))
                    return true;
                if (problem.CanRotate[copy] && DropAtEveryX(state, areaLeft, copy, rotated: true))
                    return true;
            }
            return false;
        }

        bool DropAtEveryX(char[] state, long areaLeft, int copy, bool rotated)
        {
            var (w, h) = (problem.WidthOf(copy, rotated), problem.HeightOf(copy, rotated));
            for (var x = 0; x + w <= problem.Width; x++)
            {
                var y = 0;
                for (var column = x; column < x + w; column++)
                    y = Math.Max(y, state[column]);
                if (y + h > height)
                    continue;

                // Later copies start no lower than this one, and higher if they are to its left.
                var next = (char[])state.Clone();
                Raise(next.AsSpan(0..x), y + 1);
                Raise(next.AsSpan(x..(x + w)), y + h);
                Raise(next.AsSpan((x + w)..problem.Width), y);
                next[^1] |= BitOf(copy);
                if (Drop(next, areaLeft - (w * h)))
                    return true;
            }
            return false;
        }

        static char BitOf(int copy) => (char)(1 << copy);

        static void Raise(Span<char> columns, int level)
        {
            foreach (ref var column in columns)
                column = (char)Math.Max(column, level);
        }
    }

    /// <summary>The greatest weight of a set of copies that fits side by side, in any orientations.</summary>
    public static Int128 HeaviestRow(Problem problem, long[] weights, long[] rotatedWeights)
    {
        return HeaviestFrom(0, problem.Width);

        Int128 HeaviestFrom(int copy, long room)
        {
            if (copy == problem.Count)
                return 0;
            var best = HeaviestFrom(copy + 1, room);
            if (problem.W[copy] <= room)
                best = Int128.Max(best, weights[copy] + HeaviestFrom(copy + 1, room - problem.W[copy]));
            if (problem.CanRotate[copy] && problem.H[copy] <= room)
                best = Int128.Max(best, rotatedWeights[copy] + HeaviestFrom(copy + 1, room - problem.H[copy]));
            return best;
        }
    }
}

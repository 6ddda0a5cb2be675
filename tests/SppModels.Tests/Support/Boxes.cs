using CsCheck;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Tests;

/// <summary>Small boxes on the edge of feasibility.</summary>
internal static class Boxes
{
    /// <summary>
    /// The example of SMP's Figure 1, which fits 20 × 15 only with an item that is not as far left as the loads allow.
    /// </summary>
    public static Problem Figure1 =>
        new(20, [15, 15, 3, 3, 13, 13, 14, 2, 2, 2, 2], [3, 3, 10, 10, 2, 2, 1, 7, 7, 4, 4]);

    /// <summary>
    /// A box cut into pieces, often around a pinwheel, with some pieces then rotated, changed or dropped; or a
    /// few sizes in many copies, in the lowest box that their area allows.
    /// </summary>
    public static Gen<(Problem Problem, int Height)> Tight =>
        Gen.Int[0, int.MaxValue - 1].Select(seed => DrawTight(new Rng(seed)));

    /// <summary>The same, and in two boxes of three some or all of the copies may rotate.</summary>
    public static Gen<(Problem Problem, int Height)> TightWithTurns =>
        Gen.Int[0, int.MaxValue - 1].Select(seed => DrawTightWithTurns(new Rng(seed)));

    public static string Describe(Problem problem, int height)
    {
        var sizes = problem.W.Select((w, copy) => $"{w}x{problem.H[copy]}{(problem.CanRotate[copy] ? "r" : "")}");
        return $"{problem.Width} x {height}: {string.Join(" ", sizes)}";
    }

    private static (Problem, int) DrawTightWithTurns(Rng rng)
    {
        var (problem, height) = DrawTight(rng);
        var turnChance = rng.Between(0, 2) / 2.0;
        var items = problem.W.Zip(problem.H, (w, h) => new Item(w, h, CanRotate: rng.Chance(turnChance)));
        return (Problem.From(new Instance(problem.Width, items)), height);
    }

    private static (Problem, int) DrawTight(Rng rng)
    {
        var width = rng.Between(4, 8);
        var height = rng.Between(4, 8);
        List<(int W, int H)> pieces;
        if (rng.Chance(0.3))
        {
            pieces = FewSizes(width, rng);
            var area = pieces.Sum(piece => piece.W * piece.H);
            var heightByArea = (area + width - 1) / width;
            height = Math.Max(pieces.Max(piece => piece.H), heightByArea + rng.Next(2));
        }
        else
        {
            pieces = rng.Chance(0.6) ? Pinwheel(width, height, rng) : [(width, height)];
            for (var cuts = rng.Between(5, 8) - pieces.Count; cuts > 0; cuts--)
                SplitLargest(pieces, rng);
            for (var changes = rng.Next(3); changes > 0; changes--)
                ChangeOne(pieces, width, height, rng);
        }
        int[] widths = [.. pieces.Select(piece => piece.W)];
        int[] heights = [.. pieces.Select(piece => piece.H)];
        return (new Problem(width, widths, heights), height);
    }

    private static List<(int W, int H)> FewSizes(int width, Rng rng)
    {
        List<(int W, int H)> pieces = [];
        for (var sizes = rng.Between(2, 3); sizes > 0; sizes--)
        {
            var size = (rng.Between(1, width - 1), rng.Between(1, 4));
            pieces.AddRange(Enumerable.Repeat(size, rng.Between(2, 3)));
        }
        return pieces;
    }

    /// <summary>Four pieces around a fifth, whose four edges are drawn.</summary>
    private static List<(int W, int H)> Pinwheel(int width, int height, Rng rng)
    {
        var left = rng.Between(1, width - 2);
        var right = rng.Between(left + 1, width - 1);
        var bottom = rng.Between(1, height - 2);
        var top = rng.Between(bottom + 1, height - 1);
        return
        [
            (right, bottom),
            (width - right, top),
            (width - left, height - top),
            (left, height - bottom),
            (right - left, top - bottom),
        ];
    }

    private static void SplitLargest(List<(int W, int H)> pieces, Rng rng)
    {
        var largest = pieces.IndexOf(pieces.MaxBy(piece => piece.W * piece.H));
        var (width, height) = pieces[largest];
        var across = height == 1 || (width > 1 && rng.Chance(0.5));
        var part = rng.Between(1, (across ? width : height) - 1);
        pieces[largest] = across ? (part, height) : (width, part);
        pieces.Add(across ? (width - part, height) : (width, height - part));
    }

    /// <summary>Turns a piece, or makes it wider and lower, and keeps it within the box.</summary>
    private static void ChangeOne(List<(int W, int H)> pieces, int boxWidth, int boxHeight, Rng rng)
    {
        var chosen = rng.Next(pieces.Count);
        var piece = pieces[chosen];
        var (width, height) = rng.Chance(0.6) ? (piece.H, piece.W) : (piece.W + 1, piece.H - 1);
        pieces[chosen] = (Math.Clamp(width, 1, boxWidth), Math.Clamp(height, 1, boxHeight));
    }
}

using CsCheck;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Tests;

/// <summary>Small boxes on the edge of feasibility.</summary>
internal static class Boxes
{
    /// <summary>The example of SMP's Figure 1, which fits 20 × 15 only with an item that is not as far left as the loads allow.</summary>
    public static Problem Figure1 =>
        new(20, [15, 15, 3, 3, 13, 13, 14, 2, 2, 2, 2], [3, 3, 10, 10, 2, 2, 1, 7, 7, 4, 4]);

    /// <summary>
    /// A box cut into pieces, often around a pinwheel, with some pieces then turned, changed or dropped; or a
    /// few sizes in many copies, in the lowest box that their area allows.
    /// </summary>
    public static Gen<(Problem Problem, int Height)> Tight =>
        Gen.Int[0, int.MaxValue - 1]
            .Select(seed =>
            {
                var rng = new Rng(seed);
                int width = rng.Between(4, 8),
                    height = rng.Between(4, 8);
                List<(int W, int H)> pieces = [(width, height)];
                if (rng.Chance(0.3))
                {
                    pieces =
                    [
                        .. Enumerable
                            .Range(0, rng.Between(2, 3))
                            .SelectMany(_ =>
                                Enumerable.Repeat((rng.Between(1, width - 1), rng.Between(1, 4)), rng.Between(2, 3))
                            ),
                    ];
                    height = Math.Max(
                        pieces.Max(p => p.H),
                        ((pieces.Sum(p => p.W * p.H) + width - 1) / width) + rng.Next(2)
                    );
                }
                else
                {
                    if (rng.Chance(0.6))
                    {
                        int a = rng.Between(1, width - 2),
                            b = rng.Between(a + 1, width - 1),
                            c = rng.Between(1, height - 2),
                            d = rng.Between(c + 1, height - 1);
                        pieces = [(b, c), (width - b, d), (width - a, height - d), (a, height - c), (b - a, d - c)];
                    }
                    for (var cuts = rng.Between(5, 8) - pieces.Count; cuts > 0; cuts--)
                        Split(pieces, rng);
                    for (var changes = rng.Next(3); changes > 0; changes--)
                    {
                        var k = rng.Next(pieces.Count);
                        var (w, h) = rng.Chance(0.6) ? (pieces[k].H, pieces[k].W) : (pieces[k].W + 1, pieces[k].H - 1);
                        pieces[k] = (Math.Clamp(w, 1, width), Math.Clamp(h, 1, height));
                    }
                }
                return (new Problem(width, [.. pieces.Select(p => p.W)], [.. pieces.Select(p => p.H)]), height);
            });

    public static string Describe(Problem problem, int height) =>
        $"{problem.Width} x {height}: {string.Join(" ", problem.W.Zip(problem.H, (w, h) => $"{w}x{h}"))}";

    private static void Split(List<(int W, int H)> pieces, Rng rng)
    {
        var k = pieces.IndexOf(pieces.MaxBy(p => p.W * p.H));
        var (w, h) = pieces[k];
        var across = h == 1 || (w > 1 && rng.Chance(0.5));
        var part = rng.Between(1, (across ? w : h) - 1);
        pieces[k] = across ? (part, h) : (w, part);
        pieces.Add(across ? (w - part, h) : (w, h - part));
    }
}

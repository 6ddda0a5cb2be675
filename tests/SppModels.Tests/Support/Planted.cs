using System.Text.Json;
using CsCheck;
using SppModels.Formats;
using SppModels.Primitives;

namespace SppModels.Tests;

/// <summary>
/// An instance made by cutting up a box, so that a packing of <see cref="Height"/> exists and no bound may pass it.
/// It is too large for brute force. It comes through the JSON reader, as a user's would.
/// </summary>
/// <param name="Json">The instance's file.</param>
/// <param name="Kerf">The space between its parts.</param>
/// <param name="Height">The box's height, in the instance's whole units, which include one kerf.</param>
internal sealed record Planted(string Json, int Kerf, long Height)
{
    private const int ThickestSliver = 3;

    public Instance Instance => Files.Read(Json, new ReadOptions { Kerf = Kerf }).Instance;

    /// <summary>
    /// Boxes with sides of every magnitude up to the longest, with slivers, equal parts, kerf and waste.
    /// </summary>
    /// <param name="longestSide">The most that the box is wide or high.</param>
    /// <param name="rotate">Whether some items may rotate.</param>
    /// <param name="fewest">The fewest copies.</param>
    /// <param name="most">The most copies.</param>
    public static Gen<Planted> Boxes(int longestSide, bool rotate, int fewest = 10, int most = 20) =>
        Gen.Int[0, int.MaxValue - 1]
            .Select(seed =>
            {
                var rng = new Rng(seed);
                const int ShortestSide = 16;
                var magnitude = ShortestSide * Math.Pow(1.5 * longestSide / ShortestSide, rng.NextDouble());
                var side = (int)Math.Min(magnitude, longestSide);
                var kerf = side > 100 && rng.Chance(0.25) ? rng.Between(1, 3) : 0;
                var box = new Piece(rng.Between(side / 2, side), rng.Between(side / 2, side));
                var cutter = new Cutter(rng, kerf + 1, sliverChance: rng.Chance(0.5) ? 0.4 : 0);
                var count = rng.Between(fewest, most);
                var pieces = side > 100 && rng.Chance(0.15) ? cutter.Lanes(box, count) : cutter.Cut(box, count);
                var turnChance = rotate ? rng.Between(0, 2) / 2.0 : 0;
                if (rng.Chance(0.6))
                    pieces = cutter.Narrow(pieces);
                return Of(box, pieces, kerf, turnChance, rng);
            });

    /// <summary>
    /// A few parts with no waste on a wide strip, some of them slivers. Floating point is at its weakest there.
    /// </summary>
    public static Gen<Planted> Slivers(int longestSide) =>
        Gen.Int[0, int.MaxValue - 1]
            .Select(seed =>
            {
                var rng = new Rng(seed);
                var width = rng.Between(longestSide / 20, longestSide);
                var height = rng.Between(longestSide / 40, longestSide / 2);
                var box = new Piece(width, height);
                var pieces = new Cutter(rng, least: 1, sliverChance: 0.6).Cut(box, rng.Between(5, 7));
                return Of(box, pieces, kerf: 0, turnChance: 0.7, rng);
            });

    public override string ToString() => $"{Json} with kerf {Kerf} fits in {Height - Kerf}";

    private static Planted Of(Piece box, List<Piece> pieces, int kerf, double turnChance, Rng rng)
    {
        var items = pieces
            .CountBy(piece => piece)
            .Select(same =>
            {
                var rotate = rng.Chance(turnChance);
                var given = rotate && rng.Chance(0.5) ? same.Key.Rotated : same.Key;
                return new
                {
                    width = given.Width - kerf,
                    height = given.Height - kerf,
                    quantity = same.Value,
                    rotate,
                };
            });
        return new Planted(JsonSerializer.Serialize(new { width = box.Width - kerf, items }), kerf, box.Height);
    }

    private readonly record struct Piece(int Width, int Height)
    {
        public Piece Rotated => new(Height, Width);
    }

    /// <summary>Cuts pieces whose sides are no shorter than the least.</summary>
    private sealed class Cutter(Rng rng, int least, double sliverChance)
    {
        public List<Piece> Cut(Piece box, int count)
        {
            // The largest of some pieces drawn is cut. Few draws give mixed sizes, and many give even, harder ones.
            var draws = rng.Between(2, count);
            List<Piece> pieces = [box];
            while (pieces.Count < count)
            {
                var drawn = Enumerable.Range(0, draws).Select(_ => pieces[rng.Next(pieces.Count)]);
                var piece = drawn.MaxBy(one => (long)one.Width * one.Height);
                var parts = rng.Chance(piece.Width > piece.Height ? 0.7 : 0.3)
                    ? Split(piece)
                    : Array.ConvertAll(Split(piece.Rotated), part => part.Rotated);
                if (pieces.Count - 1 + parts.Length > count)
                    continue;
                pieces.Remove(piece);
                pieces.AddRange(parts);
            }
            return pieces;
        }

        /// <summary>
        /// Stacks side by side, each of them too wide for one more to fit. Dual feasible functions see that.
        /// </summary>
        public List<Piece> Lanes(Piece box, int count)
        {
            var lanes = rng.Between(2, 4);
            var pieces = Enumerable.Repeat(box, lanes).ToList();
            while (pieces.Count < count)
            {
                var piece = pieces.MaxBy(one => one.Height);
                var lower = Part(piece.Height - least);
                pieces.Remove(piece);
                pieces.AddRange(piece with { Height = lower }, piece with { Height = piece.Height - lower });
            }
            var narrowest = (box.Width / (lanes + 1)) + 1;
            var widest = box.Width / lanes;
            return pieces.ConvertAll(piece => piece with { Width = rng.Between(narrowest, widest) });
        }

        /// <summary>
        /// Makes each size a little narrower, or each a little lower. The area bound then falls short, while the
        /// optimum stays at or near the box's height, so the other bounds climb right up to the planted packing.
        /// </summary>
        public List<Piece> Narrow(List<Piece> pieces)
        {
            var mostLoss = 0.2 * rng.NextDouble();
            var across = rng.Chance(0.7);
            var narrowed = pieces
                .Distinct()
                .ToDictionary(piece => piece, piece => across ? Narrowed(piece) : Narrowed(piece.Rotated).Rotated);
            return pieces.ConvertAll(piece => narrowed[piece]);

            Piece Narrowed(Piece piece)
            {
                var loss = (int)Math.Round(piece.Width * mostLoss * rng.NextDouble());
                return piece with { Width = Math.Max(least, piece.Width - loss) };
            }
        }

        private Piece[] Split(Piece piece)
        {
            if (piece.Width < 2 * least)
                return [piece];
            if (Math.Min(piece.Width, piece.Height) >= 3 * least && rng.Chance(0.25))
                return Pinwheel(piece);
            var copies = rng.Between(2, 3);
            if (piece.Width % copies == 0 && piece.Width >= copies * least && rng.Chance(0.4))
                return [.. Enumerable.Repeat(piece with { Width = piece.Width / copies }, copies)];
            var left = Part(piece.Width - least);
            return [piece with { Width = left }, piece with { Width = piece.Width - left }];
        }

        /// <summary>Four pieces around a fifth, which no guillotine cut parts.</summary>
        private Piece[] Pinwheel(Piece piece)
        {
            var left = Part(piece.Width - (2 * least));
            var right = Part(piece.Width - left - least);
            var low = Part(piece.Height - (2 * least));
            var high = Part(piece.Height - low - least);
            return
            [
                new(piece.Width - right, low),
                new(right, piece.Height - high),
                new(piece.Width - left, high),
                new(left, piece.Height - low),
                new(piece.Width - left - right, piece.Height - low - high),
            ];
        }

        /// <summary>A length up to the longest, which is at times a sliver's.</summary>
        private int Part(int longest)
        {
            var isSliver = rng.Chance(sliverChance);
            return rng.Between(least, isSliver ? Math.Min(longest, least + ThickestSliver - 1) : longest);
        }
    }
}

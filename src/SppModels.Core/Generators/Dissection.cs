using SppModels.Primitives;

namespace SppModels.Generators;

/// <summary>
/// Cuts a box into pieces, so that they have a packing with no waste, and the box's height is the optimum.
/// </summary>
internal sealed class Dissection
{
    private const int PinwheelPieces = 5;

    /// <summary>A pinwheel needs two arms and its centre along each side.</summary>
    private const int LeastPinwheelSide = 3;

    private const double PinwheelChance = 0.5;

    /// <summary>A piece's area counts with a random factor from this to 1 more, which keeps the sizes varied.</summary>
    private const double LeastAreaFactor = 0.2;

    private readonly PriorityQueue<Piece, (double Priority, int Serial)> pieces = new();
    private readonly Rng rng;
    private int made;

    private Dissection(Rng rng) => this.rng = rng;

    /// <summary>
    /// Cuts a large piece again and again: in two, more often across its longer side, or into a pinwheel of five, which
    /// no cut from edge to edge parts.
    /// </summary>
    public static Piece[] Cut(int width, int height, int count, bool pinwheels, Rng rng)
    {
        if (count > (long)width * height || (pinwheels && !AllowsPinwheel(width, height, count)))
        {
            var manner = pinwheels ? " around a pinwheel" : "";
            throw new InputException($"a box of {width} x {height} cannot be cut into {count} pieces{manner}");
        }
        var dissection = new Dissection(rng);
        dissection.Add(new Piece(0, 0, width, height));
        while (dissection.pieces.Count < count)
            dissection.CutNext(count, pinwheels);

        var all = new Piece[count];
        for (var i = 0; i < count; i++)
            all[i] = dissection.pieces.Dequeue();
        rng.Shuffle(all.AsSpan());
        return all;
    }

    private static bool AllowsPinwheel(int width, int height, int mostPieces) =>
        mostPieces >= PinwheelPieces && Math.Min(width, height) >= LeastPinwheelSide;

    private void CutNext(int count, bool pinwheels)
    {
        var piece = pieces.Dequeue();
        var mayBePinwheel = pinwheels && AllowsPinwheel(piece.Width, piece.Height, count - pieces.Count);

        // The whole box always becomes a pinwheel, so that there is at least one.
        var isWholeBox = made == 1;
        if (mayBePinwheel && (isWholeBox || rng.Chance(PinwheelChance)))
            CutPinwheel(piece);
        else
            CutInTwo(piece);
    }

    private void CutPinwheel(Piece piece)
    {
        var (x, y, width, height) = piece;

        // The sides of the centre piece.
        var left = DrawArm(width);
        var right = width - DrawArm(width);
        var bottom = DrawArm(height);
        var top = height - DrawArm(height);

        // The arms below it, to its right, above it and to its left, and then the centre.
        Add(new Piece(x, y, right, bottom));
        Add(new Piece(x + right, y, width - right, top));
        Add(new Piece(x + left, y + top, width - left, height - top));
        Add(new Piece(x, y + bottom, left, height - bottom));
        Add(new Piece(x + left, y + bottom, right - left, top - bottom));
    }

    /// <summary>The thickness of an arm: less than half the side, so that two leave room for the centre.</summary>
    private int DrawArm(int side) => rng.Between(1, (side - 1) / 2);

    private void CutInTwo(Piece piece)
    {
        var (x, y, width, height) = piece;
        var widthShare = (double)width / ((long)width + height);
        var splitsWidth = height == 1 || (width > 1 && rng.Chance(widthShare));
        if (splitsWidth)
        {
            var part = rng.Between(1, width - 1);
            Add(piece with { Width = part });
            Add(piece with { X = x + part, Width = width - part });
        }
        else
        {
            var part = rng.Between(1, height - 1);
            Add(piece with { Height = part });
            Add(piece with { Y = y + part, Height = height - part });
        }
    }

    /// <summary>The least priority is cut first. A unit square has 0 and all others less, so it is never cut.</summary>
    private void Add(Piece piece)
    {
        var area = (double)piece.Width * piece.Height;
        var priority = (1 - area) * (LeastAreaFactor + rng.NextDouble());
        pieces.Enqueue(piece, (priority, made));
        made++;
    }

    public readonly record struct Piece(int X, int Y, int Width, int Height);
}

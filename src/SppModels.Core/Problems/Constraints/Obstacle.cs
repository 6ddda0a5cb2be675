using SppModels.Primitives;

namespace SppModels.Problems;

/// <summary>
/// A rectangle that copies must keep clear of. A copy is clear if it starts at or after <see cref="Right"/> or
/// <see cref="Top"/>, or ends at or before <see cref="Left"/> or <see cref="Bottom"/>.
/// </summary>
/// <remarks>
/// A copy's kerf may overlap a blocked area, which moves the obstacle's left side and bottom inwards. An area no larger
/// than the kerf thus gives a thin obstacle, whose sides meet or cross. It covers nothing, and still no copy may span
/// it.
/// </remarks>
internal readonly record struct Obstacle(long Left, long Bottom, long Right, long Top)
{
    public long Width => Right - Left;

    public long Height => Top - Bottom;

    public Rect Sides => new(Left, Bottom, Right, Top);

    public bool IsThin => Width <= 0 || Height <= 0;

    /// <summary>An obstacle that is not thin, such that a copy which is clear of it is clear of this one.</summary>
    public Obstacle Thickened => new(Math.Min(Left, Right - 1), Math.Min(Bottom, Top - 1), Right, Top);

    public bool Blocks(long left, long bottom, long right, long top) =>
        left < Right && right > Left && bottom < Top && top > Bottom;

    public bool Overlaps(Obstacle other) => Blocks(other.Left, other.Bottom, other.Right, other.Top);

    /// <summary>
    /// The length of the x's from left to right that it covers, which is 0 or less if it covers none.
    /// </summary>
    public long WidthWithin(long left, long right) => Math.Min(right, Right) - Math.Max(left, Left);
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SppModels.Primitives;

/// <summary>
/// A rectangle, kept as (left, bottom, −right, −top) so that a test against another is one vector comparison.
/// </summary>
internal readonly struct Rect
{
    public const int SideCount = 4;

    private readonly Vector256<long> sides;

    public Rect(long left, long bottom, long right, long top) => sides = Vector256.Create(left, bottom, -right, -top);

    private Rect(Vector256<long> sides) => this.sides = sides;

    [Flags]
    public enum Sides
    {
        None = 0,
        Left = 1,
        Bottom = 2,
        Right = 4,
        Top = 8,
    }

    public long Left => sides[0];

    public long Bottom => sides[1];

    public long Right => -sides[2];

    public long Top => -sides[3];

    public long Width => Right - Left;

    public long Height => Top - Bottom;

    public double Area => (double)Width * Height;

    public bool HasArea => Overlaps(this);

    /// <summary>The mask that selects the left and right sides, and not the bottom and top.</summary>
    private static Vector256<long> LeftAndRight => Vector256.Create(-1L, 0, -1, 0);

    /// <summary>(right, top, −left, −bottom): each side in the place of the one opposite.</summary>
    private Vector256<long> Opposite => -Vector256.Shuffle(sides, Vector256.Create(2L, 3, 0, 1));

    public static Rect Sized(long x, long y, long width, long height) => new(x, y, x + width, y + height);

    public bool Contains(Rect other) => Vector256.LessThanOrEqualAll(sides, other.sides);

    /// <summary>Whether the two share some area.</summary>
    public bool Overlaps(Rect other) => Vector256.LessThanAll(sides, other.Opposite);

    /// <summary>Whether the two share at least a point of their borders.</summary>
    public bool Touches(Rect other) => Vector256.LessThanOrEqualAll(sides, other.Opposite);

    /// <summary>The sides of this one that are in line with the opposite sides of another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sides SidesMetBy(Rect other) => (Sides)Vector256.Equals(sides, other.Opposite).ExtractMostSignificantBits();

    /// <summary>The least rectangle around both.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Rect Around(Rect other) => new(OuterSides(other));

    /// <summary>The columns that two share, from the lower bottom to the higher top.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Rect JoinedUpright(Rect other) =>
        new(Vector256.ConditionalSelect(LeftAndRight, InnerSides(other), OuterSides(other)));

    /// <summary>The rows that two share, from the further left side to the further right.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Rect JoinedFlat(Rect other) =>
        new(Vector256.ConditionalSelect(LeftAndRight, OuterSides(other), InnerSides(other)));

    /// <summary>
    /// The part of this one beyond another's right side, top, left side or bottom, for 0 to 3. It may have no area.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Rect Beyond(Rect other, int side)
    {
        var onlyThatSide = Vector256.Equals(Vector256<long>.Indices, Vector256.Create((long)side));
        return new Rect(Vector256.ConditionalSelect(onlyThatSide, other.Opposite, sides));
    }

    /// <summary>The sides of the two rectangles' intersection.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<long> InnerSides(Rect other) => Vector256.Max(sides, other.sides);

    /// <summary>The sides of the least rectangle around both.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<long> OuterSides(Rect other) => Vector256.Min(sides, other.sides);
}

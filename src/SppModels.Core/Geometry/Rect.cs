using System.Runtime.Intrinsics;

namespace SppModels.Geometry;

/// <summary>A rectangle, kept as (left, bottom, −right, −top) so that a test against another is one vector comparison.</summary>
internal readonly struct Rect
{
    private readonly Vector256<long> sides;

    public Rect(long left, long bottom, long right, long top) => sides = Vector256.Create(left, bottom, -right, -top);

    private Rect(Vector256<long> sides) => this.sides = sides;

    public long Left => sides[0];

    public long Bottom => sides[1];

    public long Right => -sides[2];

    public long Top => -sides[3];

    public long Width => Right - Left;

    public long Height => Top - Bottom;

    public bool HasArea => Overlaps(this);

    private Vector256<long> Opposite => -Vector256.Shuffle(sides, Vector256.Create(2L, 3, 0, 1));

    public static Rect Sized(long x, long y, long width, long height) => new(x, y, x + width, y + height);

    public bool Contains(Rect other) => Vector256.LessThanOrEqualAll(sides, other.sides);

    /// <summary>Whether the two share some area.</summary>
    public bool Overlaps(Rect other) => Vector256.LessThanAll(sides, other.Opposite);

    /// <summary>Whether the two share at least a point of their borders.</summary>
    public bool Touches(Rect other) => Vector256.LessThanOrEqualAll(sides, other.Opposite);

    /// <summary>The columns that two share, from the lower bottom to the higher top.</summary>
    public Rect JoinedUpright(Rect other) =>
        new(
            Vector256.ConditionalSelect(
                Vector256.Create(-1L, 0, -1, 0),
                Vector256.Max(sides, other.sides),
                Vector256.Min(sides, other.sides)
            )
        );

    /// <summary>The rows that two share, from the further left side to the further right.</summary>
    public Rect JoinedFlat(Rect other) =>
        new(
            Vector256.ConditionalSelect(
                Vector256.Create(-1L, 0, -1, 0),
                Vector256.Min(sides, other.sides),
                Vector256.Max(sides, other.sides)
            )
        );

    /// <summary>The part of this one beyond another's right side, top, left side or bottom, for 0 to 3. It may have no area.</summary>
    public Rect Beyond(Rect other, int side) =>
        new(
            Vector256.ConditionalSelect(
                Vector256.Equals(Vector256<long>.Indices, Vector256.Create((long)side)),
                other.Opposite,
                sides
            )
        );
}

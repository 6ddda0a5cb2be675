using System.Runtime.CompilerServices;

namespace SppModels.Exact;

/// <summary>
/// One column of the <see cref="VerticalSearch"/>'s profile: a height, and whether it is solid, which means that an
/// item's top or the floor lies there. The second is the lowest bit, so one comparison orders by both.
/// </summary>
internal readonly struct ColumnLevel
{
    private readonly int bits;

    private ColumnLevel(int bits) => this.bits = bits;

    public int Y => bits >> 1;

    public static ColumnLevel Solid(int y) => new((y << 1) | 1);

    public static ColumnLevel Hollow(int y) => new(y << 1);

    /// <summary>The higher level, or of two at the same height a solid one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ColumnLevel Higher(ColumnLevel a, ColumnLevel b) => new(Math.Max(a.bits, b.bits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsSolidAt(int y) => bits == Solid(y).bits;
}

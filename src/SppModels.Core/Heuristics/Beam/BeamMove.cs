using System.Runtime.CompilerServices;

namespace SppModels.Heuristics;

/// <summary>
/// A shape put at one end of a segment of a partial packing. It is one number, since a beam makes and copies very
/// many: from the top, 32 bits for the parent, 16 for the segment, 15 for the shape and one for the end.
/// </summary>
internal readonly struct BeamMove
{
    private const int ParentShift = 32;
    private const int SegmentShift = 16;
    private const int ShapeShift = 1;
    private const int RightEndBit = 1;

    private readonly long bits;

    /// <summary>A move whose shape is still to be given, by <see cref="WithShape"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public BeamMove(int parent, int segment, bool atLeft) =>
        bits = ((long)parent << ParentShift) + (segment << SegmentShift) + (atLeft ? 0 : RightEndBit);

    private BeamMove(long bits) => this.bits = bits;

    /// <summary>The partial packing's index in its <see cref="BeamLevel"/>.</summary>
    public int Parent => (int)(bits >> ParentShift);

    public int Segment => (int)bits >> SegmentShift;

    /// <summary>The shape's index in <see cref="BeamShapes"/>.</summary>
    public int Shape => (ushort)bits >> ShapeShift;

    public bool AtLeft => (bits & RightEndBit) == 0;

    public BeamMove AtOtherEnd => new(bits ^ RightEndBit);

    /// <summary>This move, which must have no shape yet, for a shape.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public BeamMove WithShape(int shape) => new(bits + (shape << ShapeShift));

    /// <summary>With no branch: 0 at the left end, and at the right end the width that the shape leaves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Offset(int spareWidth) => (int)(bits & RightEndBit) * spareWidth;
}

namespace SppModels.Exact;

/// <summary>
/// What an <see cref="Assembly"/> can still be part of. An earlier kind can stand in for a later one.
/// </summary>
internal enum AssemblyKind : byte
{
    /// <summary>It may go into a stack within a level. With no limit on the stages, every assembly may.</summary>
    Stack,

    /// <summary>It may go beside others, as part of a level.</summary>
    Row,

    /// <summary>It is several levels, so nothing may go beside it.</summary>
    Levels,
}

/// <summary>Some copies in a rectangle from which guillotine cuts free them: one copy, or two assemblies.</summary>
/// <param name="Copies">Its copies, as one of the <see cref="CopySets"/>.</param>
/// <param name="Height">The rectangle's height.</param>
/// <param name="Waste">The area in it that no copy covers.</param>
/// <param name="Width">The rectangle's width.</param>
/// <param name="First">The index of its left or lower half. For one copy, the index of its size.</param>
/// <param name="Second">The index of its other half. For one copy, <see cref="NoHalf"/>.</param>
/// <param name="Kind">What it can be part of.</param>
/// <param name="IsSideBySide">Whether its halves lie side by side, and not one on the other.</param>
internal readonly record struct Assembly(
    ulong Copies,
    long Height,
    long Waste,
    int Width,
    int First,
    int Second,
    AssemblyKind Kind,
    bool IsSideBySide
)
{
    public const int NoHalf = -1;

    public bool Dominates(Assembly other) => Width <= other.Width && Height <= other.Height && Kind <= other.Kind;

    public static Assembly Read(BinaryReader reader) =>
        new(
            reader.ReadUInt64(),
            reader.ReadInt64(),
            reader.ReadInt64(),
            reader.ReadInt32(),
            reader.ReadInt32(),
            reader.ReadInt32(),
            (AssemblyKind)reader.ReadByte(),
            reader.ReadBoolean()
        );

    public void Write(BinaryWriter writer)
    {
        writer.Write(Copies);
        writer.Write(Height);
        writer.Write(Waste);
        writer.Write(Width);
        writer.Write(First);
        writer.Write(Second);
        writer.Write((byte)Kind);
        writer.Write(IsSideBySide);
    }
}

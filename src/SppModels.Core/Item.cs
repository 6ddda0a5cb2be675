namespace SppModels;

/// <summary>A rectangle to pack, in one or more equal copies.</summary>
/// <param name="Width">The side across the strip.</param>
/// <param name="Height">The side along the strip.</param>
/// <param name="Quantity">The number of copies.</param>
/// <param name="Label">A name for reports. No method reads it.</param>
/// <param name="CanRotate">Whether each copy may be rotated by 90°.</param>
public sealed record Item(long Width, long Height, int Quantity = 1, string? Label = null, bool CanRotate = false)
{
    /// <summary>
    /// Where the item already lies, or null if it is to be packed. A placed part has the quantity 1, is never rotated,
    /// and counts towards the height.
    /// </summary>
    public Position? PlacedAt { get; init; }
}

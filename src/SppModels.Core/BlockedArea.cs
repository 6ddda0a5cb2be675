using SppModels.Primitives;

namespace SppModels;

/// <summary>
/// A rectangle of the strip that no part may overlap, such as a flaw. Parts may touch it, and it adds no height. It may
/// overlap other blocked areas, and reach beyond the strip.
/// </summary>
/// <param name="X">The left side.</param>
/// <param name="Y">The lower side.</param>
/// <param name="Width">The side across the strip.</param>
/// <param name="Height">The side along the strip.</param>
public sealed record BlockedArea(long X, long Y, long Width, long Height)
{
    /// <summary>
    /// The kerf that a file was read with, in whole units. Every item then includes it on its right and top, and that
    /// much of the item may overlap the area.
    /// </summary>
    public long Kerf { get; internal init; }

    /// <summary>What an item, with its kerf, must not overlap.</summary>
    internal Rect Barred => new(X + Kerf, Y + Kerf, X + Width, Y + Height);

    internal static RectangleIndex IndexOf(IEnumerable<BlockedArea> areas) =>
        new([.. areas.Select(area => area.Barred)]);
}

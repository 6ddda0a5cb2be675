namespace SppModels;

/// <summary>Where one copy of an item lies.</summary>
/// <param name="Item">The item's index in <see cref="Instance.Items"/>.</param>
/// <param name="X">The left side.</param>
/// <param name="Y">The lower side.</param>
/// <param name="Width">The width as placed.</param>
/// <param name="Height">The height as placed.</param>
/// <param name="Rotated">Whether the copy is rotated by 90°.</param>
public readonly record struct Placement(int Item, long X, long Y, long Width, long Height, bool Rotated);

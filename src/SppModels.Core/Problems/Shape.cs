namespace SppModels.Problems;

/// <summary>A size in one orientation, with its sides as placed.</summary>
/// <param name="Type">The index in <see cref="Problem.Types"/>.</param>
/// <param name="Width">Its side across the strip.</param>
/// <param name="Height">Its side along the strip.</param>
/// <param name="Rotated">Whether it is the size rotated.</param>
internal readonly record struct Shape(int Type, int Width, int Height, bool Rotated);

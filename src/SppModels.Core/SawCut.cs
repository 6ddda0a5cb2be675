namespace SppModels;

/// <summary>A straight cut through one piece, from edge to edge. It runs to the right or upwards.</summary>
/// <param name="Stage">From 1. Cuts of odd stages run across the strip, and those of even stages along it.</param>
/// <param name="X1">The x of its start.</param>
/// <param name="Y1">The y of its start.</param>
/// <param name="X2">The x of its end.</param>
/// <param name="Y2">The y of its end.</param>
/// <param name="IsTrim">Whether it only takes waste off a single part, which does not count as a stage.</param>
public readonly record struct SawCut(int Stage, long X1, long Y1, long X2, long Y2, bool IsTrim);

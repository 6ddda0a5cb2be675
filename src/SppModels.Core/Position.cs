namespace SppModels;

/// <summary>Where the lower left corner of a part lies.</summary>
/// <param name="X">The distance from the strip's left side.</param>
/// <param name="Y">The distance from its floor.</param>
public sealed record Position(long X, long Y);

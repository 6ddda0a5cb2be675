namespace SppModels.Decoders;

/// <summary>An empty rectangle between guillotine cuts.</summary>
/// <param name="X">Its left side.</param>
/// <param name="Y">Its lower side.</param>
/// <param name="Width">Its width.</param>
/// <param name="Height">Its height.</param>
/// <param name="Stage">The stage that will part the copies put into it: an even one for a row, else a stack.</param>
internal readonly record struct Hole(int X, long Y, int Width, int Height, int Stage);

namespace SppModels.Exact;

/// <summary>An item whose x is fixed.</summary>
internal readonly record struct Strip(int X, int W, int H);

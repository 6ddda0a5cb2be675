namespace SppModels.Exact;

/// <summary>
/// A step of a sweep's profile. The copies placed put this load and this price on every line from the previous step up
/// to End. The last step ends with the box.
/// </summary>
internal readonly record struct SweepStep(long End, int Load, int Price);

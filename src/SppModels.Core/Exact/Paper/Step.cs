namespace SppModels.Exact;

/// <summary>
/// A step of a profile: the items placed load every column from the previous step up to End with this much.
/// </summary>
internal readonly record struct Step(int End, int Load);

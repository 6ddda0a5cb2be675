namespace SppModels.Exact;

/// <summary>A type of copy in one orientation, as a sweep sees it.</summary>
/// <param name="Along">Its size in the direction of the sweep.</param>
/// <param name="Across">Its other size, which is its load on each line that it crosses.</param>
/// <param name="Dual">Its weight in the box's conservative scale, or 0 if the box has none.</param>
/// <param name="Weight">Its weight on each line for the rule of the fuller half.</param>
/// <param name="Type">Its index among the problem's types.</param>
/// <param name="Rotated">Whether it is the type rotated.</param>
internal readonly record struct SweepShape(int Along, int Across, int Dual, int Weight, int Type, bool Rotated)
{
    /// <summary>What it weighs in all, for the rule of the fuller half.</summary>
    public long Mass => (long)Weight * Along;
}

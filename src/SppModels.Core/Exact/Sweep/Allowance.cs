namespace SppModels.Exact;

/// <summary>What a sweep may still waste, in three measures.</summary>
/// <param name="Area">In the whole box, by area.</param>
/// <param name="Dual">In the whole box, by the dual values.</param>
/// <param name="Early">In the first half, by the shapes' <see cref="SweepShape.Weight"/>.</param>
internal readonly record struct Allowance(long Area, long Dual, long Early)
{
    public bool IsOverdrawn => (Area | Dual | Early) < 0;
}

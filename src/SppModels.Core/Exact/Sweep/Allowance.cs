namespace SppModels.Exact;

/// <summary>What a sweep may still waste, in three measures.</summary>
/// <param name="Area">In the whole box, by area.</param>
/// <param name="Price">In the whole box, by the prices.</param>
/// <param name="Early">In the first half, by the shapes' <see cref="SweepShape.Weight"/>.</param>
internal readonly record struct Allowance(long Area, long Price, long Early)
{
    public bool IsOverdrawn => (Area | Price | Early) < 0;
}

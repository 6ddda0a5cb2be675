namespace SppModels.Search;

/// <summary>A subsolver that keeps nothing between turns. It takes one, unless it repeats.</summary>
internal sealed class Computation(Action<Budget> compute, bool repeats = false) : ISubsolver
{
    public bool HasWork { get; private set; } = true;

    public void Advance(Budget slice, Budget whole)
    {
        HasWork = repeats;
        compute(slice);
    }
}

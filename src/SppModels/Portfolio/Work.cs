using SppModels.Search;

namespace SppModels.Portfolio;

/// <summary>What a job does. Its <see cref="Rule"/> says when.</summary>
/// <param name="WantsTime">Whether it has anything to do just now.</param>
/// <param name="TakeTurn">Takes a turn. It is given the turn's budget and the whole run's.</param>
internal sealed record Work(Func<bool> WantsTime, Action<Budget, Budget> TakeTurn)
{
    /// <summary>Work that takes one turn.</summary>
    public static Work Once(Action<Budget> compute)
    {
        var isDone = false;
        return new Work(WantsTime: () => !isDone, TakeTurn);

        void TakeTurn(Budget slice, Budget whole)
        {
            isDone = true;
            compute(slice);
        }
    }
}

using SppModels.Views;

namespace SppModels.Search;

/// <summary>
/// Tells the user how far a tree is by its estimate alone, at most once a second. Any thread may call it.
/// </summary>
/// <param name="report">The user's handler.</param>
/// <param name="reduction">The way to the problem that the heights are of.</param>
/// <param name="budget">The run's.</param>
internal sealed class RoughProgress(Action<SearchProgress> report, Reduction reduction, Budget budget)
{
    private const double Interval = 1;

    private readonly Lock gate = new();
    private double next = Interval;

    /// <summary>Both times are added up over the threads.</summary>
    public void Report(long height, double secondsSpent, double secondsLeft)
    {
        lock (gate)
        {
            if (budget.Elapsed < next)
                return;
            next = budget.Elapsed + Interval;
            var share = secondsSpent / (secondsSpent + secondsLeft);
            report(
                new SearchProgress(
                    reduction.Restore(height + 1) - 1,
                    share,
                    secondsLeft / budget.Threads,
                    budget.Threads
                )
            );
        }
    }
}

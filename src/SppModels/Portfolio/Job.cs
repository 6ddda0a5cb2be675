using SppModels.Search;

namespace SppModels.Portfolio;

/// <summary>
/// A method as the <see cref="Scheduler"/> runs it: a turn at a time, for a share of the threads' time.
/// </summary>
/// <param name="name">What the manual calls it.</param>
/// <param name="share">Its claim on time just now, against the other jobs'. 0 is none.</param>
/// <param name="turn">Takes a turn. It is given the turn's budget and the whole run's.</param>
internal sealed class Job(string name, Func<double> share, Action<Budget, Budget> turn)
{
    // In seconds.
    private const double ShortestTurn = 0.001;
    private const double LongestPausableTurn = 0.1;

    public string Name => name;

    public double Share => share();

    /// <summary>
    /// It waits until the run is this old. What is costly to start thus costs nothing on an easy instance.
    /// </summary>
    public double NotBefore { get; init; }

    /// <summary>The seconds of the next turn, from those that the job has had.</summary>
    public Func<double, double> Length { get; init; } = PausableTurn;

    /// <summary>
    /// A job that can pause needs only short turns. They start shortest, so that every job is tried early.
    /// </summary>
    public static double PausableTurn(double used) => Math.Clamp(used / 2, ShortestTurn, LongestPausableTurn);

    /// <summary>A solver that loses its work when stopped gets ever longer turns.</summary>
    public static double UnpausableTurn(double used, bool mayKeepThread)
    {
        const double FirstTurn = 1;
        const double Growth = 20;
        const double FirstShortTurn = 0.3;
        const double ShortGrowth = 2;
        return mayKeepThread ? Math.Max(FirstTurn, Growth * used) : Math.Max(FirstShortTurn, ShortGrowth * used);
    }

    public void TakeTurn(Budget slice, Budget budget) => turn(slice, budget);
}

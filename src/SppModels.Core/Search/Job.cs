namespace SppModels.Search;

/// <summary>
/// A subsolver as the <see cref="Scheduler"/> runs it: a turn at a time, for a share of the threads' time.
/// </summary>
/// <param name="name">What the manual and the statistics call it. Several jobs may have one name.</param>
/// <param name="start">Makes the subsolver in the first turn, so that one which never runs costs nothing.</param>
/// <param name="share">Its claim on time just now, against the other jobs'. 0 is none.</param>
internal sealed class Job(string name, Func<ISubsolver> start, Func<double> share)
{
    // In seconds.
    private const double ShortestTurn = 0.001;
    private const double LongestTurn = 0.1;

    private ISubsolver? subsolver;

    public string Name => name;

    public double Share => subsolver is { HasWork: false } || IsOver?.Invoke() == true ? 0 : share();

    /// <summary>
    /// It waits until the run is this old. What is costly to start thus costs nothing on an easy instance.
    /// </summary>
    public double NotBefore { get; init; }

    /// <summary>The seconds of the next turn, from those that the job has had.</summary>
    public Func<double, double> TurnLength { get; init; } = ShortTurn;

    /// <summary>A condition that ends it early, even within a turn.</summary>
    public Func<bool>? IsOver { get; init; }

    /// <summary>
    /// A job that can pause needs only short turns. They start shortest, so that every job is tried early.
    /// </summary>
    public static double ShortTurn(double used) => Math.Clamp(used / 2, ShortestTurn, LongestTurn);

    public void TakeTurn(Budget slice, Budget whole)
    {
        if (IsOver is not null)
            (slice, whole) = (slice.Until(IsOver), whole.Until(IsOver));
        subsolver ??= start();
        if (subsolver.HasWork)
            subsolver.Advance(slice, whole);
    }
}

namespace SppModels.Portfolio;

/// <summary>A row of the portfolio's tables: when a job runs, and how much time it gets.</summary>
/// <param name="Name">What the manual calls the job.</param>
/// <param name="Start">Makes the job's work, for a run and the number of a thread.</param>
internal sealed record Rule(string Name, Func<Situation, int, Work> Start)
{
    public int MostCopies { get; init; } = int.MaxValue;

    /// <summary>The most different sizes.</summary>
    public int MostSizes { get; init; } = int.MaxValue;

    /// <summary>The most copies side by side, on average.</summary>
    public double MostPerRow { get; init; } = double.PositiveInfinity;

    /// <summary>The most copies one above another, on average.</summary>
    public double MostRows { get; init; } = double.PositiveInfinity;

    /// <summary>Whether it runs when some copies may turn.</summary>
    public bool AllowsTurns { get; init; } = true;

    /// <summary>Any further condition.</summary>
    public Func<Situation, bool> OnlyIf { get; init; } = _ => true;

    /// <summary>Whether it is left out, with a note, if OR-Tools does not load.</summary>
    public bool NeedsOrTools { get; init; }

    /// <summary>How many such jobs there are, each with a random stream of its own.</summary>
    public Func<Situation, int> Walks { get; init; } = _ => 1;

    /// <summary>The seconds into the run before which it does not start.</summary>
    public Func<Situation, double> NotBefore { get; init; } = _ => 0;

    /// <summary>Its claim on time, against the other jobs'. It is asked again before every turn.</summary>
    public required Func<Situation, double> Share { get; init; }

    /// <summary>The seconds of its next turn, from those that it has had.</summary>
    public Func<Situation, double, double> TurnLength { get; init; } = (_, used) => Job.PausableTurn(used);

    public bool AppliesTo(Situation run) =>
        run.Copies <= MostCopies
        && run.Sizes <= MostSizes
        && run.PerRow <= MostPerRow
        && run.Copies <= MostRows * run.PerRow
        && (AllowsTurns || !run.Problem.AnyTurns)
        && OnlyIf(run);
}

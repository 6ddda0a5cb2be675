using SppModels.Problems;
using SppModels.Search;
using SppModels.Solvers;

namespace SppModels.Portfolio;

/// <summary>
/// A row of the <see cref="Jobs"/>: a subsolver, when it runs, and how much time it gets. Times are in seconds.
/// </summary>
/// <param name="Name">What the manual and the parameters call the job.</param>
/// <param name="Start">Makes the subsolver, for a run and the number of a thread.</param>
internal sealed record JobSpec(string Name, Func<RunState, int, ISubsolver> Start)
{
    /// <summary>The constraints under which its packings and bounds are valid.</summary>
    public ConstraintKinds Obeys { get; init; } = ConstraintKinds.FreeCuts;

    public int MostCopies { get; init; } = int.MaxValue;

    /// <summary>The most different sizes.</summary>
    public int MostSizes { get; init; } = int.MaxValue;

    /// <summary>The most copies side by side, on average.</summary>
    public double MostPerRow { get; init; } = double.PositiveInfinity;

    /// <summary>Any further condition.</summary>
    public Func<RunState, bool> OnlyIf { get; init; } = _ => true;

    /// <summary>Whether it is left out, with a note, if OR-Tools does not load.</summary>
    public bool NeedsOrTools { get; init; }

    /// <summary>How many such jobs run side by side, each with a random stream of its own.</summary>
    public Func<RunState, int> Instances { get; init; } = _ => 1;

    /// <inheritdoc cref="Job.NotBefore"/>
    public Func<RunState, double> NotBefore { get; init; } = _ => 0;

    /// <summary>Whether it starts at once in each of many boxes of a few copies, where the others wait.</summary>
    public bool LeadsInBox { get; init; }

    /// <summary>Its claim on time, against the other jobs'. It is asked again before every turn.</summary>
    public required Func<RunState, double> Share { get; init; }

    /// <inheritdoc cref="Job.TurnLength"/>
    public Func<RunState, double, double> TurnLength { get; init; } = (_, used) => Job.ShortTurn(used);

    public bool AppliesTo(RunState run) =>
        run.Problem.Constraints.AreWithin(Obeys)
        && run.Copies <= MostCopies
        && run.Sizes <= MostSizes
        && run.PerRow <= MostPerRow
        && OnlyIf(run);

    public ISubsolver StartOn(RunState run, int thread)
    {
        if (!NeedsOrTools || NativeLibraries.Missing is not { } reason)
            return Start(run, thread);
        return new Computation(_ => run.Best.Note($"{reason} The run went on without the jobs that need it."));
    }
}

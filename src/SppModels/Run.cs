using SppModels.Bounds;
using SppModels.Problems;
using SppModels.Reductions;
using SppModels.Search;

namespace SppModels;

/// <summary>One run's way in and out: from an instance and options to a budget and a best-so-far, and from those to checked results.</summary>
internal sealed class Run
{
    private readonly List<Improvement> trace = [];
    private readonly Instance instance;
    private readonly RunOptions options;
    private readonly Packing? start;

    /// <param name="instance">The instance.</param>
    /// <param name="options">The limits.</param>
    /// <param name="reduce">Whether methods get the reduced problem.</param>
    /// <param name="goal">The height to decide, or null to minimise.</param>
    /// <param name="budget">The run's budget, from <see cref="BudgetOf"/>.</param>
    public Run(Instance instance, RunOptions options, bool reduce, long? goal, Budget budget)
    {
        ArgumentNullException.ThrowIfNull(instance);
        (this.instance, this.options, Budget) = (instance, options, budget);
        start = (options as SolveOptions)?.Start is { } given ? new Packing(instance, given.Placements) : null;
        var problem = Problem.From(instance);

        // A packing of the instance need not be one of the lifted items, so a start rules lifting out.
        Reduction = reduce && start is null ? Reduction.Of(problem) : Reduction.None(problem);
        Best = new BestSoFar(Reduction.Problem, goal is { } height ? Reduction.Reduce(height) : null, Record)
        {
            Reduction = Reduction.Problem == problem ? null : Reduction,
        };
        if (start is not null)
            Best.StartFrom(Layout.From(start, problem));
    }

    public Reduction Reduction { get; }

    public BestSoFar Best { get; }

    public Budget Budget { get; }

    public static Budget BudgetOf(RunOptions options, CancellationToken token)
    {
        var limit = options.WorkLimit ?? options.TimeLimit.TotalSeconds;
        if (!(limit >= 0))
            throw new InputException("a time or work limit must be 0 or more");
        if (options.Threads is < 1 or > 1024)
            throw new InputException("the number of threads must be from 1 to 1024");
        return new Budget(limit, options.Threads, options.Seed, options.WorkLimit is not null, options.Started, token);
    }

    /// <summary>Runs a method until the question is settled or the budget expires.</summary>
    public void Apply(IMethod method)
    {
        if (method.Refusal(Best) is { } reason)
            throw new InputException($"{method.Name} cannot run on this instance: {reason}");
        if (!Best.IsSettled && !Budget.Expired)
            method.Run(Best, Budget.Until(() => Best.IsSettled));
    }

    public Packing Packing() => Reduction.Restore(Best.Layout).ToPacking(instance, Reduction.Original);

    /// <summary>The bound, with a certificate if it comes from a scale and the certificate passes its own check.</summary>
    public Proof Proof()
    {
        var (bound, settledByFloor) = (Reduction.Restore(Best.Bound), Best.Problem.Count == 0);
        var certificate =
            Best.Scale is not null || settledByFloor
                ? Certificates.From(instance, ConservativeScale.Restore(Reduction, Best.Scale))
                : null;
        return new Proof(
            bound,
            settledByFloor ? "wide" : Best.BoundMethod,
            certificate is not null && Certificates.Proves(certificate, instance, bound) ? certificate : null,
            Best.IsFloatingPoint
        );
    }

    public RunRecord Finish(string? method = null) =>
        new(method ?? options.Method, Budget.Elapsed, Budget.CountsWork, [.. trace], Best.Counters())
        {
            Notes = Best.Notes(),
        };

    private void Record(long height, long bound, string method)
    {
        trace.Add(new Improvement(Budget.Elapsed, Reduction.Restore(height), Reduction.Restore(bound), method));
        options.Progress?.Invoke(trace[^1]);
    }
}

using SppModels.Formulations;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Models;

/// <summary>
/// One solve of a public model: the best solution, and the best bound on its cost. With no solution the cost is
/// infinite, so an infinite bound says that there is none. Searches report here one call at a time.
/// </summary>
internal sealed class ModelRun
{
    /// <summary>Trying a packing gets at most one part in so many of the time.</summary>
    private const int TrialDivisor = 4;

    /// <summary>A floating-point claim is refuted only by a cost that is lower by more than this share.</summary>
    private const double ClaimTolerance = 1e-6;

    private readonly ModelFrame frame;
    private readonly SolveOptions options;
    private readonly PlainSolve plain;
    private readonly List<Improvement> trace = [];
    private readonly List<string> notes = [];
    private Packing? packing;
    private string heightMethod = "";
    private double bound = double.NegativeInfinity;
    private double claim = double.NegativeInfinity;
    private Evidence evidence = Evidence.Search;

    /// <summary>Solves the plain problem, and starts from its bound.</summary>
    public ModelRun(
        ModelFrame frame,
        PackingColumns columns,
        ModelObjective objective,
        SolveOptions options,
        Budget budget
    )
    {
        this.frame = frame;
        this.options = options;
        Columns = columns;
        Objective = objective;
        Budget = budget.Until(() => IsSettled);
        var start = options.Start is { } given ? frame.LayoutOf(given) : null;
        plain = PlainSolve.Of(frame.Instance, options, budget);
        Hint = start ?? frame.LayoutOf(plain.Packing);
        if (objective.IsHeight || Lowest > frame.Limit)
        {
            Prove(Lowest);
            evidence = plain.Proof.Evidence;
        }
    }

    /// <summary>It also expires when the run is settled.</summary>
    public Budget Budget { get; }

    public PackingColumns Columns { get; }

    public ModelObjective Objective { get; }

    /// <summary>The name of the model, as a method.</summary>
    public string Method => options.Method;

    /// <summary>Where a search may start while it has no solution. The model may rule it out.</summary>
    public Layout Hint { get; }

    /// <summary>
    /// The value of every variable in the best solution. A decimal holds both kinds of solvers' numbers.
    /// </summary>
    public decimal[]? Values { get; private set; }

    public double Cost { get; private set; } = double.PositiveInfinity;

    /// <summary>The least H: the plain problem's bound.</summary>
    public long Lowest => plain.Proof.LowerBound;

    /// <summary>The greatest H that a search must allow. The best solution so far is within it.</summary>
    public long Highest => Objective.IsHeight && Values is not null ? (long)Cost : frame.Limit;

    /// <summary>Whether a solver has claimed more than is proved.</summary>
    public bool HasClaim => claim > bound;

    private bool IsSettled => bound >= Cost;

    /// <summary>The options of a model's solve, with the model as their method.</summary>
    /// <exception cref="InputException">One is for another method.</exception>
    public static SolveOptions OptionsFor(string method, SolveOptions? options)
    {
        options ??= new SolveOptions();
        if (options.Method != MethodNames.Auto && options.Method != method)
            throw new InputException($"this model is solved by {method}, not {options.Method}; see WarmStart");
        Methods.RejectWhatItIgnores(Methods.Find(method), options);
        return options with { Method = method };
    }

    /// <summary>Has the model accept or reject the plain problem's packing, and the user's own start.</summary>
    /// <param name="solveWith">Solves the model with a layout's coordinates fixed, and offers what it finds.</param>
    public void TryWarmStarts(Action<Layout, string, Budget> solveWith)
    {
        if (options.Start is not null)
            Try(Hint, "start");
        Try(frame.LayoutOf(plain.Packing), plain.HeightMethod);

        void Try(Layout layout, string method)
        {
            if (layout.Height(frame.Problem) <= Highest && !Budget.Expired)
                solveWith(layout, method, Budget.Slice(Budget.Remaining / TrialDivisor));
        }
    }

    /// <summary>Whether a solution's coordinates are a packing of the instance.</summary>
    public bool IsPacking(decimal[] values) => PackingCheck.IsValid(frame.Problem, LayoutIn(values));

    /// <summary>Takes a solution if it is better than the best.</summary>
    /// <exception cref="InputException">It is no packing, because the model's own rows were changed.</exception>
    public void Offer(decimal[] values, double cost, string method)
    {
        if (cost >= Cost)
            return;
        if (!IsPacking(values))
            throw new InputException(
                "a solution is not a packing, so the model's own rows or ranges have been changed"
            );
        packing = LayoutIn(values).ToPacking(frame.Instance, frame.Problem);
        heightMethod = method;
        Values = values;
        Cost = cost;
        Confront();
        Record(method);
    }

    /// <summary>Takes a bound on the cost that a search in whole numbers has proved.</summary>
    public void Prove(double value)
    {
        if (value <= bound)
            return;
        var isAboveLimit = Lowest > frame.Limit || (Objective.IsHeight && value > frame.Limit);
        bound = isAboveLimit ? double.PositiveInfinity : value;
        evidence = Evidence.Search;
        Confront();
        if (Objective.IsHeight)
            Record(Method);
    }

    /// <summary>
    /// Takes a bound that rests on floating point, or on a user's cuts. It stands if nothing refutes it.
    /// </summary>
    public void Claim(double value) => claim = Math.Max(claim, value);

    public void Note(string text) => notes.Add(text);

    /// <summary>Runs a search, and makes its result. See <see cref="Salvage"/> for one that fails.</summary>
    public T Finish<T>(Action search, Func<ModelResult.Findings, T> resultOf)
        where T : ModelResult
    {
        return Salvage.Guard(Whole, SoFar);

        T Whole()
        {
            if (!Heap.LastsFor(search))
                Note(Salvage.MemoryNote);
            return resultOf(Findings());
        }

        T SoFar()
        {
            Note(Salvage.FaultNote);
            bound = double.NegativeInfinity;
            claim = double.NegativeInfinity;
            return resultOf(Findings());
        }
    }

    private ModelResult.Findings Findings()
    {
        SettleClaim();
        NoteLimits();
        var run = new RunRecord(Method, Budget.Elapsed, Budget.CountsWork, [.. trace], new Dictionary<string, double>())
        {
            Notes = [.. notes.Distinct()],
        };
        return new ModelResult.Findings(frame.Instance, plain.Proof, run)
        {
            Status = Status(),
            Packing = packing,
            HeightMethod = heightMethod,
            LowerBound = BoundOnHeight(),
            MinimisesHeight = Objective.IsHeight,
            Objective = ValueOf(Cost),
            ObjectiveBound = ValueOf(bound),
            Evidence = evidence,
            HeightLimit = frame.Limit,
        };
    }

    private double? ValueOf(double cost) => Objective.Exists && double.IsFinite(cost) ? Objective.ValueOf(cost) : null;

    private Layout LayoutIn(decimal[] values) => Columns.Read(column => (long)values[column]);

    private ModelStatus Status()
    {
        if (packing is null)
            return IsSettled ? ModelStatus.Infeasible : ModelStatus.Unknown;
        return IsSettled && Objective.Exists ? ModelStatus.Optimal : ModelStatus.Feasible;
    }

    /// <summary>A packing above the limit is above any bound within it, so this holds for those too.</summary>
    private long BoundOnHeight() =>
        Objective.IsHeight ? Math.Max(Lowest, (long)Math.Min(bound, frame.Limit + 1)) : Lowest;

    /// <summary>Says where the answer may be due to a limit that the user did not think of.</summary>
    private void NoteLimits()
    {
        if (packing is null && !IsSettled)
            Note("The search found no packing that meets your constraints. Give it more time, or one as Start.");
        var isAtLimit = packing is null ? IsSettled : !Objective.IsHeight && packing.Height == frame.Limit;
        if (isAtLimit && frame.HasDefaultLimit)
            Note(
                "This holds within the default height limit. If copies must lie apart, raise ModelOptions.HeightLimit."
            );
    }

    private void SettleClaim()
    {
        var isAboveHeight = Objective.IsHeight && claim > packing?.Height;
        if (isAboveHeight || claim > Cost + (ClaimTolerance * (1 + Math.Abs(Cost))))
        {
            Note("A checked solution refutes a bound from the back end or from your cuts. That bound was dropped.");
        }
        else if (HasClaim && !IsSettled)
        {
            Prove(Math.Min(claim, Cost));
            evidence = Evidence.FloatingPoint;
        }
    }

    /// <summary>Throws if the bound is above a checked solution.</summary>
    private void Confront()
    {
        var isAboveHeight = Objective.IsHeight && bound > packing?.Height;
        if (bound <= Cost && !isAboveHeight)
            return;
        if (frame.Pruning != Pruning.None)
            throw new InputException("BreakSymmetry or NormalPositions has removed a packing that this model needs");
        throw new InvalidOperationException($"a bound from {Method} is above a checked solution from {heightMethod}");
    }

    private void Record(string method)
    {
        if (packing is null)
            return;
        var improvement = new Improvement(Budget.Elapsed, packing.Height, BoundOnHeight(), method)
        {
            Objective = ValueOf(Cost),
        };
        trace.Add(improvement);
        options.Progress?.Invoke(improvement);
    }
}

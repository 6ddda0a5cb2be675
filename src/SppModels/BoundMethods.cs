using SppModels.Bounds;
using SppModels.Cuts;
using SppModels.Exact;
using SppModels.Heuristics;
using SppModels.Models;
using SppModels.Portfolio;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels;

/// <summary>The list of bounds. Each tells the incumbent its bound, and returns the value before rounding.</summary>
internal static class BoundMethods
{
    public static readonly Entry[] All =
    [
        new(BoundNames.Auto, Auto) { WantsReductions = true, Obeys = ConstraintKinds.Any },
        Scale(BoundNames.Tallest, (problem, _) => SimpleBounds.Tallest(problem)),
        Scale(BoundNames.Area, (problem, _) => SimpleBounds.Area(problem)),
        Scale(BoundNames.Wide, (problem, _) => SimpleBounds.Wide(problem)),
        Scale(BoundNames.Mmv, (problem, _) => SimpleBounds.Mmv(problem)),
        Scale(BoundNames.Bkcs, (problem, _) => SimpleBounds.Bkcs(problem)),
        Scale(BoundNames.Dff, (problem, _) => DffBound.Best(problem)),
        Scale(BoundNames.Bar, Bar),
        new(BoundNames.Contiguous, Contiguous) { WantsReductions = true },
        new(BoundNames.Cuts, Cuts),
        new(BoundNames.Levels, Levels) { Obeys = ConstraintKinds.Guillotine },
    ];

    /// <exception cref="InputException">
    /// The name is unknown, or an option is one that the bound would ignore.
    /// </exception>
    public static Entry Find(BoundOptions options)
    {
        var needsCuts = options.Cuts is not null || options.Probe || options.BreakSymmetry;
        var name = needsCuts && options.Method == BoundNames.Auto ? BoundNames.Cuts : options.Method;
        if (name != BoundNames.Cuts && needsCuts)
            throw new InputException($"cut families, probing and symmetry breaking are for the bound cuts, not {name}");
        if (name != BoundNames.Cuts && (options.WarmStart is not null || options.WarmStartTime is not null))
            throw new InputException($"a warm start is for the bound cuts, not {name}");
        _ = Methods.CreateWarmUp(options.WarmStart, options.WarmStartTime);
        if (Array.Find(All, entry => entry.Name == name) is { } found)
            return found;
        var names = string.Join(", ", All.Select(entry => entry.Name));
        throw new InputException($"there is no bound '{name}'; choose from {names}");
    }

    private static Entry Scale(string name, Func<Problem, Budget, ConservativeScale> find) =>
        new(name, (best, budget, _) =>
        {
            var scale = find(best.Problem, budget);
            best.OfferBound(scale, name);
            return scale.Value;
        }) { Obeys = ConstraintKinds.FreeCuts | ConstraintKinds.Obstacles };

    private static double Auto(Incumbent best, Budget budget, BoundOptions options)
    {
        best.OfferSimpleBounds();
        if (!best.IsSettled)
            new AutoMethod(wantsBound: true).Run(best, budget.Until(() => best.IsSettled));
        return best.Scale?.Value ?? best.Bound;
    }

    private static double Contiguous(Incumbent best, Budget budget, BoundOptions options)
    {
        best.OfferSimpleBounds();
        var method = new WarmStarted(new BeamSearch(), new ContiguousMethod(boundOnly: true));
        if (method.Refusal(best) is { } reason)
            throw new InputException($"contiguous cannot run on this instance: {reason}");
        if (!best.IsSettled)
            method.Run(best, budget.Until(() => best.IsSettled));
        return best.Bound;
    }

    private static double Cuts(Incumbent best, Budget budget, BoundOptions options)
    {
        var families = options.Cuts ?? CutFamilies.ForRoot;
        var warmUp = Methods.CreateWarmUp(options.WarmStart, options.WarmStartTime);
        return CutBound.Compute(best, budget, families, warmUp, options.Probe, options.BreakSymmetry);
    }

    private static double Levels(Incumbent best, Budget budget, BoundOptions options)
    {
        if (best.Problem.GuillotineCuts != GuillotineCuts.TwoStages)
            throw new InputException(
                $"{BoundNames.Levels} holds only for {GuillotineCuts.TwoStages}: give Instance.Stages = 2"
            );
        best.OfferBound(LevelPricing.BoundOf(best.Problem, budget), BoundNames.Levels);
        return best.Bound;
    }

    private static ConservativeScale Bar(Problem problem, Budget budget)
    {
        if (problem.Types.Length <= BarRelaxation.MostSizes)
            return BarRelaxation.Solve(problem, budget);
        var reason = $"its model is too large above {BarRelaxation.MostSizes} different sizes";
        throw new InputException($"bar cannot run on this instance: {reason}");
    }

    /// <summary>A bound, by one of <see cref="BoundNames"/>.</summary>
    public sealed record Entry(string Name, Func<Incumbent, Budget, BoundOptions, double> Compute)
    {
        /// <summary>
        /// Whether it always gets the reduced problem. Any other gets the instance as given, unless the user asks.
        /// </summary>
        public bool WantsReductions { get; init; }

        /// <summary>
        /// The constraints that it is given. Under any other it gets the plain problem, whose bounds hold too.
        /// </summary>
        public ConstraintKinds Obeys { get; init; } = ConstraintKinds.FreeCuts;
    }
}

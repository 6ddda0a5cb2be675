using SppModels.Exact;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;
using SppModels.Views;

namespace SppModels.Heuristics;

/// <summary>
/// Bounds under guillotine cuts from the largest copies alone, since each small one multiplies the assemblies. It works
/// on the smallest subset that has not been packed below the best packing of all. A walk on cut trees looks for such a
/// packing, after which the subset grows, and assemblies raise its bound.
/// </summary>
internal sealed class GuillotineSubsets(Incumbent best, Rng rng) : ISubsolver
{
    public const string Name = "subsets";

    /// <summary>
    /// A subset's walk goes alone for so many seconds, which packs most that are too small. Then it has this share.
    /// </summary>
    private const double SecondsOfWalkAlone = 0.05;
    private const double WalkShare = 0.2;
    private const double TurnSeconds = 0.005;

    /// <summary>With one copy less, a search saves too little to run beside that of all.</summary>
    private const int FewestLeftOut = 2;

    /// <summary>It keeps one part in so many of the assemblies that the search of all copies may.</summary>
    private const int MemoryDivisor = 3;

    private readonly int[] largestFirst = ItemOrder.Area.Sort(best.Problem);
    private readonly int mostLeftOut = new Subsets(best.Problem).At(best.Highest).LastOrDefault()?.Length ?? 0;

    /// <summary>The subsets that have been tried, each with one more copy than the last.</summary>
    private readonly List<Incumbent> tried = [];
    private Trial? trial;

    public bool HasWork =>
        mostLeftOut - FirstUnpacked() >= FewestLeftOut
        && (trial is null || trial.Subset.Height <= best.Highest || trial.Assemblies.HasWork);

    public void Advance(Budget slice, Budget whole)
    {
        while (HasWork && !slice.Expired)
        {
            var rank = FirstUnpacked();
            if (rank == tried.Count)
                tried.Add(best.Through(new Subset(best.Problem, largestFirst[..^(mostLeftOut - rank)])));
            if (trial?.Subset != tried[rank])
                trial = new Trial(tried[rank], rng);
            trial.TakeTurn(slice.Slice(TurnSeconds).Until(() => tried[rank].Height <= best.Highest), whole);
        }
    }

    /// <summary>A packing of a subset is one of all smaller subsets too.</summary>
    private int FirstUnpacked() => tried.FindLastIndex(subset => subset.Height <= best.Highest) + 1;

    private sealed class Trial(Incumbent subset, Rng rng)
    {
        private readonly TreeWalk walk = new(subset, rng, WalkSettings.Cold);
        private double walked;
        private double seconds;

        public Incumbent Subset => subset;

        public AssemblyHeights Assemblies { get; } = new(subset, AssemblySearch.UsualMostAssemblies / MemoryDivisor);

        public void TakeTurn(Budget turn, Budget whole)
        {
            var started = turn.Elapsed;
            if (seconds == 0)
                BarRelaxation.OfferIfQuick(subset, whole.Slice(TurnSeconds));
            var walks = walked < SecondsOfWalkAlone + (WalkShare * seconds);
            (walks ? (ISubsolver)walk : Assemblies).Advance(turn, whole);
            seconds += turn.Elapsed - started;
            walked += walks ? turn.Elapsed - started : 0;
        }
    }
}

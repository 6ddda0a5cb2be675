using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>The <see cref="AssemblySearch"/> as a method.</summary>
internal sealed class AssemblyMethod : IMethod
{
    /// <summary>There is a round for each number of copies, and no search with more than these ever ends.</summary>
    private const int MostCopies = 100;

    /// <summary>The search adds up a few areas of this size.</summary>
    public const long MostArea = long.MaxValue / 8;

    public string Name => MethodNames.Assembly;

    public bool WantsReductions => true;

    /// <summary>With no rule its bounds would be false, since it never builds a pinwheel.</summary>
    public ConstraintKinds Obeys => ConstraintKinds.Guillotine;

    public string? Refusal(Incumbent best) => best.IsSettled ? null : TooLarge(best.Problem);

    /// <summary>Why the search cannot hold a problem, or null if it can.</summary>
    public static string? TooLarge(Problem problem)
    {
        if (problem.Count > MostCopies)
            return $"it works with up to {MostCopies} copies";
        if (!CopySets.Fit(problem.Types))
            return "there are too many different sizes for its sets of copies";
        return problem.Area > MostArea ? "the items' area is too large for its arithmetic" : null;
    }

    public void Run(Incumbent best, Budget budget)
    {
        BarRelaxation.OfferIfQuick(best, budget);
        var search = new AssemblyHeights(best);
        Workers.Run(budget, (_, mine) => search.Advance(mine, mine));
        if (!search.HasWork && !best.IsSettled)
            best.Note($"{Name} stopped early, since the next height needs more assemblies than it keeps.");
    }
}

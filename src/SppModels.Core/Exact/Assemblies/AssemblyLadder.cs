using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// Chooses the heights that an <see cref="AssemblySearch"/> decides. Its work grows fast with the slack, so they climb
/// from the bound, by steps that double while the work grows slowly.
/// </summary>
internal sealed class AssemblyLadder(BestSoFar best)
{
    /// <summary>There is a round for each number of copies, and no search with more than these ever ends.</summary>
    public const int MostCopies = 100;

    /// <summary>The search adds up a few areas of this size.</summary>
    private const long MostArea = long.MaxValue / 8;

    /// <summary>A step is doubled if it made the work grow by less than this factor.</summary>
    private const int SlowGrowth = 3;

    /// <summary>Less work than this, in rough nanoseconds, counts as this much.</summary>
    private const long LeastWork = 1_000_000;

    private AssemblySearch? search;
    private long step = 1;
    private long lastWork = LeastWork;

    /// <summary>Above this height the memory does not last.</summary>
    private long ceiling = MostArea / best.Problem.Width;

    public bool HasWork => best.Lowest <= Highest;

    private long Highest => Math.Min(best.Highest, ceiling);

    /// <summary>Why the search cannot hold a problem, or null if it can.</summary>
    public static string? TooLarge(Problem problem)
    {
        if (problem.Count > MostCopies)
            return $"it works with up to {MostCopies} copies";
        if (!CopySets.Fit(problem.Types))
            return "there are too many different sizes for its sets of copies";
        if (problem.Area > MostArea)
            return "the items' area is too large for its arithmetic";
        return null;
    }

    public void Advance(Budget slice)
    {
        while (HasWork)
        {
            if (search is null || search.Height < best.Lowest || search.Height > Highest)
                search = new AssemblySearch(best.Problem, Math.Min(Highest, best.Lowest + step - 1));
            if (search.Advance(slice) is not { } verdict)
                return;
            Conclude(search, verdict);
            search = null;
            if (slice.Expired)
                return;
        }
    }

    private void Conclude(AssemblySearch ended, Verdict verdict)
    {
        best.Count("assembly.heights", 1);
        best.Count("assembly.kept", ended.Count);
        if (verdict == Verdict.None)
        {
            best.OfferBound(ended.Height + 1, MethodNames.Assembly);
            if (ended.Work < SlowGrowth * lastWork)
                step *= 2;
            lastWork = Math.Max(LeastWork, ended.Work);
            return;
        }
        if (verdict == Verdict.Found)
            best.Offer(ended.ToLayout(), MethodNames.Assembly);
        else
            ceiling = ended.Height - 1;
        step = Math.Max(1, (Highest - best.Lowest + 1) / 2);
    }
}

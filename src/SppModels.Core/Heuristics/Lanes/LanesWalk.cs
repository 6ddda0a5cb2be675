using SppModels.Exact;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>
/// One thread's search for lanes. Ever wider passes of a <see cref="BlockBeam"/> give stacks that leave few copies, and
/// their <see cref="Residual"/>s compete for the other half of the time. All of it works on counts by size. In two
/// stages each pass is a <see cref="LevelDive"/>.
/// </summary>
internal sealed class LanesWalk(Incumbent best, Rng rng) : ISubsolver
{
    /// <summary>A pass takes time with about the cube of the sizes, and some seconds with this many.</summary>
    public const int MostSizes = 100;

    /// <summary>
    /// Each walk writes and checks layouts of its own, which above this many copies takes much memory.
    /// </summary>
    private const int MostCopiesForManyWalks = 200_000;

    // The width of the passes. The cap keeps the waiting steps within some tens of megabytes.
    private const double WidthGrowth = 1.4;
    private const double MostWidth = 64;

    /// <summary>
    /// A pass gives its first residual with at most so many copies left. With more, blocks lose less.
    /// </summary>
    private const int MostLeft = 120;

    /// <summary>Each further residual leaves less than this share of what the last one did.</summary>
    private const double LeftRatio = 0.7;

    /// <summary>Residuals share their time, so only the most promising are kept.</summary>
    private const int MostResiduals = 32;

    /// <summary>A residual's first turn, in seconds. It is enough for a few narrow passes.</summary>
    private const double FirstTurn = 0.002;

    /// <summary>
    /// A residual counts as higher by this share of the typical height for each doubling of its time.
    /// </summary>
    private const double ChargePerDoubling = 0.03;

    /// <summary>
    /// After an offer the search goes on for so many times its work, so that offers stay a small part.
    /// </summary>
    private const int SearchPerOffer = 5;

    // In rough nanoseconds.
    private const long WorkPerOfferedCopy = 500;
    private const long WorkPerTurn = 1000;
    private const double SecondsPerWork = 1e-9;

    private readonly Problem problem = best.Problem;
    private readonly BarRelaxation pricing = new(best.Problem);
    private readonly double typicalHeight = BlockBeam.TypicalHeight(best.Problem);
    private readonly List<Residual> residuals = [];
    private LevelPricing? levelPricing;
    private IBlockPass? pass;
    private double width = 1;

    /// <summary>The pass's next residual is its first stack that leaves fewer copies than this.</summary>
    private double leftToBeat;

    /// <summary>The seconds that the passes have had, less those of the residuals.</summary>
    private double passesLead;

    /// <summary>The lowest residual, while it is below the best packing and waits to be offered.</summary>
    private Residual? unoffered;

    /// <summary>The seconds into the run before which no layout is written.</summary>
    private double nextOffer;

    private long HeightToBeat => Math.Min(best.Height, unoffered?.Height ?? long.MaxValue);

    public static bool Suits(Problem problem) => problem.Types.Length <= MostSizes;

    /// <summary>How many walks to run on so many threads.</summary>
    public static int CountFor(Problem problem, int threads) => problem.Count > MostCopiesForManyWalks ? 1 : threads;

    /// <summary>
    /// Goes on until the slice expires. A stage or a pass of a residual goes on until it ends or the whole budget does.
    /// </summary>
    public void Advance(Budget slice, Budget whole)
    {
        while (!best.IsSettled && !slice.Spend(WorkPerTurn))
        {
            var started = whole.Elapsed;
            residuals.RemoveAll(residual => residual.Bound >= HeightToBeat);
            if (passesLead > 0 && residuals.MinBy(Rank) is { } promising)
            {
                promising.Advance(slice.Slice(Math.Max(FirstTurn, promising.Used / 2)), whole);
                Consider(promising);
                passesLead -= whole.Elapsed - started;
            }
            else
            {
                AdvancePass(whole);
                passesLead += whole.Elapsed - started;
            }
            OfferIfDue(whole);
        }
    }

    /// <summary>Lower is more promising. A residual that has had no turn gets the benefit of the doubt.</summary>
    private double Rank(Residual residual)
    {
        if (residual.Used == 0)
            return residual.Bound;
        var doublings = Math.Log2(1 + (residual.Used / FirstTurn));
        return residual.Height + (ChargePerDoubling * typicalHeight * doublings);
    }

    private void AdvancePass(Budget budget)
    {
        // The LP of the whole order is the bar relaxation, so that bound comes with it.
        if (pass is null)
            best.OfferBound(pricing.Scale(budget), "bar");
        if (pass is null || pass.IsFinished)
        {
            pass = NewPass(budget);
            width = Math.Min(MostWidth, width * WidthGrowth);
            leftToBeat = MostLeft + 1;
            best.Count("lanes.passes", 1);
        }
        else if (pass.NextStage(budget) is { } stack && stack.Left.Sum() < leftToBeat)
        {
            leftToBeat = LeftRatio * stack.Left.Sum();
            Enter(new Residual(problem, stack, pricing, rng, budget));
        }
    }

    private IBlockPass NewPass(Budget budget)
    {
        if (problem.GuillotineCuts != GuillotineCuts.TwoStages)
            return new BlockBeam(problem, pricing, (int)width, rng, budget);
        levelPricing ??= new LevelPricing(problem);
        return new LevelDive(problem, levelPricing, rng);
    }

    private void Enter(Residual residual)
    {
        Consider(residual);
        if (residuals.Count == MostResiduals)
            residuals.Remove(residuals.MaxBy(Rank)!);
        residuals.Add(residual);
    }

    private void Consider(Residual residual)
    {
        if (residual.Height < HeightToBeat)
            unoffered = residual;
    }

    private void OfferIfDue(Budget budget)
    {
        if (unoffered is null)
            return;
        var settles = unoffered.Height <= best.Lowest;
        var work = WorkPerOfferedCopy * problem.Count;
        var seconds = work * SecondsPerWork;

        // The first layout is written whatever the time. A later one gains little, and must not outlast the limit.
        var isInTime = nextOffer == 0 || (budget.Elapsed >= nextOffer && budget.Remaining >= seconds);
        if (!settles && !isInTime)
            return;
        if (unoffered.Height < best.Height)
        {
            best.Offer(unoffered.ToLayout(), MethodNames.Lanes);
            best.Count("lanes.layouts", 1);
            budget.Spend(work);
            nextOffer = budget.Elapsed + (SearchPerOffer * seconds);
        }
        unoffered = null;
    }
}

using SppModels.Geometry;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;
using SppModels.Views;

namespace SppModels.Heuristics;

/// <summary>
/// One thread's beam search, as a series of tournaments among <see cref="BeamGuide"/>s. Many guides get a few narrow
/// passes, the better third get wider ones, and the best gets the widest. The next tournament is wider throughout,
/// and starts from the winners, variations of them and new draws.
/// </summary>
internal sealed class BeamWalk : ISubsolver
{
    private const int Entrants = 9;
    private const int PassesPerRound = 3;

    /// <summary>One entrant in so many goes on to the next round.</summary>
    private const int EntrantsPerSurvivor = 3;

    /// <summary>So many guides enter the next tournament as they are.</summary>
    private const int Winners = 2;

    /// <summary>How often another entrant is a variation of a winner, and not a new draw.</summary>
    private const double VariationChance = 0.6;

    // The width of the beam in a tournament's first round, and how it grows.
    private const double FirstWidth = 3;
    private const double MostFirstWidth = 1e6;
    private const double GrowthPerTournament = 1.4;
    private const int GrowthPerRound = 3;

    /// <summary>Among obstacles the width of a beam matters more than its guide, so it grows faster.</summary>
    private const double GrowthAmongObstacles = 2;

    /// <summary>How much of the time left a pass may take. One that cannot end in time is worth nothing.</summary>
    private const double MostShareOfTimeLeft = 0.25;

    /// <summary>A pass counts as taking at least this long, so that its time can be divided by.</summary>
    private const double LeastPassSeconds = 1e-9;

    // Packing from the side pays where the box is no more than about twice as high as it is wide.
    private const long TallBoxRatio = 2;
    private const double LowBoxTransposeChance = 0.35;
    private const double TallBoxTransposeChance = 0.05;

    /// <summary>
    /// Obstacles are best met early, while there are many copies to choose from. They may lie at either end.
    /// </summary>
    private const double ReverseChance = 0.5;

    private readonly Incumbent best;
    private readonly Problem problem;
    private readonly Rng rng;
    private readonly Layout layout;
    private readonly float[] bonuses;
    private readonly IEnumerator<Pass> schedule;

    // Each is made when first used.
    private SkylineBeam? uprightBeam;
    private SkylineBeam? transposedBeam;

    /// <summary>How far below the best height a pass aims. It grows while passes succeed.</summary>
    private long step = 1;

    /// <summary>The width at which a pass would take <see cref="MostShareOfTimeLeft"/>.</summary>
    private double affordableWidth = double.MaxValue;

    public BeamWalk(Incumbent best, Rng rng)
    {
        this.best = best;
        this.rng = rng;
        problem = best.Problem;
        layout = new Layout(problem.Count);
        bonuses = new float[problem.Count];
        schedule = Schedule().GetEnumerator();
    }

    /// <summary>
    /// Among obstacles a height cannot be brought within range, so it then waits for a lower packing.
    /// </summary>
    public bool HasWork => !best.IsSettled && best.Highest <= Limits.Size;

    /// <summary>A walk for any height. Above <see cref="Limits.Size"/> it packs in coarser units.</summary>
    public static BeamWalk Start(Incumbent best, Rng rng)
    {
        var staysAsItIs = best.Highest <= Limits.Size || best.Problem.Constraints != ConstraintSet.None;
        return new BeamWalk(staysAsItIs ? best : best.Through(Coarsening.WithinHeightLimit(best.Problem)), rng);
    }

    public static bool Suits(Problem problem) => problem.Count <= MostCopies(problem);

    public static int MostCopies(Problem problem)
    {
        var mostShapesPerCopy = problem.AnyRotates ? 2 : 1;
        return SkylineBeam.MostShapes / mostShapesPerCopy;
    }

    /// <summary>
    /// Runs passes until the slice expires. A pass that has begun goes on until it ends or the whole budget does.
    /// </summary>
    public void Advance(Budget slice, Budget whole)
    {
        while (!best.IsSettled && !slice.Expired && schedule.MoveNext())
        {
            var (entrant, width) = schedule.Current;
            var started = whole.Elapsed;
            entrant.Score += Run(entrant.Guide, width, whole);
            var seconds = Math.Max(LeastPassSeconds, whole.Elapsed - started);
            affordableWidth = width * whole.Remaining * MostShareOfTimeLeft / seconds;
        }
    }

    /// <summary>Gives up the beams' memory until the next pass. What the guides have learnt is kept.</summary>
    public void ReleaseBeams()
    {
        uprightBeam = null;
        transposedBeam = null;
    }

    /// <summary>The passes, without end. Each must be scored before the next is asked for.</summary>
    private IEnumerable<Pass> Schedule()
    {
        List<Entrant> winners = [];
        var firstWidth = FirstWidth;
        var growth = problem.Obstacles is null ? GrowthPerTournament : GrowthAmongObstacles;
        while (true)
        {
            var field = DrawField(winners);
            var width = (int)firstWidth;
            while (true)
            {
                for (var pass = 0; pass < PassesPerRound; pass++)
                {
                    foreach (var entrant in field)
                        yield return new Pass(entrant, (int)Math.Clamp(affordableWidth, 1, width));
                }
                if (field.Count == 1)
                    break;
                field.Sort((first, second) => first.Score.CompareTo(second.Score));
                winners = field.GetRange(0, Winners);
                var survivors = Math.Max(1, field.Count / EntrantsPerSurvivor);
                field = Unscored(field.GetRange(0, survivors));
                width *= GrowthPerRound;
            }
            firstWidth = Math.Min(firstWidth * growth, MostFirstWidth);
        }
    }

    private static List<Entrant> Unscored(List<Entrant> entrants) =>
        entrants.ConvertAll(entrant => new Entrant(entrant.Guide));

    private List<Entrant> DrawField(List<Entrant> winners)
    {
        var isLowBox = best.Height < TallBoxRatio * problem.Width;
        var transposeChance = isLowBox ? LowBoxTransposeChance : TallBoxTransposeChance;
        var field = Unscored(winners);
        while (field.Count < Entrants)
        {
            var isVariation = winners.Count > 0 && rng.Chance(VariationChance);
            var guide = isVariation ? winners[rng.Next(winners.Count)].Guide.Vary(rng) : DrawGuide(transposeChance);
            field.Add(new Entrant(guide));
        }
        return field;
    }

    private BeamGuide DrawGuide(double transposeChance)
    {
        var guide = BeamGuide.Draw(rng, problem.Count, transposeChance);
        return problem.Obstacles is null ? guide : guide with { Reversed = rng.Chance(ReverseChance) };
    }

    /// <summary>
    /// Makes one pass, and returns how near it came: the area left out, as a height, or less than 0 for a new best.
    /// </summary>
    private double Run(BeamGuide guide, int width, Budget budget)
    {
        var highest = best.Highest;
        var target = (int)Math.Max(best.Lowest, highest + 1 - step);
        (int Width, int Height) box = guide.Transposed ? (target, problem.Width) : (problem.Width, target);
        var beam = Beam(guide.Transposed);
        guide.WriteBonuses(problem, best.Duals, rng, bonuses);
        best.Count("beam.passes", 1);
        if (beam.Run(box, Math.Min(width, beam.MostWidth), guide, bonuses, layout, budget))
        {
            best.Offer(InStrip(guide, box.Height), MethodNames.Beam);
            step = Math.Min(2 * step, Limits.Size);
            return target - highest - 1;
        }
        step = Math.Max(1, step / 2);
        guide.Learn(beam.LeftOver);
        var areaLeftOut = Math.Min(beam.Shortfall, (long)problem.Area);
        return target - highest + ((double)areaLeftOut / problem.Width);
    }

    /// <summary>A pass's layout, as it lies in the strip.</summary>
    private Layout InStrip(BeamGuide guide, int boxHeight)
    {
        if (guide.Reversed)
        {
            for (var copy = 0; copy < problem.Count; copy++)
            {
                var length = problem.HeightOf(copy, layout.Rotated[copy] != guide.Transposed);
                layout.Y[copy] = boxHeight - layout.Y[copy] - length;
            }
        }
        var inStrip = guide.Transposed ? layout.Transposed() : layout;

        // Copies that were packed from the top, or from a side, may be able to fall.
        if (problem.Obstacles is not null)
            Gravity.Drop(problem, inStrip, Ordering.Ascending(inStrip.Y));
        return inStrip;
    }

    private SkylineBeam Beam(bool transposed)
    {
        // A beam is told its box for each pass, so the transposed problem's own width does not matter.
        ref var beam = ref transposed ? ref transposedBeam : ref uprightBeam;
        beam ??= new SkylineBeam(transposed ? problem.Transposed(1) : problem, problem.Obstacles);
        return beam;
    }

    private sealed record Pass(Entrant Entrant, int Width);

    private sealed class Entrant(BeamGuide guide)
    {
        public BeamGuide Guide => guide;

        /// <summary>The sum over this round's passes. Lower is better.</summary>
        public double Score { get; set; }
    }
}

using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>
/// One thread's beam search, as a series of tournaments among <see cref="BeamGuide"/>s. Many guides get a few narrow
/// passes, the better third get wider ones, and the best gets the widest. The next tournament is wider throughout,
/// and starts from the winners, variations of them and new draws.
/// </summary>
internal sealed class BeamWalk
{
    private const int Entrants = 9;
    private const int PassesPerRound = 3;
    private const double Growth = 1.4;
    private const int Widen = 3;

    private readonly BestSoFar best;
    private readonly Rng rng;
    private readonly Layout layout;
    private readonly float[] bonuses;

    // Upright and transposed, each made when first used.
    private readonly SkylineBeam?[] beams = new SkylineBeam?[2];
    private readonly IEnumerator<Pass> schedule;

    /// <summary>How far below the best height a pass aims. It grows while passes succeed.</summary>
    private long step = 1;

    /// <summary>The width at which a pass would take a quarter of the time left. One that cannot end in time is worth nothing.</summary>
    private double affordableWidth = double.MaxValue;

    public BeamWalk(BestSoFar best, Rng rng)
    {
        (this.best, this.rng, layout, bonuses) = (
            best,
            rng,
            new Layout(best.Problem.Count),
            new float[best.Problem.Count]
        );
        schedule = Schedule().GetEnumerator();
    }

    public static bool Suits(Problem problem) => problem.Count * (problem.AnyTurns ? 2 : 1) <= SkylineBeam.MostShapes;

    /// <summary>Runs passes until the slice expires. A pass that has begun goes on until it ends or the whole budget does.</summary>
    public void Advance(Budget slice, Budget budget)
    {
        while (!best.IsSettled && !slice.Expired && schedule.MoveNext())
        {
            var pass = schedule.Current;
            var started = budget.Elapsed;
            pass.Entrant.Score += Run(pass.Entrant.Guide, pass.Width, budget);
            affordableWidth = pass.Width * budget.Remaining / 4 / Math.Max(1e-9, budget.Elapsed - started);
        }
    }

    private IEnumerable<Pass> Schedule()
    {
        List<Entrant> winners = [];
        for (var width = 3.0; ; width = Math.Min(width * Growth, 1e6))
        {
            // Packing from the side pays where the box is no more than about twice as high as it is wide.
            var transposedOdds = best.Height < 2L * best.Problem.Width ? 0.35 : 0.05;
            var field = winners.ConvertAll(winner => new Entrant(winner.Guide));
            while (field.Count < Entrants)
                field.Add(
                    new Entrant(
                        winners.Count > 0 && rng.Chance(0.6)
                            ? winners[rng.Next(winners.Count)].Guide.Vary(rng)
                            : BeamGuide.Draw(rng, layout.X.Length, transposedOdds)
                    )
                );
            for (var wider = (int)width; ; wider *= Widen)
            {
                for (var k = 0; k < PassesPerRound; k++)
                {
                    foreach (var entrant in field)
                        yield return new Pass(entrant, (int)Math.Clamp(affordableWidth, 1, wider));
                }
                if (field.Count == 1)
                    break;
                field.Sort((a, b) => a.Score.CompareTo(b.Score));
                winners = field.GetRange(0, 2);
                field = field
                    .GetRange(0, Math.Max(1, field.Count / 3))
                    .ConvertAll(entrant => new Entrant(entrant.Guide));
            }
        }
    }

    /// <summary>Makes one pass, and returns how near it came: the area left out, as a height, or less than 0 for a new best.</summary>
    private double Run(BeamGuide guide, int width, Budget budget)
    {
        var problem = best.Problem;
        var (highest, lowest) = (best.Highest, best.Lowest);
        var target = (int)Math.Max(lowest, highest + 1 - step);
        var beam = beams[guide.Transposed ? 1 : 0] ??= new SkylineBeam(
            guide.Transposed ? problem.Transposed(1) : problem
        );
        guide.WriteBonuses(problem, best.Prices, rng, bonuses);
        best.Count("beam.passes", 1);
        if (
            beam.Run(
                guide.Transposed ? (target, problem.Width) : (problem.Width, target),
                Math.Min(width, beam.MostWidth),
                guide,
                bonuses,
                layout,
                budget
            )
        )
        {
            best.Offer(guide.Transposed ? layout.Transposed() : layout, MethodNames.Beam);
            step = Math.Min(2 * step, Limits.Size);
            return target - highest - 1;
        }
        step = Math.Max(1, step / 2);
        guide.Learn(beam.LeftOver);
        return target - highest + ((double)Math.Min(beam.Shortfall, (long)problem.Area) / problem.Width);
    }

    private sealed record Pass(Entrant Entrant, int Width);

    private sealed class Entrant(BeamGuide guide)
    {
        public BeamGuide Guide => guide;

        public double Score { get; set; }
    }
}

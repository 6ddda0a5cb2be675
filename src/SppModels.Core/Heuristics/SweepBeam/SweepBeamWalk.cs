using SppModels.Exact;
using SppModels.Primitives;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>
/// Passes of a <see cref="SweepBeam"/> at the highest open height, each with a ranking of its own. The beam widens
/// after each pass that fails.
/// </summary>
internal sealed class SweepBeamWalk(Incumbent best, Rng rng) : ISubsolver
{
    /// <summary>What the log calls it.</summary>
    public const string Name = "sweep beam";

    private const double FirstWidth = 50;
    private const double WidthGrowth = 1.4;

    /// <summary>A level of this width takes about 20 MB.</summary>
    private const double MostWidth = 100_000;

    /// <summary>The bonus of a pass is drawn within a factor of 2 of this.</summary>
    private const double UsualBonus = 2;

    /// <summary>
    /// Lines that hold few copies make the narrower tree. A direction is used if its lines hold at most so many times
    /// as many as the other's.
    /// </summary>
    private const double MostLineRatio = 1.5;

    /// <summary>The beam of each direction, for the height that it last had.</summary>
    private readonly Dictionary<SweepKind, SweepBeam> beams = [];

    /// <summary>The beam whose pass is under way, if any.</summary>
    private SweepBeam? beam;
    private double width = FirstWidth;

    /// <summary>A height that the reductions have refuted, which leaves it nothing to look for.</summary>
    private long refuted;

    public bool HasWork => best.Highest > refuted;

    public void Advance(Budget slice, Budget whole)
    {
        while (!best.IsSettled && HasWork && !slice.Expired)
        {
            if (beam?.Box.Target.Height != best.Highest)
                beam = BeginPass(slice);
            var verdict = beam?.Advance(slice);
            if (verdict == Verdict.Found)
                best.Offer(beam!.Layout!, Name);
            if (verdict == Verdict.None)
                width = Math.Min(width * WidthGrowth, MostWidth);
            if (verdict != Verdict.GaveUp)
                beam = null;
        }
    }

    /// <summary>Null if the reductions decide the height.</summary>
    private SweepBeam? BeginPass(Budget budget)
    {
        var target = Target.Of(best, best.Highest);
        budget.Spend(target.Work);
        if (target.IsRefuted)
            refuted = target.Height;
        else if (target.Problem.Count == 0)
            best.Offer(target.PackingOfNone(), Name);
        if (target.IsRefuted || target.Problem.Count == 0)
            return null;

        var kind = DrawKind(target);
        var known = beams.GetValueOrDefault(kind)?.Box.Target;
        if (known?.Height != target.Height || known.HasWorseDualsThan(best))
            beams[kind] = new SweepBeam(new SweepBox(target, kind));
        var bonus = UsualBonus * Math.Pow(2, (2 * rng.NextDouble()) - 1);
        beams[kind].Begin((int)width, bonus, rng);
        return beams[kind];
    }

    private SweepKind DrawKind(Target target)
    {
        // A copy that may rotate counts as a square of its area.
        var problem = target.Problem;
        double widths = 0;
        double heights = 0;
        for (var copy = 0; copy < problem.Count; copy++)
        {
            var side = Math.Sqrt(problem.AreaOf(copy));
            widths += problem.CanRotate[copy] ? side : problem.W[copy];
            heights += problem.CanRotate[copy] ? side : problem.H[copy];
        }
        var columnToRow = target.ReducedHeight / heights / (problem.Width / widths);
        if (columnToRow > MostLineRatio || !SweepBox.Allows(SweepKind.Rightwards, target))
            return SweepKind.Upwards;
        return columnToRow < 1 / MostLineRatio || rng.Chance(0.5) ? SweepKind.Rightwards : SweepKind.Upwards;
    }
}

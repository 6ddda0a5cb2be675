using SppModels.Exact;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>
/// One pass of beam search over stacks of blocks. A stack's score is its height, plus the bar relaxation and the
/// <see cref="Penalty"/> of what it leaves. Blocks differ much in length, so stacks compete not after as many blocks
/// but in <see cref="Stages"/>, where they leave about as much area.
/// </summary>
/// <remarks>
/// A step is first scored at its parent's dual values, which can only flatter it. It gets an LP of its own once it is
/// the best of its stage, and goes back into the queue if that shows it to be worse than the next.
/// </remarks>
internal sealed class BlockBeam : IBlockPass
{
    /// <summary>
    /// After so many LPs for each stack kept, a stage takes the next step even if its LP disappoints.
    /// </summary>
    private const int SolvesPerStack = 6;

    /// <summary>Scores within this share of the typical height count as equal, which saves many LPs.</summary>
    private const double ErrorShare = 0.003;

    /// <summary>The work of taking a step from its queue, in rough nanoseconds.</summary>
    private const int WorkPerStep = 400;

    private readonly ItemType[] types;
    private readonly BarRelaxation pricing;
    private readonly PatternFinder finder;
    private readonly Penalty penalty;
    private readonly Stages stages;
    private readonly int width;
    private readonly double error;

    /// <summary>A random number for each size, from which counts are hashed.</summary>
    private readonly ulong[] hashes;

    /// <summary>The hashes of what the kept stacks leave. The same blocks in another order leave the same.</summary>
    private readonly HashSet<ulong> seen = [];

    /// <param name="problem">The order.</param>
    /// <param name="pricing">Its LP, which is kept from pass to pass.</param>
    /// <param name="width">How many stacks go on from each stage.</param>
    /// <param name="rng">Draws the pass's weights.</param>
    /// <param name="budget">Is told the work of the first steps.</param>
    public BlockBeam(Problem problem, BarRelaxation pricing, int width, Rng rng, Budget budget)
    {
        this.pricing = pricing;
        this.width = width;
        types = problem.Types;
        var typicalHeight = TypicalHeight(problem);
        finder = new PatternFinder(problem, rng);
        penalty = new Penalty(problem, typicalHeight, rng);
        stages = new Stages(problem, rng);
        error = ErrorShare * typicalHeight;
        hashes = Array.ConvertAll(types, _ => rng.NextBits());
        var counts = Array.ConvertAll(types, type => type.Count);
        Expand(new BlockStack(below: null, top: null, counts, pricing.DualsFor(counts, error, budget)), budget);
    }

    public bool IsFinished => stages.IsEmpty;

    /// <summary>The mean height of a copy. One that may rotate counts as a square of its area.</summary>
    public static double TypicalHeight(Problem problem) =>
        problem.Types.Sum(type => type.Count * (type.CanRotate ? Math.Sqrt(type.Area) : type.H)) / problem.Count;

    /// <summary>Does the next stage, and returns its best stack if it kept any.</summary>
    public BlockStack? NextStage(Budget budget)
    {
        var steps = stages.TakeNext();
        BlockStack? best = null;
        var kept = 0;
        var solves = 0;
        while (kept < width && steps.TryDequeue(out var step, out var score))
        {
            if (budget.Spend(WorkPerStep + pricing.LookUpWork))
                break;
            int[] left = [.. step.Parent.Left];
            var block = Block.Cut(step.Pattern, step.Height, left);
            var hash = HashOf(left);
            if (seen.Contains(hash) || PutBack(steps, step, score, ScoreOf(step, left, pricing.BestKnown(left))))
                continue;

            var duals = pricing.DualsFor(left, error, budget);
            solves++;
            var isPatient = solves < SolvesPerStack * (kept + 1);
            if (isPatient && PutBack(steps, step, score, ScoreOf(step, left, duals)))
                continue;

            var stack = new BlockStack(step.Parent, block, left, duals);
            best ??= stack;
            kept++;
            seen.Add(hash);
            Expand(stack, budget);
        }
        return best;
    }

    private double ScoreOf(Stages.Step step, int[] left, double[] duals) =>
        step.Parent.Height + step.Height + BarRelaxation.Worth(left, duals) + penalty.Of(left);

    /// <summary>
    /// Puts a step back if its new score is worse than both its old and the next. Says whether it did.
    /// </summary>
    private bool PutBack(PriorityQueue<Stages.Step, double> steps, Stages.Step step, double oldScore, double newScore)
    {
        if (!steps.TryPeek(out _, out var nextScore) || newScore <= Math.Max(oldScore, nextScore) + error)
            return false;
        steps.Enqueue(step, newScore);
        return true;
    }

    private ulong HashOf(int[] counts)
    {
        ulong hash = 0;
        for (var type = 0; type < counts.Length; type++)
            hash += hashes[type] * (ulong)counts[type];
        return hash;
    }

    /// <summary>Offers the blocks that could go on a stack, which must be the one that the LP solved last.</summary>
    private void Expand(BlockStack stack, Budget budget)
    {
        var cutter = new BlockCutter(types, stack, penalty, stages);
        foreach (var (pattern, height) in pricing.Solution)
        {
            cutter.OfferAll(pattern);
            cutter.OfferBelow(pattern, (long)height);
        }
        foreach (var pattern in finder.Find(stack.Left, stack.Duals, budget))
            cutter.OfferAll(pattern);
        budget.Spend(cutter.Work);
    }
}

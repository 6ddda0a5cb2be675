using SppModels.Geometry;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>
/// BLD (Hopper and Turton 2001) is the best of BLF in each decreasing order. Its randomised form, BLD* (Lesh,
/// Marks, McMahon and Mitzenmacher 2005), goes on with orders near those: the next copy is the first of those
/// left that a biased coin accepts.
/// </summary>
internal sealed class BottomLeftDecreasing(BldParameters parameters) : IMethod
{
    /// <summary>The work of making an order, for each copy, in rough nanoseconds.</summary>
    private const long WorkPerCopy = 100;

    // These keep the number of refusals finite, also for a coin that never accepts.
    private const double LeastAcceptChance = 1e-3;
    private const double MostRefusals = 1e9;

    public string Name => MethodNames.Bld;

    public ConstraintKinds Obeys => ConstraintKinds.FreeCuts | ConstraintKinds.Obstacles;

    public void Run(Incumbent best, Budget budget) =>
        Workers.Run(parameters.Random ? budget : budget.WithThreads(1), (worker, workerBudget) =>
            TryOrders(best, worker, workerBudget)
        );

    private void TryOrders(Incumbent best, int worker, Budget budget)
    {
        var problem = best.Problem;
        var rng = new Rng(budget.Seed, worker);
        var holes = new MaximalHoles();
        var layout = new Layout(problem.Count);
        var sequence = new int[problem.Count];
        var orders = ItemOrders.All;
        var sorted = new int[orders.Length][];

        // The first rounds take the plain orders, which only one worker needs to try.
        var firstRound = worker == 0 ? 0 : orders.Length;
        var round = firstRound;
        while (parameters.Random || round < orders.Length)
        {
            if (budget.Spend(WorkPerCopy * problem.Count))
                break;
            var order = round % orders.Length;
            sorted[order] ??= orders[order].Sort(problem);
            sorted[order].CopyTo(sequence, 0);
            if (round >= orders.Length)
                Perturb(sequence, rng);
            if (BottomLeftFill.Pack(problem, sequence, holes, layout, budget))
                best.Offer(layout, Name);
            round++;
        }
        best.Count("bld.orders", round - firstRound);
    }

    private void Perturb(int[] sequence, Rng rng)
    {
        var refuseChance = 1 - Math.Max(parameters.Accept, LeastAcceptChance);
        for (var position = 0; position < sequence.Length; position++)
        {
            // The refusals before the coin accepts are geometrically distributed, so one draw gives their number.
            var refusals = Math.Min(MostRefusals, Math.Log(1 - rng.NextDouble()) / Math.Log(refuseChance));

            // Skipping the whole list wraps round to its start.
            var skipped = (int)(refusals % (sequence.Length - position));
            var chosen = sequence[position + skipped];
            Array.Copy(sequence, position, sequence, position + 1, skipped);
            sequence[position] = chosen;
        }
    }
}

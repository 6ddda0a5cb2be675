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
    public string Name => MethodNames.Bld;

    public void Run(BestSoFar best, Budget budget) =>
        Workers.Run(parameters.Random ? budget : budget.WithThreads(1), (worker, mine) =>
        {
            var problem = best.Problem;
            var (rng, holes, layout, sequence) = (
                new Rng(budget.Seed, worker),
                new MaximalHoles(),
                new Layout(problem.Count),
                new int[problem.Count]
            );
            var sorted = new int[ItemOrders.All.Length][];
            var round = worker == 0 ? 0 : sorted.Length;
            for (; (parameters.Random || round < sorted.Length) && !mine.Spend(100L * problem.Count); round++)
            {
                (sorted[round % sorted.Length] ??= ItemOrders.All[round % sorted.Length].Sort(problem)).CopyTo(
                    sequence,
                    0
                );
                for (var k = 0; round >= sorted.Length && k < sequence.Length; k++)
                {
                    // Skipping the whole list wraps round to its start.
                    var skipped = (int)(
                        Math.Min(1e9, Math.Log(1 - rng.NextDouble()) / Math.Log(1 - Math.Max(parameters.Accept, 1e-3)))
                        % (sequence.Length - k)
                    );
                    var chosen = sequence[k + skipped];
                    Array.Copy(sequence, k, sequence, k + 1, skipped);
                    sequence[k] = chosen;
                }
                if (BottomLeftFill.Pack(problem, sequence, holes, layout, mine))
                    best.Offer(layout, Name);
            }
            best.Count("bld.orders", round - (worker == 0 ? 0 : sorted.Length));
        });
}

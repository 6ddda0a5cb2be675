using SppModels.Geometry;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>
/// CTS (Gómez-Villouta, Hamiez and Hao 2010). It solves a series of decision problems, each a little lower than the
/// last packing, over partial packings that are always valid: see <see cref="PartialPacking"/>. When that stalls it
/// goes back to the best packing and shakes it.
/// </summary>
internal sealed class ConsistentTabuSearch(Parameters parameters) : IMethod
{
    // In the paper: p_H, the range of p_τ, p_*, p_D, p_≈, p_T and p_M.
    private readonly int step = parameters.Integer("step", 1, 1);
    private readonly int leastTenure = parameters.Integer("tenure-min", 2, 1, 1_000_000);
    private readonly int mostTenure = parameters.Integer("tenure-max", 6, 1, 1_000_000);
    private readonly int patience = parameters.Integer("patience", 300, 1);
    private readonly double interchange = parameters.Probability("interchange", 0.8);
    private readonly double acceptEqual = parameters.Probability("accept-equal", 0.6);
    private readonly int frozen = parameters.Integer("frozen", 3, 1);
    private readonly int mostMoves = parameters.Integer("moves", 20_000_000, 0);

    public string Name => "cts";

    public string? Refusal(BestSoFar best) => best.Problem.Count > Board.MostCopies ? $"its holes are too many above {Board.MostCopies} copies" : null;

    public void Run(BestSoFar best, Budget budget) =>
        Workers.Run(budget, (worker, mine) => new Walk(this, best, new Rng(budget.Seed, worker), mine).Run());

    private sealed class Walk(ConsistentTabuSearch method, BestSoFar best, Rng rng, Budget budget)
    {
        private readonly Problem problem = best.Problem;
        private readonly PartialPacking partial = new(best.Problem, rng, Math.Min(method.leastTenure, method.mostTenure), method.mostTenure);
        private readonly MaximalHoles holes = new();
        private readonly Layout lowest = new(best.Problem.Count);
        private readonly Layout shaken = new(best.Problem.Count);
        private readonly int[] order = Ordering.Identity(best.Problem.Count);
        private readonly long[] keys = new long[best.Problem.Count];

        /// <summary>Each copy's place in the order by width and then height, with ties broken at random.</summary>
        private int[] ranks = [];
        private long lowestHeight;

        public void Run()
        {
            rng.Shuffle(order.AsSpan());
            int[] byWidth = Array.ConvertAll(Ordering.Descending(order.Length, k => ItemOrder.Width.Priority(problem.W[order[k]], problem.H[order[k]])), k => order[k]);
            ranks = Ordering.Inverse(byWidth);
            if (best.Start is { } start)
                start.CopyTo(lowest);
            else if (!BottomLeftFill.Pack(problem, byWidth, holes, lowest, budget))
                return;
            lowestHeight = lowest.Height(problem);
            best.Offer(lowest, method.Name);
            Aim(lowest);
            long moves = 0;
            for (var idle = 0; moves < method.mostMoves && !budget.Expired; moves++)
            {
                var moved = partial.Move(budget);
                if (partial.IsComplete && Consider(partial.Layout))
                    idle = 0;
                if (partial.IsComplete)
                    Aim(partial.Layout);
                if (!moved || ++idle >= method.patience)
                {
                    Diversify();
                    idle = 0;
                }
            }
            best.Count("cts.moves", moves);
        }

        /// <summary>Says whether a complete packing replaces the best.</summary>
        private bool Consider(Layout layout)
        {
            var height = layout.Height(problem);
            if (height > lowestHeight || (height == lowestHeight && !rng.Chance(method.acceptEqual)))
                return false;
            layout.CopyTo(lowest);
            lowestHeight = height;
            best.Offer(lowest, method.Name);
            return true;
        }

        private void Aim(Layout layout)
        {
            budget.Spend(200L * problem.Count);
            partial.Reset(layout, Math.Max(best.Bound, layout.Height(problem) - method.step));
        }

        private void Diversify()
        {
            if (rng.Chance(method.interchange))
            {
                Aim(lowest);
                partial.Interchange();
                return;
            }
            Tetris();
            Consider(shaken);
            Aim(shaken);
        }

        /// <summary>Takes out the copies that have left the strip least often, lets the rest fall, and puts them back by BLF.</summary>
        private void Tetris()
        {
            lowest.CopyTo(shaken);
            var count = Math.Min(method.frozen, order.Length);
            Sort(order, i => (partial.Departures[i] * (long)order.Length) + ranks[i]);
            Span<int> taken = order.AsSpan(0, count), rest = order.AsSpan(count);
            Sort(rest, i => shaken.Y[i]);
            Gravity.Drop(problem, shaken, rest);
            holes.Reset(problem.Width, MaximalHoles.Open);
            foreach (var i in rest)
                holes.Add(new Rect(shaken.X[i], shaken.Y[i], shaken.Right(problem, i), shaken.Top(problem, i)));
            Sort(taken, i => ranks[i]);
            foreach (var i in taken)
            {
                // The paper doubles the count, which would leave a copy that never left at 0 for good.
                partial.Departures[i] = (int)Math.Clamp(2L * partial.Departures[i], 1, int.MaxValue / 2);
                var spot = BottomLeftFill.Spot(problem, i, holes);
                holes.Add(spot);
                shaken.Set(i, (int)spot.Left, spot.Bottom, spot.Width != problem.W[i]);
            }
        }

        private void Sort(Span<int> copies, Func<int, long> key)
        {
            for (var k = 0; k < copies.Length; k++)
                keys[k] = key(copies[k]);
            keys.AsSpan(0, copies.Length).Sort(copies);
        }
    }
}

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
internal sealed class ConsistentTabuSearch(CtsParameters parameters) : IMethod
{
    public string Name => MethodNames.Cts;

    public string? Refusal(BestSoFar best) =>
        best.Problem.Count > Board.MostCopies ? $"its holes are too many above {Board.MostCopies} copies" : null;

    public void Run(BestSoFar best, Budget budget) =>
        Workers.Run(budget, (worker, mine) => new Walk(parameters, best, new Rng(budget.Seed, worker), mine).Run());

    private sealed class Walk(CtsParameters parameters, BestSoFar best, Rng rng, Budget budget)
    {
        private readonly Problem problem = best.Problem;
        private readonly PartialPacking partial = new(
            best.Problem,
            rng,
            Math.Min(parameters.TenureMin, parameters.TenureMax),
            parameters.TenureMax
        );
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
            int[] byWidth = Array.ConvertAll(
                Ordering.Descending(order.Length, k =>
                    ItemOrder.Width.Priority(problem.W[order[k]], problem.H[order[k]])
                ),
                k => order[k]
            );
            ranks = Ordering.Inverse(byWidth);
            if (best.Start is { } start)
                start.CopyTo(lowest);
            else if (!BottomLeftFill.Pack(problem, byWidth, holes, lowest, budget))
                return;
            lowestHeight = lowest.Height(problem);
            best.Offer(lowest, MethodNames.Cts);
            Aim(lowest);
            long moves = 0;
            for (var idle = 0; moves < parameters.Moves && !budget.Expired; moves++)
            {
                var moved = partial.Move(budget);
                if (partial.IsComplete && Consider(partial.Layout))
                    idle = 0;
                if (partial.IsComplete)
                    Aim(partial.Layout);
                if (!moved || ++idle >= parameters.Patience)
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
            if (height > lowestHeight || (height == lowestHeight && !rng.Chance(parameters.AcceptEqual)))
                return false;
            layout.CopyTo(lowest);
            lowestHeight = height;
            best.Offer(lowest, MethodNames.Cts);
            return true;
        }

        private void Aim(Layout layout)
        {
            budget.Spend(200L * problem.Count);
            partial.Reset(layout, Math.Max(best.Bound, layout.Height(problem) - parameters.Step));
        }

        private void Diversify()
        {
            if (rng.Chance(parameters.Interchange))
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
            var count = Math.Min(parameters.Frozen, order.Length);
            Sort(order, i => (partial.Departures[i] * (long)order.Length) + ranks[i]);
            Span<int> taken = order.AsSpan(0, count),
                rest = order.AsSpan(count);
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

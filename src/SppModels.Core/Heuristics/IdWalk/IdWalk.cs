using SppModels.Geometry;
using SppModels.Primitives;
using SppModels.Search;
using Objective = SppModels.Heuristics.IncrementalMove.Objective;

namespace SppModels.Heuristics;

/// <summary>
/// ID(best) over the <see cref="IncrementalMove"/> (Neveu, Trombettoni and Araya): take the first neighbour that is
/// no worse, or after MaxNeighbors worse ones the best of those. Short walks tune MaxNeighbors, a long one uses it,
/// and both are then repeated four times as long. Each walk goes on from where the last one ended.
/// </summary>
internal sealed class IdWalk(IdWalkParameters parameters) : IMethod
{
    private const int ValuesTried = 6;
    private const int WalksPerValue = 4;

    public string Name => MethodNames.IdWalk;

    public string? Refusal(BestSoFar best) =>
        best.Problem.Count > Board.MostCopies ? $"its holes are too many above {Board.MostCopies} copies" : null;

    public void Run(BestSoFar best, Budget budget) =>
        Workers.Run(budget, (worker, mine) => new Trial(parameters, best, new Rng(budget.Seed, worker), mine).Run());

    private sealed class Trial(IdWalkParameters parameters, BestSoFar best, Rng rng, Budget budget)
    {
        private readonly IncrementalMove packing = new(best.Problem);
        private long moves;
        private long neighbours;

        public void Run()
        {
            if (best.Start is { } start)
                packing.Load(start);
            else if (!packing.Construct(Rule(), budget))
                return;
            Record();
            var limit =
                parameters.MaxNeighbors > 0
                    ? parameters.MaxNeighbors
                    : Math.Max(1, best.Problem.Count / (best.Problem.AnyTurns ? 1 : 2));
            for (long length = 1; !budget.Expired; length = Math.Min(4 * length, 1L << 30))
            {
                if (parameters.MaxNeighbors == 0)
                    limit = Tune(limit, length * parameters.TuningMoves);
                Walk(limit, length * parameters.WalkMoves);
            }
            best.Count("idwalk.moves", moves);
            best.Count("idwalk.neighbors", neighbours);
        }

        private GreedyRule Rule() => GreedyRule.Of(parameters.Greedy, rng);

        /// <summary>Bisects on a logarithmic scale: it goes on while a step helps, and otherwise turns round, after two failures with a smaller step.</summary>
        private int Tune(int limit, long length)
        {
            var (score, factor, failures) = (Score(limit), 2.0, 0);
            for (var k = 1; k < ValuesTried; k++)
            {
                var other = (int)Math.Clamp(factor > 1 ? Math.Ceiling(limit * factor) : limit * factor, 1, 1e6);
                if (Score(other) is var otherScore && otherScore < score)
                    (limit, score, failures) = (other, otherScore, 1);
                else
                    factor = Math.Pow(factor, ++failures >= 2 ? -0.5 : -1);
            }
            return limit;

            double Score(int value)
            {
                double sum = 0;
                for (var walk = 0; walk < WalksPerValue && !budget.Expired; walk++)
                    sum += Walk(value, length);
                return sum;
            }
        }

        /// <summary>Returns the least cost of the walk's second half, which shows where this limit leads and not where it began.</summary>
        private double Walk(int limit, long length)
        {
            var least = double.MaxValue;
            for (long k = 0; k < length && Step(limit); k++, moves++)
            {
                Record();
                if (2 * (k + 1) > length)
                    least = Math.Min(least, packing.Cost.Height + ((double)packing.Cost.OnTop / best.Problem.Width));
            }
            return least;
        }

        /// <summary>Makes one move, if there is any, and says whether the budget lasts.</summary>
        private bool Step(int limit)
        {
            var (spare, spareCost) = ((IncrementalMove.Move?)null, Objective.Worst);
            for (var k = 0; k < limit; k++)
            {
                if (++neighbours % 16 == 0 && budget.Spend(16 * packing.Work))
                    return false;
                if (packing.Draw(rng, Rule()) is not { } move)
                    continue;
                var cost = packing.Try(move, spareCost);
                if (!packing.Cost.IsBelow(cost))
                {
                    packing.Keep();
                    return true;
                }
                packing.Undo();
                if (cost.IsBelow(spareCost))
                    (spare, spareCost) = (move, cost);
            }
            if (spare is { } leastBad)
            {
                packing.Try(leastBad, Objective.Worst);
                packing.Keep();
            }
            return true;
        }

        private void Record()
        {
            if (packing.Cost.Height < best.Height)
                best.Offer(packing.Layout, MethodNames.IdWalk);
        }
    }
}

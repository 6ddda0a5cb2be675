using SppModels.Primitives;
using SppModels.Search;
using Objective = SppModels.Heuristics.IncrementalMove.Objective;

namespace SppModels.Heuristics;

/// <summary>
/// ID(best) over the <see cref="IncrementalMove"/> (Neveu, Trombettoni and Araya): take the first neighbour that is
/// no worse, or after MaxNeighbors worse ones the best of those. Short walks tune MaxNeighbors, a long one uses it,
/// and both are then repeated four times as long. Each walk goes on from where the last one ended.
/// </summary>
internal sealed class IdWalkTrial(IdWalkParameters parameters, Incumbent best, Rng rng, Budget budget)
{
    // The tuning of MaxNeighbors.
    private const int ValuesTried = 6;
    private const int WalksPerValue = 4;
    private const double FirstFactor = 2;
    private const double MostNeighbours = 1e6;

    // The walks of a round are the parameters' lengths times a scale, which grows from round to round.
    private const int GrowthPerRound = 4;
    private const long MostScale = 1L << 30;

    /// <summary>The budget is asked once for so many neighbours.</summary>
    private const int NeighboursPerBatch = 16;

    private readonly IncrementalMove packing = new(best.Problem);
    private long moves;
    private long neighbours;

    public void Run()
    {
        if (best.Start is { } start)
            packing.Load(start);
        else if (!packing.Construct(NextRule(), budget))
            return;
        OfferIfBest();
        var tunes = parameters.MaxNeighbors == 0;
        var maxNeighbours = tunes ? FirstGuess() : parameters.MaxNeighbors;
        long scale = 1;
        while (!budget.Expired)
        {
            if (tunes)
                maxNeighbours = Tune(maxNeighbours, scale * parameters.TuningMoves);
            Walk(maxNeighbours, scale * parameters.WalkMoves);
            scale = Math.Min(GrowthPerRound * scale, MostScale);
        }
        best.Count("idwalk.moves", moves);
        best.Count("idwalk.neighbors", neighbours);
    }

    /// <summary>A value of MaxNeighbors times a factor, rounded away from the value.</summary>
    private static int Scaled(int maxNeighbours, double factor)
    {
        var scaled = maxNeighbours * factor;
        var rounded = factor > 1 ? Math.Ceiling(scaled) : Math.Floor(scaled);
        return (int)Math.Clamp(rounded, 1, MostNeighbours);
    }

    private GreedyHeuristic NextRule() => GreedyHeuristic.Of(parameters, rng);

    /// <summary>The value of MaxNeighbors at which the tuning starts.</summary>
    private int FirstGuess()
    {
        var copies = best.Problem.Count;
        return Math.Max(1, best.Problem.AnyRotates ? copies : copies / 2);
    }

    /// <summary>
    /// Bisects on a logarithmic scale: it goes on while a step helps, and otherwise turns round, after two failures
    /// with a smaller step.
    /// </summary>
    private int Tune(int maxNeighbours, long length)
    {
        var score = Score(maxNeighbours, length);
        var factor = FirstFactor;
        var failures = 0;
        for (var tried = 1; tried < ValuesTried; tried++)
        {
            var other = Scaled(maxNeighbours, factor);
            var otherScore = Score(other, length);
            if (otherScore < score)
            {
                maxNeighbours = other;
                score = otherScore;

                // The value just left behind is a failure in the other direction.
                failures = 1;
            }
            else
            {
                failures++;
                var stepKept = failures >= 2 ? 0.5 : 1;
                factor = Math.Pow(factor, -stepKept);
            }
        }
        return maxNeighbours;
    }

    private double Score(int maxNeighbours, long length)
    {
        double sum = 0;
        for (var walk = 0; walk < WalksPerValue && !budget.Expired; walk++)
            sum += Walk(maxNeighbours, length);
        return sum;
    }

    /// <summary>
    /// Returns the least cost of the walk's second half, which shows where this limit leads and not where it began.
    /// </summary>
    private double Walk(int maxNeighbours, long length)
    {
        var least = double.MaxValue;
        for (long step = 1; step <= length; step++)
        {
            if (!Step(maxNeighbours))
                break;
            moves++;
            OfferIfBest();
            if (2 * step > length)
                least = Math.Min(least, CostAsHeight());
        }
        return least;
    }

    /// <summary>The height, plus the share of the top line that is filled.</summary>
    private double CostAsHeight() => packing.Cost.Height + ((double)packing.Cost.OnTop / best.Problem.Width);

    /// <summary>Makes one move, if there is any, and says whether the budget lasts.</summary>
    private bool Step(int maxNeighbours)
    {
        IncrementalMove.Move? leastBad = null;
        var leastBadCost = Objective.Worst;
        for (var tried = 0; tried < maxNeighbours; tried++)
        {
            neighbours++;
            if (neighbours % NeighboursPerBatch == 0 && budget.Spend(NeighboursPerBatch * packing.Work))
                return false;
            if (packing.Draw(rng, NextRule()) is not { } move)
                continue;
            var cost = packing.Try(move, leastBadCost);
            var isWorse = packing.Cost.IsBelow(cost);
            if (!isWorse)
            {
                packing.Keep();
                return true;
            }
            packing.Undo();
            if (cost.IsBelow(leastBadCost))
            {
                leastBad = move;
                leastBadCost = cost;
            }
        }
        if (leastBad is { } fallback)
        {
            packing.Try(fallback, Objective.Worst);
            packing.Keep();
        }
        return true;
    }

    private void OfferIfBest()
    {
        if (packing.Cost.Height < best.Height)
            best.Offer(packing.Layout, MethodNames.IdWalk);
    }
}

using SppModels.Primitives;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// Chooses the tree for a long search by estimates alone, and splits it into ranges of about equal work. A
/// <see cref="Race"/> can change its mind, and a search that is saved cannot, so this spends more on being right.
/// </summary>
internal static class TreeChoice
{
    /// <summary>
    /// A tree is out once its estimate is this many times the least, over the root of the passes so far, plus one.
    /// </summary>
    private const double MostError = 12;

    private const int LeastPasses = 2;
    private const int MostPasses = 64;

    /// <summary>The share of a tree's work that goes to choosing it, and the same again to splitting it.</summary>
    private const double EstimatesShare = 0.007;

    /// <summary>
    /// A range has at least so much work, in nodes of a sweep, since each begins without the gap rules.
    /// </summary>
    private const double LeastRangeNodes = 100_000;

    /// <summary>It leaves each of a thousand workers enough ranges to even out their errors.</summary>
    private const int MostRanges = 16_000;

    /// <summary>A split lies between so many samples on either side, at the least.</summary>
    private const int SamplesPerRange = 4;

    /// <summary>More samples would not move the splits.</summary>
    private const int MostSamples = 20 * MostRanges;

    /// <summary>The tree with the least work, or null if none has less than the most.</summary>
    /// <param name="trees">The trees.</param>
    /// <param name="mostNodes">That most, in nodes of a sweep.</param>
    /// <param name="seconds">No further pass is begun after so long. A tree that has had none in twice that is
    /// out.</param>
    /// <param name="budget">If it expires, the choice means nothing.</param>
    public static Candidate? Cheapest(IEnumerable<ITree> trees, double mostNodes, double seconds, Budget budget)
    {
        var rng = new Rng(budget.Seed);
        var further = budget.Slice(seconds);
        var firstPass = budget.Slice(2 * seconds);
        List<Candidate> left = [.. trees.Select(tree => new Candidate(tree, firstInnerLimit: null, rng, higher: null))];
        var least = mostNodes;
        double cost = 0;
        for (var pass = 1; pass <= MostPasses && left.Count > 0; pass++)
        {
            foreach (var candidate in left)
            {
                cost -= candidate.EstimateCost;
                candidate.Refine(MostError * MostError * least, pass == 1 ? firstPass : budget);
                cost += candidate.EstimateCost;
            }
            least = Math.Min(mostNodes, left.Min(candidate => candidate.Expected));
            left.RemoveAll(candidate => candidate.Expected > least * (1 + (MostError / Math.Sqrt(pass))));
            if (further.Expired || (pass >= LeastPasses && (left.Count == 1 || cost > EstimatesShare * least)))
                break;
        }
        return left.Where(candidate => candidate.Expected < mostNodes).MinBy(candidate => candidate.Expected);
    }

    /// <summary>
    /// The paths that split a tree, in order. They are quantiles of the nodes that its estimates have sampled.
    /// </summary>
    public static List<int[]> Splits(Candidate chosen, double seconds, Budget budget)
    {
        var further = budget.Slice(seconds);
        var samples = new List<(int[] Path, double Nodes)>();
        var nodes = chosen.Expected;
        var mostCost = chosen.EstimateCost + (EstimatesShare * nodes);
        chosen.Estimate.Sampled = (path, weight) => samples.Add((path, weight));
        do chosen.Refine(double.PositiveInfinity, budget);
        while (chosen.EstimateCost < mostCost && samples.Count < MostSamples && !further.Expired);

        samples.Sort((one, other) => one.Path.SequenceCompareTo(other.Path));
        var ranges = Math.Min(Math.Min(nodes / LeastRangeNodes, MostRanges), (double)samples.Count / SamplesPerRange);
        var perRange = samples.Sum(sample => sample.Nodes) / ranges;
        var splits = new List<int[]>();
        double sinceSplit = 0;
        foreach (var (path, weight) in samples)
        {
            if (sinceSplit >= perRange && PathRange.IsBefore(splits.LastOrDefault([]), path))
            {
                splits.Add(path);
                sinceSplit = 0;
            }
            sinceSplit += weight;
        }
        return splits;
    }
}

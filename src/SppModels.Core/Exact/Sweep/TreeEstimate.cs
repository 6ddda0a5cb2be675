using SppModels.Primitives;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// Estimates the size of a sweep's tree by Knuth's random probes (1975), with many probes abreast. On each level a
/// sample of the positions is expanded, each standing for some number of others. Most of a tree lies under the few
/// positions that have wasted little, so those are preferred, by priority sampling (Duffield, Lund and Thorup 2007).
/// </summary>
internal sealed class TreeEstimate(SweepBox box, SmpWaste waste, Rng rng)
{
    private const int SampleSize = 32;

    /// <summary>A level with more nodes than this has too many copies on a line for the tree ever to end.</summary>
    private const int MostNodesPerLevel = 60_000;

    /// <summary>A subtree is taken to grow by this factor with each copy left.</summary>
    private const double GrowthPerCopy = 5;

    /// <summary>Added to the share that is left of each allowance, since a subtree with none is not empty.</summary>
    private const double LeastShare = 0.2;

    /// <summary>With more copies no tree with any choice in it ends, and the promises would underflow.</summary>
    private const int MostCopies = 200;

    private static readonly double[] PromiseByPlaced =
    [
        .. Enumerable.Range(0, MostCopies).Select(placed => Math.Pow(GrowthPerCopy, -placed)),
    ];

    private readonly SweepSearch search = new(box, waste) { Frontier = 0, IsOptimistic = true };
    private double total;

    public int Passes { get; private set; }

    /// <summary>
    /// The nodes that the tree would have with no memory of failures, or infinity if they are too many.
    /// </summary>
    public double Nodes => total / Passes;

    /// <summary>The nodes that the passes themselves have taken.</summary>
    public long Cost => search.Nodes;

    /// <summary>
    /// Makes one more pass down the tree. It stops early once it has counted as many nodes as matter.
    /// </summary>
    public void Refine(double mostThatMatter, Budget budget)
    {
        var nodes = box.Copies > MostCopies ? double.PositiveInfinity : 0;
        List<Probe> level = [new Probe([], Stands: 1, Promise: 1)];
        while (level.Count > 0 && nodes < mostThatMatter)
        {
            level = Expand(level, ref nodes);
            if (budget.Spend(search.TakeWork()))
                nodes = double.PositiveInfinity;
        }
        total += nodes;
        Passes++;
    }

    private static double ShareLeft(long left, long whole) => LeastShare + ((left + 1.0) / (whole + 1.0));

    /// <summary>Counts the nodes down to the next level's positions, and returns a sample of those.</summary>
    private List<Probe> Expand(List<Probe> level, ref double nodes)
    {
        // One more is kept than is needed. Its priority is the threshold that makes the estimate unbiased.
        var sample = new PriorityQueue<Probe, double>(SampleSize + 1);
        var limit = search.Nodes + MostNodesPerLevel;
        foreach (var parent in level)
        {
            search.Begin(parent.Path);
            var nodesBefore = search.Nodes;
            while (search.Next(limit - search.Nodes) is var verdict && verdict != Verdict.None)
            {
                if (verdict == Verdict.GaveUp)
                {
                    nodes = double.PositiveInfinity;
                    return [];
                }
                if (!search.IsComplete)
                    Offer(sample, parent.Stands);
            }
            nodes += parent.Stands * (search.Nodes - nodesBefore);
        }
        double threshold = 0;
        if (sample.Count > SampleSize)
            sample.TryDequeue(out _, out threshold);
        var next = new List<Probe>(sample.Count);
        foreach (var (probe, _) in sample.UnorderedItems)
            next.Add(probe with { Stands = Math.Max(probe.Stands, threshold / probe.Promise) });
        return next;
    }

    /// <summary>Puts the search's current position in the sample, if it draws a high enough priority.</summary>
    private void Offer(PriorityQueue<Probe, double> sample, double stands)
    {
        var promise = Promise();
        var priority = stands * promise / (1 - rng.NextDouble());
        if (sample.Count <= SampleSize)
            sample.Enqueue(new Probe(search.Path(), stands, promise), priority);
        else if (sample.TryPeek(out _, out var least) && priority > least)
            sample.DequeueEnqueue(new Probe(search.Path(), stands, promise), priority);
    }

    /// <summary>
    /// A guess at the size of the subtree at the search's current position, up to a factor. The power 1.5 of the shares
    /// gave the steadiest estimates.
    /// </summary>
    private double Promise()
    {
        var left = search.Position.Allowance;
        var whole = box.Allowance;
        var shares = ShareLeft(left.Area, whole.Area) * ShareLeft(left.Dual, whole.Dual);
        if (search.Position.X < box.Middle)
            shares *= ShareLeft(left.Early, whole.Early);
        return shares * Math.Sqrt(shares) * PromiseByPlaced[search.Placed];
    }

    /// <summary>A position in the sample, the number of positions that it stands for, and its promise.</summary>
    private sealed record Probe(int[] Path, double Stands, double Promise);
}

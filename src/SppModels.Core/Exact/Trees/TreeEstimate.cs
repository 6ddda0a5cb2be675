using SppModels.Primitives;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// Estimates the size of a tree by Knuth's random probes (1975), with many probes abreast. On each level a
/// sample of the nodes is expanded, each standing for some number of others. Most of a tree lies under the few
/// nodes that leave the most freedom, so those are preferred, by priority sampling (Duffield, Lund and Thorup 2007).
/// </summary>
/// <param name="search">A search whose frontier is the next level.</param>
/// <param name="promiseOfNode">Guesses the size of the subtree at its current node, up to a factor.</param>
/// <param name="rng">Draws the samples.</param>
internal sealed class TreeEstimate(IOuterSearch search, Func<double> promiseOfNode, Rng rng)
{
    private const int SampleSize = 32;

    /// <summary>A level with more nodes than this has too many copies on a line for the tree ever to end.</summary>
    private const int MostNodesPerLevel = 60_000;

    private double total;

    /// <summary>Whether the tree is taken to be infinite without a look.</summary>
    public bool IsHopeless { get; init; }

    /// <summary>Is told each node that a pass expands, and the nodes that this adds to the count.</summary>
    public Action<int[], double>? Sampled { get; set; }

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
        var nodes = IsHopeless || budget.Expired ? double.PositiveInfinity : 0;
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

    /// <summary>Counts the nodes down to the next level's nodes, and returns a sample of those.</summary>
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
            var counted = parent.Stands * (search.Nodes - nodesBefore);
            nodes += counted;
            Sampled?.Invoke(parent.Path, counted);
        }
        double threshold = 0;
        if (sample.Count > SampleSize)
            sample.TryDequeue(out _, out threshold);
        var next = new List<Probe>(sample.Count);
        foreach (var (probe, _) in sample.UnorderedItems)
            next.Add(probe with { Stands = Math.Max(probe.Stands, threshold / probe.Promise) });

        // A search gets from one path to a like one soonest.
        next.Sort((first, second) => first.Path.SequenceCompareTo(second.Path));
        return next;
    }

    /// <summary>Puts the search's current node in the sample, if it draws a high enough priority.</summary>
    private void Offer(PriorityQueue<Probe, double> sample, double stands)
    {
        var promise = promiseOfNode();
        var priority = stands * promise / (1 - rng.NextDouble());
        if (sample.Count <= SampleSize)
            sample.Enqueue(new Probe(search.Path(), stands, promise), priority);
        else if (sample.TryPeek(out _, out var least) && priority > least)
            sample.DequeueEnqueue(new Probe(search.Path(), stands, promise), priority);
    }

    /// <summary>A node in the sample, the number of nodes that it stands for, and its promise.</summary>
    private sealed record Probe(int[] Path, double Stands, double Promise);
}

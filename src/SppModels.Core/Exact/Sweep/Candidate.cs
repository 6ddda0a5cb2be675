using SppModels.Primitives;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>One sweep that could decide a height, and what it is expected to cost.</summary>
internal sealed class Candidate
{
    /// <summary>The memory of failures saves about two nodes in three, on every kind of sweep.</summary>
    private const double MemorySaving = 2.5;

    /// <summary>
    /// A search that goes on from a higher box is taken to have at least this share of its tree left.
    /// </summary>
    private const double LeastShareLeft = 0.2;

    /// <summary>An inner node takes about as long as so many outer ones.</summary>
    private const int OuterNodesPerInner = 4;

    private readonly double shareLeft = 1;

    /// <param name="box">The box.</param>
    /// <param name="options">Which pruning to use.</param>
    /// <param name="rng">For the estimate.</param>
    /// <param name="higher">The same sweep of a higher box, if there was one.</param>
    public Candidate(SweepBox box, SmpOptions options, Rng rng, Candidate? higher)
    {
        Tree = new SweepTree(box, options, higher?.Tree);
        Estimate = new TreeEstimate(box, options.Waste, rng);
        if (higher is { Estimate.Passes: > 0 } && Tree.Resumes)
            shareLeft = Math.Max(LeastShareLeft, higher.shareLeft - (higher.Spent / higher.WholeTree));
    }

    public SweepTree Tree { get; }

    public TreeEstimate Estimate { get; }

    /// <summary>The work of both phases so far, in outer nodes.</summary>
    public double Spent
    {
        get
        {
            var (outer, inner) = Tree.Nodes;
            return outer + (OuterNodesPerInner * inner);
        }
    }

    /// <summary>The nodes still to come by the estimate, and at least half as many as are spent.</summary>
    public double Expected => Estimate.Passes == 0 ? Spent : Math.Max((shareLeft * WholeTree) - Spent, Overrun);

    private double WholeTree => Estimate.Nodes / MemorySaving;

    private double Overrun => Spent / 2;

    public void Refine(double mostThatMatter, Budget budget) => Estimate.Refine(MemorySaving * mostThatMatter, budget);
}

using SppModels.Bounds;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Proving;

/// <summary>Proofs of one step, which may have any number of copies.</summary>
/// <param name="instance">The instance.</param>
/// <param name="problem">Its copies.</param>
/// <param name="highest">No greater height is claimed.</param>
internal sealed class RootProofs(Instance instance, Problem problem, long highest)
{
    /// <summary>Every packing that is pushed down has a multiple of this as its height.</summary>
    private readonly int unit = WholeNumbers.GreatestCommonDivisor([
        .. problem.H,
        .. problem.W.Where((_, copy) => problem.CanRotate[copy]),
    ]);

    /// <summary>The height that a scale rules out.</summary>
    public long HeightOf(ConservativeScale scale) =>
        Math.Min(highest, (WholeNumbers.DivideUp(scale.Bound, unit) * unit) - 1);

    /// <summary>By the area or by the tallest copy. It needs no knapsack, and so is always within the limits.</summary>
    public ProofFile Plain()
    {
        var byArea = HeightOf(SimpleBounds.Area(problem));
        var byTallest = Math.Min(highest, problem.H.Max() - 1);
        var weightless = ConservativeScale.Weightless(problem);
        return byArea > byTallest ? Write(weightless, byArea, 'a') : Write(weightless, byTallest, 'n');
    }

    /// <summary>By a scale, or null if its knapsack is beyond the checker's limits.</summary>
    public ProofFile? By(ConservativeScale scale)
    {
        var height = HeightOf(scale);
        return OwnCheck.Passed(instance, Write(scale, height, height < problem.H.Max() ? 'n' : 'w'));
    }

    private ProofFile Write(ConservativeScale scale, long height, char rule)
    {
        var items = Enumerable.Range(0, problem.Count).CountBy(ItemOf);
        var head = new FirstHead(problem.Width, height, items) { Grid = (1, unit) };
        return ProofWriter.Whole(height, head.Text(), ProofWriter.Pack($"{rule}\n"));

        ProofItem ItemOf(int copy)
        {
            var rotatedWeight = problem.CanRotate[copy] ? scale.RotatedWeights[copy] : 0;
            return new ProofItem(
                problem.W[copy],
                problem.H[copy],
                problem.CanRotate[copy],
                scale.Weights[copy],
                rotatedWeight
            );
        }
    }
}

using SppModels.Exact;
using SppModels.Views;

namespace SppModels.Proving;

/// <summary>Makes the trees of a reduced problem into ones that write a proof of version 2.</summary>
/// <param name="instance">The instance.</param>
/// <param name="reduction">The way from its copies to that problem.</param>
internal sealed class ProofTrees(Instance instance, Reduction reduction)
{
    /// <summary>Leaves out those whose reductions or weights are beyond a checker's limits.</summary>
    public IEnumerable<ITree> Of(IEnumerable<ITree> trees) =>
        trees
            .Where(tree => ProofTree.Allows(tree.Target))
            .Select(Writing)
            .Where(tree => OwnCheck.IsPassedByHead(instance, tree.Head));

    private ProofTree Writing(ITree tree)
    {
        var (target, types) = (tree.Target, tree.Target.Problem.Types);
        var height = reduction.Restore(target.Height + 1) - 1;
        var head = new SecondHead(reduction.Original, height);
        head.Add(reduction);
        if (target.Box is { } box)
            head.Add(box);
        var direction = tree.Kind == SweepKind.Rightwards ? "right" : "up";
        if (tree is SweepTree)
        {
            var sweep = ProofTree.SweepOf(target, tree.Kind);
            var list = types.Select(
                (type, index) => ListLine.Of(type, sweep.Box.DualOf(index, false), sweep.Box.DualOf(index, true))
            );
            head.Add(list, $"sweep {direction} half {(tree.Kind == SweepKind.UpwardsByDual ? "weight" : "area")}");
            return new ProofTree(sweep, height, head.ToString());
        }
        var intervals = new IntervalTree(target, tree.Kind, isForProof: true);
        var inOrder = intervals.Shapes.Select(shape =>
            Array.FindIndex(types, type => type.Copies.Contains(shape.Copy))
        );
        head.Add(inOrder.Distinct().Select(type => ListLine.Of(types[type])), $"intervals {direction}");
        return new ProofTree(intervals, height, head.ToString());
    }
}

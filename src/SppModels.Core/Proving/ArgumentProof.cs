using SppModels.Exact;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Proving;

/// <summary>Writes an <see cref="Argument"/> as a proof of version 2.</summary>
internal static class ArgumentProof
{
    /// <summary>
    /// Null if a knapsack in it is beyond a checker's limits, or if so many seconds do not suffice to tell.
    /// </summary>
    /// <param name="argument">Against a height of the instance's own copies.</param>
    /// <param name="instance">The instance.</param>
    /// <param name="original">Its copies.</param>
    /// <param name="seconds">For the check of the knapsacks.</param>
    public static ProofFile? Of(Argument argument, Instance instance, Problem original, double seconds)
    {
        var head = new SecondHead(original, argument.Height);
        foreach (var reduction in argument.Reductions)
            head.Add(reduction);
        using var steps = new ProofWriter();
        switch (argument)
        {
            case RefutationArgument { Refutation: var refutation }:
                new RefutationProof(refutation, head, steps).Write(
                    argument.Reductions is [.., var last] ? last.Problem.Width : original.Width
                );
                break;
            case CountArgument counts:
                Write(counts, head, steps);
                break;
            case AssemblyArgument assemblies:
                Write(assemblies, head, steps);
                break;
            case LevelArgument levels:
                Write(levels, head);
                break;
        }
        var proof = ProofWriter.Whole(argument.Height, head.ToString(), steps.Finish());
        if (argument is RefutationArgument or LevelArgument)
            return OwnCheck.Passed(instance, proof, seconds);
        return OwnCheck.IsPassedByHead(instance, head.ToString()) ? proof : null;
    }

    private static void Write(CountArgument counts, SecondHead head, ProofWriter steps)
    {
        var (problem, slots) = (counts.Slots.Problem, counts.Slots.All);
        head.Add(problem.Types.Select(type => ListLine.Of(type)), $"starts right");
        var firstForms = FirstForms(problem, long.MaxValue);
        foreach (var node in counts.Nodes)
        {
            steps.Step('p');
            WritePrices(node.LinePrices);
            WritePrices(node.BoundPrices);
            if (node.FirstBranch is var (range, count, isMore))
            {
                var (first, last) = (slots[range.First], slots[range.End - 1]);
                steps.Step(
                    isMore ? 'g' : 'l',
                    firstForms[first.Type] + (first.Rotated ? 1 : 0),
                    first.X,
                    last.X,
                    count
                );
            }
            else
            {
                steps.Step('x');
            }
            steps.EndLine();
        }

        void WritePrices((int, long)[] prices)
        {
            steps.Numbers(prices.Length);
            foreach (var (index, price) in prices)
                steps.Numbers(index, price);
        }
    }

    /// <summary>A checker numbers the forms first, whether the search kept them or not, and then the joins.</summary>
    private static void Write(AssemblyArgument assemblies, SecondHead head, ProofWriter steps)
    {
        var (problem, kept) = (assemblies.Problem, assemblies.Kept);
        var list = problem.Types.Zip(assemblies.Weights, (type, own) => ListLine.Of(type, own.Lying, own.Rotated));
        head.Add(list, $"blocks {problem.GuillotineCuts!.Stages as object ?? "any"}");
        var firstForms = FirstForms(problem, assemblies.BoxHeight);
        var singles = kept.Count(assembly => assembly.Second == Assembly.NoHalf);
        steps.Numbers(kept.Count - singles);
        foreach (var join in kept.Skip(singles))
            steps.Step(join.IsSideBySide ? 'r' : 's', NumberOf(join.First), NumberOf(join.Second));
        steps.EndLine();

        long NumberOf(int index)
        {
            if (index >= singles)
                return firstForms[^1] + index - singles;
            var type = kept[index].First;
            return firstForms[type] + (kept[index].Width == problem.Types[type].W ? 0 : 1);
        }
    }

    private static void Write(LevelArgument levels, SecondHead head)
    {
        var weights = levels.Weights ?? new long[levels.Problem.Types.Length];
        var list = levels.Problem.Types.Zip(weights, (type, weight) => ListLine.Of(type, weight, weight));
        head.Add(list, $"levels {(levels.Weights is null ? "count" : "weight")}");
    }

    /// <summary>
    /// The number of each type's first form among those within a height, and then the number of them all.
    /// </summary>
    private static int[] FirstForms(Problem problem, long height)
    {
        var first = new int[problem.Types.Length + 1];
        foreach (var (index, type) in problem.Types.Index())
            first[index + 1] = first[index] + (type.H <= height ? 1 : 0) + (type.CanRotate && type.W <= height ? 1 : 0);
        return first;
    }
}

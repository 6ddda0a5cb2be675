using SppModels.Primitives;
using SppModels.Problems;
using static SppModels.Tests.Proofs;

namespace SppModels.Tests.Core.Checking;

public sealed class ForgedProofTests
{
    private const string AllSteps = "okawhAWHnx0123";

    [Fact]
    public void A_box_that_fits_passes_no_proof_of_a_neighbour_and_no_mutation_of_one()
    {
        var rng = new Rng(1);
        var boxes = 0;
        Boxes.TightWithTurns.ForAll(3000, box =>
        {
            var instance = InstanceOf(box.Problem);
            var optimum = BruteForce.Optimum(box.Problem);
            var proofs = NeighboursProofs(box.Problem, optimum, rng).ToList();
            boxes += proofs.Count > 0 ? 1 : 0;
            foreach (var proof in proofs)
            {
                var (head, steps) = Split(proof);
                string[] offers = [steps, Mutated(steps, rng), Mutated(Mutated(steps, rng), rng)];
                foreach (var offer in offers)
                    TryCheck(instance, Join(head, offer)).ShouldBeNull($"{head}{offer}");
            }
        });
        boxes.ShouldBeGreaterThan(2000);
    }

    [Fact]
    public void The_checker_and_a_plain_one_agree_on_mutated_proofs()
    {
        var rng = new Rng(2);
        var accepted = 0;
        var rejected = 0;
        foreach (var (instance, proof) in Trees())
        {
            var (head, steps) = Split(proof);
            new PlainChecker(instance, head, steps).Accepts().ShouldBeTrue(proof);
            Check(instance, proof).ShouldBePositive();
            for (var round = 0; round < 12; round++)
            {
                var mutated = Mutated(steps, rng);
                var holds = new PlainChecker(instance, head, mutated).Accepts();
                (TryCheck(instance, Join(head, mutated)) is not null).ShouldBe(holds, $"{head}{mutated}");
                accepted += holds ? 1 : 0;
                rejected += holds ? 0 : 1;
            }
        }
        Math.Min(accepted, rejected).ShouldBeGreaterThan(100);
    }

    /// <summary>Short proofs with a tree, of which some have stackings.</summary>
    private static List<(Instance Instance, string Proof)> Trees()
    {
        var trees = new List<(Instance, string)>();
        Boxes.TightWithTurns.ForAll(600, box =>
        {
            var proofs = Proofs
                .Trees(box.Problem, BruteForce.Optimum(box.Problem) - 1)
                .Select(tree => tree.Proof!.Text());
            var withTree = proofs.Where(proof => Split(proof).Steps.Length is > 5 and < 400);
            trees.AddRange(withTree.Take(1).Select(proof => (InstanceOf(box.Problem), proof)));
        });
        return trees;
    }

    /// <summary>
    /// True proofs of a box one lower, and of one with a larger copy, with heads that claim this box.
    /// </summary>
    private static IEnumerable<string> NeighboursProofs(Problem problem, long optimum, Rng rng)
    {
        foreach (var proof in ProofsOf(problem, optimum - 1))
            yield return string.Join(
                '\n',
                proof.Split('\n').Select(line => line is ['h', 'e', ..] ? $"height {optimum}" : line)
            );

        var copy = rng.Between(0, problem.Count - 1);
        var (width, height) = (problem.W[copy], problem.H[copy]);
        var isUnlikeOthers = !problem.W.Zip(problem.H).Contains((width, height + 1));
        if (problem.CanRotate[copy] || !isUnlikeOthers)
            yield break;
        int[] heights = [.. problem.H];
        heights[copy]++;
        foreach (var proof in ProofsOf(new Problem(problem.Width, problem.W, heights, problem.CanRotate), optimum))
            yield return proof.Replace($"item {width} {height + 1} ", $"item {width} {height} ");

        static IEnumerable<string> ProofsOf(Problem problem, long height) =>
            Proofs.Trees(problem, height).Select(tree => tree.Proof?.Text()).OfType<string>();
    }

    /// <summary>One step changed, dropped or added; or a stretch of steps replaced by one.</summary>
    private static string Mutated(string steps, Rng rng)
    {
        var at = rng.Between(0, Math.Max(0, steps.Length - 1));
        var step = $"{AllSteps[rng.Between(0, AllSteps.Length - 1)]}";
        var (dropped, added) = rng.Between(0, 5) switch
        {
            0 => (1, ""),
            1 => (0, step),
            2 => (rng.Between(2, 6), step),
            _ => (1, step),
        };
        return steps[..at] + added + steps[Math.Min(steps.Length, at + dropped)..];
    }
}

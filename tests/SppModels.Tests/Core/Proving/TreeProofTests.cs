using SppModels.Problems;
using static SppModels.Tests.Proofs;

namespace SppModels.Tests.Core.Proving;

public sealed class TreeProofTests
{
    [Fact]
    public void Every_sweep_finds_a_packing_or_writes_a_proof_as_brute_force_says()
    {
        var used = new HashSet<char>();
        Boxes.TightWithTurns.ForAll(1500, box =>
        {
            var (problem, height) = box;
            var fits = problem.H.Max() <= height && BruteForce.Fits(problem, height);
            foreach (var tree in Trees(problem, height))
            {
                (tree.Packing is not null, tree.Proof is null).ShouldBe((fits, fits), Boxes.Describe(problem, height));
                if (tree.Proof is not { } proof)
                    continue;
                Check(InstanceOf(problem), proof.Text()).ShouldBeGreaterThan(height);
                used.UnionWith(Split(proof.Text()).Steps);
            }
        });
        "okawhAWHn0".ShouldBeSubsetOf(used);
    }

    [Fact]
    public void A_planted_box_is_never_proved_too_low()
    {
        Planted
            .Boxes(longestSide: 5000, rotate: true, fewest: 6, most: 10)
            .ForAll(100, planted =>
            {
                var trees = Trees(Problem.From(planted.Instance), planted.Height);
                trees.ShouldAllBe(tree => tree.Packing != null);
            });
    }

    [Fact]
    public void A_packing_that_the_gap_rule_alone_would_miss_is_found() =>
        Trees(Boxes.Figure1, 15).ShouldAllBe(tree => tree.Packing != null);
}

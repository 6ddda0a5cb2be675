using SppModels.Exact;
using SppModels.Formats;
using SppModels.Generators;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Proving;
using static SppModels.Tests.Proofs;

namespace SppModels.Tests.Core.Proving;

/// <summary>The trees that write a proof of version 2.</summary>
public sealed class PartsTests
{
    private const long MostBytes = 10_000_000;

    [Fact]
    public void Every_tree_finds_a_packing_or_writes_a_proof_as_brute_force_says()
    {
        var words = new HashSet<string>();
        Boxes.TightWithTurns.ForAll(1200, box =>
        {
            var (problem, height) = box;
            var fits = problem.H.Max() <= height && BruteForce.Fits(problem, height);
            foreach (var tree in ReducedTrees(problem, height))
            {
                var (proof, packing, _) = tree.Try(MostBytes, Samples.Work());
                (packing is not null, proof is null).ShouldBe((fits, fits), Boxes.Describe(problem, height));
                if (proof is null)
                    continue;
                Check(InstanceOf(problem), proof.Text()).ShouldBeGreaterThan(height);
                words.UnionWith(tree.Head.Split('\n'));
            }
        });
        string[] expected = ["cut x 1", "cut y 1", "intervals up", "intervals right", "sweep up half weight"];
        expected.ShouldBeSubsetOf(words);
    }

    [Theory]
    [InlineData(5000)]
    [InlineData(1_000_000)]
    public void A_planted_box_is_filled_and_the_box_below_its_optimum_is_refuted(int longestSide) =>
        Planted
            .Boxes(longestSide, rotate: true, fewest: 6, most: 9)
            .ForAll(40, planted =>
            {
                var problem = Problem.From(planted.Instance);
                foreach (var tree in ReducedTrees(problem, planted.Height))
                    tree.Try(MostBytes, Samples.Work()).Packing.ShouldNotBeNull();
                var narrower = new Instance(planted.Instance.Width, planted.Instance.Items.Skip(1));
                var optimum = StripSolver.Solve(narrower, Samples.With("smp")).Height;
                foreach (var tree in ReducedTrees(Problem.From(narrower), optimum - 1))
                    Check(narrower, tree.Try(MostBytes, Samples.Work()).Proof!.Text()).ShouldBe(optimum);
            });

    [Fact]
    public void Copies_that_overload_no_line_and_cannot_be_stacked_are_refuted()
    {
        var path = Path.Combine(Workspace.Repository, "tests", "SppModels.Tests", "Stored", "proof-1", "stacking.txt");
        var instance = InstanceFile.Read(path).Instance;
        var proofs = ReducedTrees(Problem.From(instance), 10)
            .ConvertAll(tree => tree.Try(MostBytes, Samples.Work()).Proof!.Text());
        proofs.ShouldAllBe(proof => Check(instance, proof) == 11);
        proofs.ShouldContain(proof =>
            proof.Contains("intervals")
            && proof.Substring(proof.IndexOf("parts", StringComparison.Ordinal)).Contains('y')
        );
    }

    /// <summary>
    /// Each search is new and stops after a moment, at a random gap, so all that links the parts is their paths.
    /// </summary>
    [Fact]
    public void Scraps_of_a_tree_prove_it_in_any_order_and_however_often_and_never_a_box_that_fits()
    {
        var rng = new Rng(1);
        var inManyParts = 0;
        Boxes.TightWithTurns.ForAll(600, box =>
        {
            var instance = InstanceOf(box.Problem);
            var optimum = BruteForce.Optimum(box.Problem);
            foreach (var tree in ReducedTrees(box.Problem, optimum - 1))
            {
                var parts = Scraps(tree, rng);
                var proof = tree.ProofOf(parts).Text();
                Check(instance, proof).ShouldBe(optimum);
                Forgeries.OfVersionTwo(proof, optimum, rng).ShouldAllBe(forgery => TryCheck(instance, forgery) == null);
                if (parts.Count < 3)
                    continue;
                inManyParts++;
                parts.RemoveAt(rng.Next(parts.Count));
                Check(instance, tree.ProofOf([.. parts, .. Scraps(tree, rng)]).Text()).ShouldBe(optimum);
            }
            foreach (var tree in ReducedTrees(box.Problem, optimum))
                TryCheck(instance, tree.ProofOf(Scraps(tree, rng)).Text()).ShouldBeNull();
        });
        inManyParts.ShouldBeGreaterThan(100);
    }

    [Fact]
    public void Threads_share_a_tree_and_its_parts_end_at_their_size()
    {
        var instance = InstanceGenerator.Generate("parts", 14, seed: 2);
        var optimum = StripSolver.Solve(instance, Samples.With("auto")).Height;
        foreach (var tree in ReducedTrees(Problem.From(instance), optimum - 1).DistinctBy(tree => tree.Method))
        {
            var parts = new System.Collections.Concurrent.ConcurrentQueue<PackedText>();
            var store = new PartStore(part => parts.Enqueue(part.Text), long.MaxValue) { PartBytes = 2000 };
            tree.NewSearch(store).Run([PathRange.Whole], Samples.Work().WithThreads(3));
            parts.Count.ShouldBeGreaterThan(5);
            Check(instance, tree.ProofOf([.. parts]).Text()).ShouldBe(optimum);
            var fault = Should.Throw<InputException>(() => Check(instance, tree.ProofOf([.. parts.Take(2)]).Text()));
            fault.Message.ShouldContain("a part is missing");
        }
    }

    /// <summary>
    /// Where a scrap finds a packing, the search goes on as if it had not. Its part says where it stopped.
    /// </summary>
    private static List<PackedText> Scraps(ProofTree tree, Rng rng)
    {
        var splits = new List<int[]> { Array.Empty<int>(), PathRange.End };
        var estimate = tree.NewEstimate(rng);
        estimate.Sampled = (path, _) => splits.Add(path);
        estimate.Refine(double.PositiveInfinity, Samples.Work());
        splits.Sort((one, other) => one.SequenceCompareTo(other));
        var pieces = splits
            .Zip(splits.Skip(1), (from, to) => new PathRange(from, to))
            .SelectMany(range => range.Pieces());
        PathRange[] ranges = [.. pieces.Where(range => !range.IsEmpty)];
        rng.Shuffle(ranges.AsSpan());
        var parts = new List<PackedText>();
        var store = new PartStore(part => parts.Add(part.Text), MostBytes) { OpeningsPerLook = 1 + rng.Next(3) };
        foreach (var some in ranges.Chunk(1 + (ranges.Length / 5)))
            tree.NewSearch(store).Run(some, Samples.Work());
        return parts;
    }
}

using CsCheck;
using SppModels.Exact;
using SppModels.Primitives;
using SppModels.Search;
using static SppModels.Tests.Proofs;

namespace SppModels.Tests.Core.Proving;

/// <summary>
/// What the searches note is a proof that passes, and none that is altered passes for a box that fits.
/// </summary>
public sealed class ArgumentProofTests
{
    /// <summary>Their trees of counts have branches.</summary>
    private static readonly Gen<Instance> LargeCopies =
        from items in (
            from w in Gen.Int[5, 17]
            from h in Gen.Int[4, 16]
            from quantity in Gen.OneOf(1, 1, 2, 3, 4)
            from turns in Gen.OneOf(true, false, false, false)
            select new Item(w, h, quantity, CanRotate: turns)
        ).List[4, 6]
        select new Instance(27, items);

    private readonly Rng rng = new(1);
    private readonly HashSet<char> used = [];
    private int proofs;

    [Fact]
    public void Refutations_by_positions_are_proofs()
    {
        Samples
            .Small(rotate: true)
            .ForAll(500, instance =>
            {
                var optimum = BruteForce.Optimum(instance);
                var effort = new Effort(12) { Shaves = true, Lifts = rng.Next(2) == 0 };
                var axis = rng.Next(2) == 0 ? Axis.X : Axis.Y;
                Judge(instance, optimum, best =>
                    new BoxRefuter(best, best.Highest, axis, effort).Advance(Samples.Work(0.1), Samples.Work())
                );
            });
        proofs.ShouldBeGreaterThan(300);
        "mwxna".ShouldBeSubsetOf(used);
    }

    [Fact]
    public void Trees_of_counts_are_proofs()
    {
        LargeCopies.ForAll(120, instance =>
        {
            if (
                StripSolver.Solve(instance, Samples.With("intervals", 0.05)) is { IsOptimal: true, Height: var optimum }
            )
                Judge(instance, optimum, best =>
                    new CountTrials(best, rng).Advance(Samples.Work(0.02).Until(() => best.IsSettled), Samples.Work())
                );
        });
        proofs.ShouldBeGreaterThan(50);
        "plgx".ShouldBeSubsetOf(used);
    }

    [Theory]
    [InlineData(Sawn.Any)]
    [InlineData(3)]
    [InlineData(2)]
    public void Assemblies_are_proofs(int stages)
    {
        Samples
            .Small(rotate: true)
            .ForAll(500, stream: stages, free =>
            {
                var instance = free.InStages(stages);
                Judge(instance, Sawn.Optimum(instance), best =>
                {
                    BarRelaxation.OfferIfQuick(best, Samples.Work());
                    new AssemblySearch(best, best.Highest).Advance(Samples.Work(), Samples.Work());
                });
            });
        proofs.ShouldBeGreaterThan(300);
        "rs".ShouldBeSubsetOf(used);
    }

    [Fact]
    public void The_bounds_of_levels_are_proofs()
    {
        var byWeight = 0;
        Samples
            .Small(rotate: true)
            .ForAll(400, free =>
            {
                var instance = free.InStages(2);
                var optimum = Sawn.Optimum(instance);

                var proof = Noted(instance, goal: null, reduces: false, best =>
                    LevelPricing.OfferBound(best, "levels", Samples.Work())
                );
                if (proof is null)
                    return;
                var bound = Check(instance, proof);
                bound.ShouldBeLessThanOrEqualTo(optimum);
                byWeight += proof.Contains("levels weight") ? 1 : 0;
                TryCheck(instance, proof.Replace($"height {bound - 1}\n", $"height {optimum}\n")).ShouldBeNull();
            });
        byWeight.ShouldBeGreaterThan(30);
    }

    private void Judge(Instance instance, long optimum, Action<Incumbent> search)
    {
        foreach (var reduces in new[] { false, true })
        {
            if (Noted(instance, optimum - 1, reduces, search) is not { } proof)
                continue;
            proofs++;
            Check(instance, proof).ShouldBe(optimum, proof);
            used.UnionWith(
                proof
                    .Split('\n')
                    .Where(line => !line.Skip(1).Take(1).Any(char.IsAsciiLetterLower))
                    .SelectMany(line => line)
            );
            Forgeries.OfVersionTwo(proof, optimum, rng).ShouldAllBe(forgery => TryCheck(instance, forgery) == null);
        }
    }
}

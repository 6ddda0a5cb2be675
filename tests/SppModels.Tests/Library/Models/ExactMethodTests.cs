using SppModels.Cuts;
using SppModels.Models;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Tests.Library.Models;

/// <summary>Each model runs alone, from a shelf packing, so that no reduction or heuristic can answer for it.</summary>
public sealed class ExactMethodTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void CpSat_agrees_with_brute_force(bool rotate) => Agrees(new CpSatMethod(), Samples.Small(rotate), 300);

    [Theory]
    [InlineData(false, "scip", "eastman,wide", 200)]
    [InlineData(true, "scip", "eastman,wide", 200)]
    [InlineData(true, "scip", "all", 50)]
    [InlineData(true, "sat", "none", 50)]
    [InlineData(true, "cbc", "eastman", 30)]
    public void The_milp_agrees_with_brute_force(bool rotate, string backend, string cuts, int count) =>
        Agrees(
            new MilpMethod(CutFamilies.Parse(cuts), backend, new NoSearch()),
            Samples.Small(rotate, mostRows: backend == "cbc" ? 3 : 5),
            count
        );

    [Theory]
    [InlineData("scip")]
    [InlineData("sat")]
    public void Cuts_that_are_tight_on_a_large_box_with_no_waste_do_not_refute_it(string backend)
    {
        for (var seed = 0; seed < 5; seed++)
        {
            var instance = Generators.InstanceGenerator.Generate("non-guillotine", 7, seed, 300_007, 200_003);
            var options = Samples.With("milp") with { Backend = backend, WarmStart = "shelf" };
            StripSolver.Fit(instance, 200_003, options).Status.ShouldBe(FitStatus.Fits);
        }
    }

    internal static void Agrees(IMethod method, CsCheck.Gen<Instance> instances, int count) =>
        instances.ForAll(count, instance =>
        {
            var problem = Problem.From(instance);
            var optimum = BruteForce.Optimum(problem);
            var best = method.RunAlone(problem);
            (best.Bound, best.Height).ShouldBe((optimum, optimum));
            method.RunAlone(problem, goal: optimum - 1).Bound.ShouldBe(optimum);
        });
}

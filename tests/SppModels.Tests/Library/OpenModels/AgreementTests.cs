using CsCheck;
using SppModels.Cuts;
using SppModels.Models;

namespace SppModels.Tests.Library.OpenModels;

/// <summary>The public models against brute force and known optima.</summary>
public sealed class AgreementTests
{
    [Theory]
    [InlineData("cpsat", null, 500)]
    [InlineData("milp", null, 500)]
    [InlineData("milp", "all", 100)]
    [InlineData("milp:scip", null, 100)]
    [InlineData("milp:scip", "all", 50)]
    [InlineData("milp:cbc", null, 30)]
    public void With_random_precedences_a_model_agrees_with_brute_force(string contender, string? cuts, int samples)
    {
        var options = Contenders.Options(contender, 60) with { Cuts = cuts is null ? null : CutFamilies.Parse(cuts) };
        var tally = new Tally();
        Variant.WithPrecedences.ForAll(samples, variant =>
        {
            var result = ShouldAgree(variant, options);
            tally.Add($"{result.Status}");
            if (result.Height > result.Found.PlainProof.LowerBound)
                tally.Add("raised");
            if (
                variant.Precedences.Any(pair =>
                    pair.First > pair.Then && variant.Parts[pair.First] == variant.Parts[pair.Then]
                )
            )
                tally.Add($"{result.Status} against the indexes");
        });
        tally["Infeasible"].ShouldBeGreaterThan(0);
        tally["raised"].ShouldBeGreaterThan(0);
        tally["Optimal against the indexes"].ShouldBeGreaterThan(0);
    }

    [Theory]
    [InlineData("cpsat")]
    [InlineData("milp")]
    public void It_also_agrees_among_obstacles(string contender) =>
        Variant
            .WithObstacles.Where(variant => variant.Kerf == 0)
            .ForAll(80, variant =>
                ShouldAgree(variant with { Precedences = [(1, 0)] }, Contenders.Options(contender, 60))
            );

    /// <summary>
    /// A cut that held only for packings pushed down and left, or only at the lowest H, would fail here.
    /// </summary>
    [Fact]
    public void No_cut_removes_a_packing_whose_copies_float() => Variant.WithPrecedences.ForAll(60, variant =>
        {
            var instance = variant.File.Instance;
            var lowest = StripSolver.Solve(instance, Samples.With("auto")).Packing;
            using var model = new MilpModel(instance, new ModelOptions { HeightLimit = (2 * lowest.Height) + 1 });
            foreach (var (copy, place) in model.Copies.Zip(lowest.Placements))
            {
                model.Solver.Add(copy.X == instance.Width - place.X - place.Width);
                model.Solver.Add(copy.Y == (2 * place.Y) + 1);
                model.Solver.Add(copy.Rotated == (place.Rotated ? 1 : 0));
            }
            var result = model.Solve(Samples.With("milp") with { Cuts = CutFamilies.All });
            result.Height.ShouldBe(lowest.Placements.Max(place => (2 * place.Y) + 1 + place.Height));
        });

    [Theory]
    [InlineData("cpsat", true)]
    [InlineData("milp", false)]
    public void What_a_user_asks_to_leave_out_keeps_the_plain_optimum(string method, bool normalPositions) =>
        Samples
            .Small(rotate: true, mostRows: 5)
            .ForAll(60, instance =>
            {
                var pruned = new ModelOptions { BreakSymmetry = true, NormalPositions = normalPositions };
                var result = Solve(instance, [], Samples.With(method) with { WarmStart = "shelf" }, pruned);
                (result.Status, result.Height).ShouldBe((ModelStatus.Optimal, BruteForce.Optimum(instance)));
            });

    [LiteratureTheory("classic")]
    [InlineData("cpsat")]
    [InlineData("milp")]
    public void With_nothing_added_a_model_gives_the_known_optima_of_ngcut(string method)
    {
        for (var number = 1; number <= 12; number++)
        {
            var instance = Literature.Read($"classic/ngcut{number:00}");
            var result = Solve(instance, [], Samples.With(method, 60));
            (result.Status, result.Height).ShouldBe(
                (ModelStatus.Optimal, (long)Literature.Known(instance.Name, "best_height"))
            );
        }
    }

    private static ModelResult ShouldAgree(Variant variant, SolveOptions options)
    {
        var file = variant.File;
        var result = Solve(file.Instance, variant.Precedences, options);
        var optimum = variant.Optimum();
        result.Status.ShouldBe(optimum is null ? ModelStatus.Infeasible : ModelStatus.Optimal);
        result.Evidence.ShouldNotBe(Evidence.FloatingPoint);
        result.Run.Notes.ShouldAllBe(note => optimum == null && note.Contains("HeightLimit"));
        if (result.Packing is { } packing)
        {
            variant.ShouldAllow(packing, file.Units);
            file.Units.Extent(packing.Height).ShouldBe(optimum!.Value);
            result.LowerBound.ShouldBe(packing.Height);
        }
        return result;
    }

    private static ModelResult Solve(
        Instance instance,
        (int, int)[] precedences,
        SolveOptions options,
        ModelOptions? kind = null
    )
    {
        if (options.Method == MethodNames.CpSat)
        {
            var model = new CpSatModel(instance, kind);
            foreach (var (first, then) in precedences)
                model.Sat.Add(model.Copies[first].Top <= model.Copies[then].Y);
            return model.Solve(options);
        }
        using var milp = new MilpModel(instance, kind);
        foreach (var (first, then) in precedences)
            milp.Solver.Add(milp.Copies[first].Top <= milp.Copies[then].Y);
        return milp.Solve(options);
    }
}

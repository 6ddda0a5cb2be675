using SppModels.Cuts;
using SppModels.Models;
using SppModels.Portfolio;
using SppModels.Problems;
using SppModels.Search;
using SppModels.Solvers;
using SppModels.Views;
using Xunit.Abstractions;
using static SppModels.Tests.Workspace;

namespace SppModels.Tests.Library.Models;

/// <summary>Inputs on which SCIP goes wrong unless the model is made safe for it, and the check behind that.</summary>
public sealed class FalseProofTests(ITestOutputHelper output)
{
    private const string SliversA = """
        {"width":40009,"items":[{"width":27429,"height":14998,"rotate":true},{"width":12579,"height":14998},
        {"width":1,"height":14999},{"width":4,"height":2,"rotate":true},{"width":40005,"height":3,"rotate":true},
        {"width":3,"height":1}]}
        """;

    private const string SliversB = """
        {"width":400009,"items":[{"width":274298,"height":149998,"rotate":true},{"width":125710,"height":149998},
        {"width":1,"height":149999},{"width":4,"height":2,"rotate":true},{"width":400005,"height":3,"rotate":true},
        {"width":3,"height":1}]}
        """;

    private const string SliversC = """
        {"width":266578,"items":[{"width":43672,"height":149536,"rotate":true},
        {"width":149536,"height":1,"rotate":true},{"width":222904,"height":107422,"rotate":true},
        {"width":149535,"height":1,"rotate":true},{"width":2,"height":1,"rotate":true},
        {"width":42114,"height":222903,"rotate":true},{"width":42113,"height":1,"rotate":true}]}
        """;

    /// <summary>The area bound is 7, the optimum 8, and the shelf packing is higher.</summary>
    private static Problem Tight => new(7, [3, 4, 2, 3, 2, 1, 2, 2, 1], [4, 3, 3, 1, 1, 2, 4, 1, 2]);

    [Theory]
    [InlineData(SliversA, "solve", "optimal", 15001)]
    [InlineData(SliversB, "fit --height 150001 --warm-start shelf", "fits", 150001)]
    [InlineData(SliversB, "solve", "optimal", 150001)]
    [InlineData(SliversC, "solve --cuts none --warm-start shelf", "optimal", 149536)]
    public void Every_back_end_is_right_on_slivers_with_no_claim_to_refute(
        string json,
        string command,
        string status,
        int height
    )
    {
        foreach (var backend in Methods.Find(MethodNames.Milp).Backends)
        {
            var result = SppWithInput(
                json,
                [.. command.Split(' '), "-", "-m", "milp", "--backend", backend, "--threads", "1", "--json"]
            );
            (result.Text("status"), result.Number("height")).ShouldBe((status, height), backend);
            result.Json.GetProperty("notes").EnumerateArray().ShouldBeEmpty(backend);
        }
    }

    [LiteratureFact("classic")]
    public void The_milp_proves_33_for_ngcut08_on_its_default_back_end_and_on_Scip()
    {
        foreach (var backend in new[] { null, "scip" })
        {
            var options = Samples.With("milp") with { Backend = backend };
            var result = StripSolver.Solve(Literature.Read("classic/ngcut08"), options);
            (result.LowerBound, result.Height, result.Proof.Evidence).ShouldBe((33, 33, Evidence.Search));
            result.Run.Notes.ShouldBeEmpty();
        }
    }

    /// <summary>
    /// Without the model's play, or with its own cuts, SCIP is wrong far more often. No setting makes floating point
    /// safe.
    /// </summary>
    [Fact]
    public void Unchecked_Scip_is_wrong_on_at_most_one_planted_box_of_slivers_in_a_thousand_and_the_check_catches_it()
    {
        const int Count = 150;
        var refuted = WronglyRefuted(Milp(new NoSearch()), 400_000, Count);
        output.WriteLine($"unchecked scip on slivers: wrong on {refuted.Count} of {Count * Samples.Scale}");
        refuted.Count.ShouldBeLessThanOrEqualTo(Count * Samples.Scale / 1000);
        foreach (var planted in refuted)
        {
            var (best, height) = RunOn(planted, Milp(new AutoMethod()));
            best.Bound.ShouldBeLessThanOrEqualTo(height);
        }

        static MilpMethod Milp(IMethod exactSearch) => new(MilpMethod.UsualCuts, BackendNames.Scip, exactSearch);
    }

    /// <summary>OR-Tools passes no settings to CBC, so it keeps its own cuts, and is now and then wrong.</summary>
    [Fact]
    public void Cbc_is_seldom_wrong_on_planted_boxes_of_slivers_and_is_then_caught()
    {
        var tally = new Tally();
        var options = Contenders.Options("milp:cbc", limit: 3) with { WarmStart = "shelf" };
        Planted
            .Slivers(400_000)
            .ForAll(40, planted =>
            {
                var result = StripSolver.Fit(planted.Instance, planted.Height, options);
                result.Status.ShouldNotBe(FitStatus.Infeasible);
                tally.Add(result.Run, result.Status == FitStatus.Fits);
            });
        output.WriteLine($"cbc on slivers: {tally}");
        tally["claims.refuted"].ShouldBeLessThanOrEqualTo(tally["runs"] / 200);
    }

    [Fact]
    public void A_box_that_Cbc_refutes_wrongly_is_found_to_fit()
    {
        const string Json = """
            {"width":136413,"items":[{"width":2,"height":1542},{"width":136411,"height":125450},
            {"width":126990,"height":2,"rotate":true},{"width":2,"height":136411,"rotate":true},
            {"width":1,"height":136409,"rotate":true},{"width":136409,"height":3,"rotate":true},
            {"width":136409,"height":1536}]}
            """;
        var words = "fit - --height 126992 -m milp --backend cbc --warm-start shelf --json".Split(' ');
        SppWithInput(Json, words).Text("status").ShouldBe("fits");
    }

    [Fact]
    public void A_height_that_Scip_refutes_wrongly_is_found_to_be_the_optimum()
    {
        const string Json = """
            {"width":172576,"items":[{"width":163695,"height":1,"rotate":true},
            {"width":3,"height":163696,"rotate":true},{"width":172575,"height":1},
            {"width":172572,"height":163694,"rotate":true},{"width":131705,"height":2,"rotate":true},
            {"width":2,"height":40868,"rotate":true}]}
            """;
        var result = SppWithInput(Json, "solve - -m milp --backend scip --warm-start shelf --json".Split(' '));
        (result.Number("lowerBound"), result.Number("height")).ShouldBe((163697, 163697));
    }

    [Fact]
    public void Unchecked_the_master_on_Scip_still_refutes_no_planted_box_of_slivers() =>
        WronglyRefuted(new ContiguousMethod(new NoSearch()), 100_000, 40).ShouldBeEmpty();

    [Fact]
    public void A_true_claim_is_confirmed_and_then_rests_on_a_search()
    {
        var best = Settled(claims => claims.Add(8, "the back end scip"), new AutoMethod());
        (best.Bound, best.BoundMethod, best.IsFloatingPoint).ShouldBe((8, "milp", false));
        best.HeightMethod.ShouldBe("shelf");
        best.Log.Counters()["claims.confirmed"].ShouldBe(1);
    }

    [Theory]
    [InlineData(9)]
    [InlineData(1000)]
    public void A_false_claim_is_dropped_with_a_note_and_the_run_goes_on_to_the_optimum(long claimed)
    {
        var best = Settled(claims => claims.Add(claimed, "the back end cbc"), new AutoMethod());
        (best.Bound, best.Height, best.IsFloatingPoint).ShouldBe((8, 8, false));
        best.Log.Notes().ShouldHaveSingleItem().ShouldContain("cbc");
        best.Log.Counters()["claims.refuted"].ShouldBe(1);
    }

    [Fact]
    public void A_solution_that_is_no_packing_gets_a_note_and_the_run_goes_on()
    {
        var best = Settled(claims => claims.RejectSolution("the back end scip"), new AutoMethod());
        (best.Bound, best.Height).ShouldBe((8, 8));
        best.Log.Notes().ShouldHaveSingleItem().ShouldContain("scip");
    }

    [Fact]
    public void A_claim_that_is_not_confirmed_is_floating_point_and_is_dropped_if_it_came_after_a_stop()
    {
        var inTime = Settled(claims => claims.Add(8, "the back end scip"), new NoSearch());
        (inTime.Bound, inTime.IsFloatingPoint).ShouldBe((8, true));
        var late = Settled(claims => claims.Add(8, "the back end scip", afterStop: true), new NoSearch());
        (late.Bound, late.IsFloatingPoint).ShouldBe((7, false));
        Settled(claims => claims.Add(8, "the back end scip", afterStop: true), new AutoMethod()).Bound.ShouldBe(8);
    }

    [Theory]
    [InlineData(BackendNames.Sat)]
    [InlineData(BackendNames.Scip)]
    public void A_wrong_cut_of_the_users_gives_a_note_and_never_a_wrong_optimum(string backend)
    {
        var caught = 0;
        Samples
            .Small(rotate: false)
            .ForAll(100, instance =>
            {
                var optimum = BruteForce.Optimum(instance);
                var options = Samples.With("milp") with { Backend = backend, WarmStart = "shelf" };
                var result = StripSolver.Solve(instance, options with { Cuts = [new HeightOfAtLeast(optimum + 1)] });
                (result.LowerBound, result.Height).ShouldBe((optimum, optimum));
                if (!result.Run.Notes.Any(note => note.Contains("refutes", StringComparison.Ordinal)))
                    return;
                caught++;
                result.Run.Notes.ShouldContain(note => note.Contains("family wrong", StringComparison.Ordinal));
            });
        caught.ShouldBeGreaterThan(10);
    }

    /// <summary>
    /// The planted boxes on which a method gives too high a bound, or notes that its solver was wrong.
    /// </summary>
    private static List<(Instance, long)> WronglyRefuted(IMethod method, int longestSide, int count)
    {
        var refuted = new List<(Instance, long)>();
        Planted
            .Slivers(longestSide)
            .ForAll(count, planted =>
            {
                var box = (planted.Instance, planted.Height);
                var (best, height) = RunOn(box, method);
                if (best.Bound > height || best.Log.Notes().Length > 0)
                    refuted.Add(box);
            });
        return refuted;
    }

    private static (Incumbent Best, long Height) RunOn((Instance Instance, long Height) planted, IMethod method)
    {
        var reduction = Reduction.Of(Problem.From(planted.Instance));
        var height = reduction.Reduce(planted.Height);
        var best = new Incumbent(reduction.Problem, planted.Height % 2 == 0 ? height : null);
        best.OfferSimpleBounds();
        if (!best.IsSettled && method.Refusal(best) is null)
            method.Run(best, new Budget(seconds: 3).Until(() => best.IsSettled));
        return (best, height);
    }

    private static Incumbent Settled(Action<Claims> claim, IMethod exactSearch)
    {
        var best = new Incumbent(Tight);
        best.OfferSimpleBounds();
        var claims = new Claims(best, "milp");
        claim(claims);
        claims.Settle(exactSearch, Samples.Work().Until(() => best.IsSettled));
        return best;
    }

    private sealed class HeightOfAtLeast(long height) : ICutFamily
    {
        public string Name => "wrong";

        public IEnumerable<Cut> Separate(LpPoint point) => [new Cut([(Variable.Height, 1)], height)];
    }
}

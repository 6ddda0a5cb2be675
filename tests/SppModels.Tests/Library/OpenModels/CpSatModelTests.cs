using Google.OrTools.Sat;
using SppModels.Formats;
using SppModels.Models;
using static SppModels.Tests.Workspace;

namespace SppModels.Tests.Library.OpenModels;

public sealed class CpSatModelTests : IDisposable
{
    /// <summary>They fit side by side in a height of 3, and on one another in 8.</summary>
    private static readonly Instance Three = Samples.Of(10, (4, 3), (3, 3), (3, 2));

    private static readonly SolveOptions Quick = Samples.With("auto");

    private readonly Workspace files = new();

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData(12, 0.2)]
    [InlineData(20, 0.05)]
    [InlineData(20, 1)]
    [InlineData(40, 0.3)]
    public void A_work_limit_leaves_a_bound_on_the_objective(int count, double work)
    {
        var instance = Generators.InstanceGenerator.Generate("class5", count, seed: 1);
        var model = new CpSatModel(instance);
        model.Sat.Minimize(LinearExpr.Sum(model.Copies.Select(copy => copy.Top)));
        var result = model.Solve(Quick with { WorkLimit = work });
        var allOnTheFloor = instance.Items.Sum(item => item.Height * item.Quantity);
        result.ObjectiveBound.ShouldNotBeNull().ShouldBeInRange(allOnTheFloor, result.Objective!.Value);
    }

    [Fact]
    public void Copies_follow_the_items_and_turn_from_the_item_as_given()
    {
        Item[] items =
        [
            new(2, 5, Quantity: 2, CanRotate: true),
            new(5, 2, CanRotate: true),
            new(9, 1, CanRotate: true),
            new(1, 1),
        ];
        var model = new CpSatModel(new Instance(6, items));
        model.Copies.Select(copy => copy.Item).ShouldBe([0, 0, 1, 2, 3]);
        model.Sat.AddBoolAnd([model.Copies[0].Rotated, model.Copies[1].Rotated.Not(), model.Copies[2].Rotated]);
        var result = model.Solve(Quick);
        result.Packing!.Placements.Select(place => place.Rotated).ShouldBe([true, false, true, true, false]);
        foreach (var (copy, place) in model.Copies.Zip(result.Packing.Placements))
        {
            result.BooleanValue(copy.Rotated.Not()).ShouldBe(!place.Rotated);
            (result.Value(copy.Right), result.Value(copy.Top)).ShouldBe(
                (place.X + place.Width, place.Y + place.Height)
            );
        }
    }

    [Fact]
    public void A_copy_may_be_held_at_a_place_that_no_normal_packing_has()
    {
        var model = new CpSatModel(Three);
        model.Sat.Add(model.Copies[0].X == 5);
        model.Sat.Add(model.Copies[0].Y == 4);
        model.Solve(Quick).ToString().ShouldBe("Optimal: height 7, lower bound 7");
    }

    [Fact]
    public void The_bound_of_an_own_objective_is_not_taken_for_one_on_the_height()
    {
        var model = new CpSatModel(Three, new ModelOptions { HeightLimit = 6 });
        var gap = model.Sat.NewIntVar(0, 100, "gap");
        model.Sat.Add(model.Copies[0].Top + gap <= model.Copies[2].Y);
        model.Sat.Maximize((10 * gap) + 5);
        var result = model.Solve(Quick);
        (result.MinimisesHeight, result.LowerBound, result.Value(gap)).ShouldBe((false, 3, 1));
        result.ToString().ShouldBe("Optimal: objective 15, bound 15 on that objective, in a packing of height 6");
        result.Run.Trace[^1].Objective.ShouldBe(15);
        ResultFile.Write(files.PathOf("r.svg"), result);
        File.ReadAllText(files.PathOf("r.svg")).ShouldNotContain("optimal");
    }

    [Fact]
    public void Only_a_height_that_nothing_holds_up_is_said_to_be_minimised()
    {
        Minimises(model => model.Sat.Add(model.Height <= 6)).ShouldBeTrue();
        Minimises(model => model.Sat.Add(model.Copies[0].X + 6 >= model.Height)).ShouldBeTrue();
        Minimises(model => model.Sat.AddAllDifferent(model.Copies.Select(copy => copy.Y))).ShouldBeTrue();
        Minimises(model => model.Sat.AddElement(model.Copies[0].X, [1L, 0], model.Copies[1].Y)).ShouldBeTrue();
        Minimises(model => model.Sat.Add(model.Height == 6)).ShouldBeFalse();
        Minimises(model => model.Sat.Add(model.Height >= model.Copies[0].Top + 2)).ShouldBeFalse();
        Minimises(model => model.Sat.AddModuloEquality(LinearExpr.Constant(0), model.Height, 4)).ShouldBeFalse();

        static bool Minimises(Action<CpSatModel> add)
        {
            var model = new CpSatModel(Three);
            add(model);
            var result = model.Solve(Quick);
            result.Status.ShouldBe(ModelStatus.Optimal);
            result.LowerBound.ShouldBe(result.MinimisesHeight ? result.Height!.Value : 3);
            return result.MinimisesHeight;
        }
    }

    [Fact]
    public void A_model_with_no_objective_is_never_optimal()
    {
        var model = new CpSatModel(Three);
        model.Sat.Model.Objective = null;
        model.Solve(Quick).Status.ShouldBe(ModelStatus.Feasible);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(5)]
    public void A_limit_that_is_too_low_gives_infeasible(int limit)
    {
        var model = new CpSatModel(Three, new ModelOptions { HeightLimit = limit });
        model.Sat.Add(model.Copies[0].Top <= model.Copies[1].Y);
        var result = model.Solve(Quick);
        (result.Status, result.Packing, result.LowerBound).ShouldBe(
            (ModelStatus.Infeasible, null, Math.Max(3, limit + 1))
        );
        Should.Throw<InvalidOperationException>(() => result.Value(model.Height));
        ResultFile.Write(files.PathOf("r.json"), result);
        File.ReadAllText(files.PathOf("r.json")).ShouldContain("\"model\":{\"status\":\"infeasible\"");
        Should.Throw<InputException>(() => ResultFile.Write(files.PathOf("r.svg"), result));
    }

    [Fact]
    public void A_solve_leaves_the_model_as_it_is_and_reports_its_progress()
    {
        var model = new CpSatModel(Three);
        model.Sat.Add(model.Copies[0].Top <= model.Copies[1].Y);
        var before = model.Sat.Model.Clone();
        var steps = new List<Improvement>();
        var result = model.Solve(Quick with { Progress = steps.Add });
        model.Sat.Model.ShouldBe(before);
        steps.ShouldBe(result.Run.Trace);
        steps.ShouldAllBe(step => step.Height >= 6 && step.LowerBound <= 6);
        (steps[^1].Height, steps[^1].LowerBound).ShouldBe((6, 6));
    }

    [Fact]
    public void A_start_counts_only_if_the_model_accepts_it()
    {
        var model = new CpSatModel(Three);
        model.Sat.Add(model.Copies[0].Top <= model.Copies[1].Y);
        FirstStep(secondY: 0).Method.ShouldBe("cpsat");
        FirstStep(secondY: 4)
            .ShouldSatisfyAllConditions(step => step.Method.ShouldBe("start"), step => step.Height.ShouldBe(7));

        Improvement FirstStep(int secondY)
        {
            var start = new Packing(
                Three,
                [new(0, 0, 0, 4, 3, false), new(1, 4, secondY, 3, 3, false), new(2, 7, 0, 3, 2, false)]
            );
            return model.Solve(Quick with { Start = start }).Run.Trace[0];
        }
    }

    [Fact]
    public void Normal_positions_do_not_mirror_a_start()
    {
        var stack = Samples.Of(4, (4, 1), (4, 5), (4, 2));
        var model = new CpSatModel(stack, new ModelOptions { NormalPositions = true });
        model.Sat.Add(model.Copies[0].Top <= model.Copies[2].Y);
        model.Sat.Add(model.Copies[2].Top <= model.Copies[1].Y);
        model.Solve(Quick with { Start = model.Solve(Quick).Packing }).Run.Trace[0].Method.ShouldBe("start");
    }

    [Fact]
    public void Cancelling_gives_the_incumbent()
    {
        var model = new CpSatModel(InstanceFile.Read(Instance("open-gap.txt")).Instance);
        model.Solve(Quick, new CancellationToken(canceled: true)).Status.ShouldBe(ModelStatus.Unknown);
        using var source = new CancellationTokenSource();
        var result = model.Solve(Quick with { WorkLimit = 1, Progress = _ => source.Cancel() }, source.Token);
        (result.Status, result.Run.Trace.Count).ShouldBe((ModelStatus.Feasible, 1));
    }

    [Fact]
    public void A_saved_result_claims_only_what_holds_for_the_instances_file()
    {
        var path = files.Write("three.txt", "3\n10\n1 4 3\n2 3 3\n3 3 2\n");
        var file = InstanceFile.Read(path, new ReadOptions { Margin = 0.5m });
        var model = new CpSatModel(file.Instance);
        model.Sat.Add(model.Copies[0].Top <= model.Copies[1].Y);
        ResultFile.Write(files.PathOf("r.json"), model.Solve(Quick), file);
        var saved = System.Text.Json.JsonElement.Parse(File.ReadAllText(files.PathOf("r.json")));
        saved.GetProperty("status").GetString().ShouldBe("feasible");
        saved.GetProperty("model").GetProperty("status").GetString().ShouldBe("optimal");
        saved.GetProperty("model").GetProperty("lowerBound").GetDecimal().ShouldBe(7);
        var bounds = saved
            .GetProperty("trace")
            .EnumerateArray()
            .Select(step => step.GetProperty("lowerBound").GetDecimal());
        bounds.ShouldAllBe(bound => bound < 7);
        Spp("verify", path, files.PathOf("r.json")).ExitCode.ShouldBe(0);
    }

    [Fact]
    public void An_export_has_the_users_rows()
    {
        var model = new CpSatModel(Three);
        model.Sat.Add(model.Copies[0].Top <= model.Copies[1].Y);
        model.Export(files.PathOf("m.pb"));
        var read = new CpModel();
        read.Model.MergeFrom(CpModelProto.Parser.ParseFrom(File.ReadAllBytes(files.PathOf("m.pb"))));
        SppModels.Solvers.SatCall.Solve(read, Samples.Work(), "")!.ObjectiveValue.ShouldBe(6);
        Should.Throw<InputException>(() => model.Export(files.PathOf("m.lp")));
    }

    [Fact]
    public void What_cannot_be_solved_is_refused_with_the_cause()
    {
        var huge = new Instance(10, [new Item(1, 1, Quantity: 500_000)]);
        Should.Throw<InputException>(() => new CpSatModel(huge)).Message.ShouldContain("too large");
        var model = new CpSatModel(Three);
        Should.Throw<InputException>(() => model.Solve(Samples.With("smp"))).Message.ShouldContain("smp");
        Should.Throw<InputException>(() => model.Solve(Quick with { Backend = "scip" }));
        model.Sat.Maximize(model.Sat.NewIntVar(0, 1L << 60, "vast"));
        Should.Throw<InputException>(() => model.Solve(Quick)).Message.ShouldContain("2^53");
    }
}

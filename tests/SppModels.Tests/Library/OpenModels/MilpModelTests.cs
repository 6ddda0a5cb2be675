using System.Runtime.CompilerServices;
using SppModels.Cuts;
using SppModels.Models;

namespace SppModels.Tests.Library.OpenModels;

public sealed class MilpModelTests : IDisposable
{
    /// <summary>They fit side by side in a height of 3, and on one another in 8.</summary>
    private static readonly Instance Three = Samples.Of(10, (4, 3), (3, 3), (3, 2));

    private static readonly SolveOptions Quick = new() { Threads = 1 };

    private readonly Workspace files = new();
    private readonly MilpModel model = new(Three);

    public void Dispose()
    {
        files.Dispose();
        model.Dispose();
    }

    [Theory]
    [InlineData("sat")]
    [InlineData("scip")]
    [InlineData("cbc")]
    public void A_users_variables_have_their_values_after_each_solve(string backend)
    {
        var gap = model.Solver.MakeIntVar(0, 100, "gap");
        model.Solver.Add(model.Copies[0].Top + gap <= model.Copies[2].Y);
        model.Solver.Add(model.Height <= 7);
        model.Solver.Maximize((0.1 * gap) + 5);
        var result = model.Solve(Quick with { Backend = backend });
        result.ToString().ShouldBe("Optimal: objective 5.2, bound 5.2 on that objective, in a packing of height 7");
        (gap.SolutionValue(), model.Copies[2].Top.SolutionValue(), result.LowerBound).ShouldBe((2, 7, 3));

        model.Solver.Add(0.5 * gap <= 0.75);
        model.Solve(Quick with { Backend = backend }).Objective.ShouldBe(5.1);
        gap.SolutionValue().ShouldBe(1);
    }

    [Fact]
    public void The_binaries_and_turns_are_those_of_the_packing()
    {
        Item[] items =
        [
            new(2, 5, Quantity: 2, CanRotate: true),
            new(5, 2, CanRotate: true),
            new(9, 1, CanRotate: true),
        ];
        using var turning = new MilpModel(new Instance(6, items));
        turning.Solver.Add(turning.Copies[0].Rotated - turning.Copies[1].Rotated + turning.Copies[2].Rotated == 2);
        turning.Solver.Add(turning.Left(3, 1) + turning.Below(2, 0) == 2);
        var places = turning.Solve(Quick).Packing!.Placements;
        places.Select(place => place.Rotated).ShouldBe([true, false, true, true]);
        (places[3].X + places[3].Width).ShouldBeLessThanOrEqualTo(places[1].X);
        (places[2].Y + places[2].Height).ShouldBeLessThanOrEqualTo(places[0].Y);
        turning
            .Copies.Select(copy => copy.Right.SolutionValue())
            .ShouldBe(places.Select(place => (double)place.X + place.Width));
        Should.Throw<ArgumentException>(() => turning.Left(1, 1));
    }

    [Fact]
    public void A_continuous_variable_makes_the_result_one_of_floating_point_and_says_so()
    {
        var share = model.Solver.MakeNumVar(0, 10, "share");
        model.Solver.Add(4 * share <= model.Copies[0].Y);
        model.Solver.Maximize(share);
        var result = model.Solve(Quick);
        (result.Status, result.Evidence).ShouldBe((ModelStatus.Optimal, Evidence.FloatingPoint));
        share.SolutionValue().ShouldBe(1.25, 1e-9);
        result.Run.Notes.Count.ShouldBe(2);
        result.Run.Notes[0].ShouldContain("share is continuous");
        result.Run.Notes[1].ShouldContain("default height limit");
        Should.Throw<InputException>(() => model.Solve(Quick with { Backend = "sat" })).Message.ShouldContain("share");
    }

    [Fact]
    public void An_objective_without_end_is_neither_optimal_nor_infeasible()
    {
        model.Solver.Maximize(model.Solver.MakeNumVar(0, double.PositiveInfinity, "free"));
        var result = model.Solve(Quick);
        result.Status.ShouldBe(ModelStatus.Feasible);
        result.Run.Notes.ShouldContain(note => note.Contains("unbounded"));
    }

    [Fact]
    public void A_height_that_is_fixed_gives_no_bound_on_the_packings()
    {
        model.Solver.Add(model.Height == 6);
        var result = model.Solve(Quick);
        (result.Status, result.MinimisesHeight, result.Objective, result.LowerBound).ShouldBe(
            (ModelStatus.Optimal, false, 6, 3)
        );
    }

    [Fact]
    public void A_range_with_no_whole_number_in_it_gives_infeasible()
    {
        model.Copies[0].X.SetBounds(0.25, 0.75);
        model.Solve(Quick).Status.ShouldBe(ModelStatus.Infeasible);
    }

    [Theory]
    [InlineData("sat")]
    [InlineData("scip")]
    public void A_wrong_cut_of_the_users_gives_no_false_optimum(string backend)
    {
        model.Solver.Add(model.Copies[0].Top <= model.Copies[2].Y);
        var result = model.Solve(Quick with { Backend = backend, Cuts = [new TooHigh()] });
        (result.Status, result.Height, result.Evidence).ShouldBe((ModelStatus.Optimal, 5, Evidence.Search));
        result.Run.Notes.ShouldHaveSingleItem().ShouldContain("refutes");
    }

    [Fact]
    public void A_wrong_cut_is_also_dropped_where_no_exact_search_can_follow()
    {
        model.Solver.MakeNumVar(0, 1, "share");
        model.Solver.Add(model.Copies[0].Top <= model.Copies[2].Y);
        model.Solver.Add(model.Copies[1].Y + model.Copies[2].Y <= 3);
        var result = model.Solve(Quick with { Cuts = [new TooHigh()] });
        (result.Status, result.Height).ShouldBe((ModelStatus.Feasible, 5));
        result.Run.Notes.ShouldContain(note => note.Contains("refutes"));
    }

    [Theory]
    [InlineData("sat")]
    [InlineData("scip")]
    [InlineData("cbc")]
    public void A_row_that_holds_only_within_a_tolerance_does_not_hold(string backend)
    {
        using var wide = new MilpModel(new Instance(10_000, [new Item(5000, 3, Quantity: 4)]));
        var row = wide.Solver.MakeConstraint(double.NegativeInfinity, 10_000.005);
        foreach (var copy in wide.Copies)
        {
            row.SetCoefficient(copy.X, 1);
            row.SetCoefficient(copy.Y, 0.001);
        }
        wide.Solve(Quick with { Backend = backend }).ToString().ShouldBe("Optimal: height 9, lower bound 9");
    }

    [Theory]
    [InlineData("sat")]
    [InlineData("scip")]
    [InlineData("cbc")]
    public void An_integers_bound_is_read_without_its_rounding_error(string backend)
    {
        model.Solver.MakeIntVar(2, 2, "unused");
        model.Solver.Maximize(model.Solver.MakeIntVar(0, 0.29 * 100, "count"));
        var result = model.Solve(Quick with { Backend = backend });
        (result.Status, result.Objective, result.Evidence).ShouldBe((ModelStatus.Optimal, 29, Evidence.Search));
    }

    [Fact]
    public void A_model_whose_own_rows_were_emptied_reports_no_packing()
    {
        foreach (
            var row in model.Solver.constraints().Where(row => row.Name().StartsWith("apart", StringComparison.Ordinal))
        )
            row.SetLb(0);
        foreach (var copy in model.Copies)
            model.Solver.Add(copy.X + copy.Y == 0);
        Should.Throw<InputException>(() => model.Solve(Quick)).Message.ShouldContain("not a packing");
    }

    [ProgramFact("glpsol", "cbc")]
    public void Other_solvers_read_an_export_with_any_names_ranges_and_sense()
    {
        var gap = model.Solver.MakeIntVar(double.NegativeInfinity, double.PositiveInfinity, "the gap");
        var spare = model.Solver.MakeNumVar(0, double.PositiveInfinity, "x0");
        model.Solver.Add(model.Copies[0].Top + gap <= model.Copies[2].Y);
        var range = model.Solver.MakeConstraint(1, 2.5, "end");
        range.SetCoefficient(gap, 1);
        range.SetCoefficient(spare, 1);
        model.Solver.Maximize((3 * gap) + spare + 10);
        model.Solve(Quick).Objective.ShouldBe(16.5);
        foreach (var (name, flag, value) in new[] { ("m.lp", "--lp", "16.5"), ("m.mps", "--freemps", "-16.5") })
        {
            model.Export(files.PathOf(name), Quick with { Cuts = [new TooHigh()] });
            File.ReadAllText(files.PathOf(name)).ShouldContain("cut");
            Programs.Run("glpsol", flag, files.PathOf(name), "-o", files.PathOf("glpk.txt"));
            File.ReadAllText(files.PathOf("glpk.txt")).ShouldContain($"objective = {value} (M");
            Programs.Run("cbc", files.PathOf(name), "solve").ShouldMatch(@"Objective value: +-?16\.50+\n");
        }
    }

    [ProgramFact("glpsol")]
    public void An_export_has_no_name_that_a_reader_takes_for_a_word_and_no_integer_with_a_fractional_bound()
    {
        string[] names = ["NAME", "OBJSENSE", "Ranges", "inflow", "nanny"];
        var counts = Array.ConvertAll(names, name => model.Solver.MakeIntVar(0.5, 2.5, name));
        model.Solver.Minimize(counts.Aggregate(0 * model.Height, (sum, count) => sum + count));
        foreach (var (file, flag) in new[] { (files.PathOf("m.lp"), "--lp"), (files.PathOf("m.mps"), "--freemps") })
        {
            model.Export(file);
            names.ShouldAllBe(name => !File.ReadAllText(file).Contains($" {name}", StringComparison.Ordinal));
            Programs.Run("glpsol", flag, file, "-o", files.PathOf("glpk.txt"));
            File.ReadAllText(files.PathOf("glpk.txt")).ShouldContain("objective = 5 (M");
        }
    }

    [Fact]
    public void What_cannot_be_solved_is_refused_with_the_cause()
    {
        var many = new Instance(10, [new Item(1, 1, Quantity: 100_000)]);
        Should.Throw<InputException>(() => new MilpModel(many)).Message.ShouldContain("too large");
        var tall = new Instance(10, [new Item(1, 300_000, Quantity: 2)]);
        Should.Throw<InputException>(() => new MilpModel(tall)).Message.ShouldContain("HeightLimit");
        model.Solver.Add(double.NaN * model.Height <= 1);
        Should.Throw<InputException>(() => model.Solve(Quick));
        model.Dispose();
        Should.Throw<ObjectDisposedException>(() => model.Solve(Quick));
    }

    [Fact]
    public void A_variable_keeps_its_value_when_nothing_else_of_its_model_is_left()
    {
        var (copies, height, top) = (
            Solved(one => one.Copies),
            Solved(one => one.Height),
            Solved(one => one.Copies[0].Top)
        );
        GC.Collect();
        GC.WaitForPendingFinalizers();
        (copies[0].Y.SolutionValue(), height.SolutionValue(), top.SolutionValue()).ShouldBe((4, 7, 7));

        [MethodImpl(MethodImplOptions.NoInlining)]
        static T Solved<T>(Func<MilpModel, T> part)
        {
            var dropped = new MilpModel(Three);
            dropped.Solver.Add(dropped.Copies[0].Y >= 4);
            dropped.Solve(Quick);
            return part(dropped);
        }
    }

    [Fact]
    public void A_model_that_is_disposed_of_hands_out_no_variable()
    {
        var copy = model.Copies[0];
        model.Dispose();
        Func<object>[] parts =
        [
            () => copy.Y,
            () => copy.Top,
            () => model.Copies,
            () => model.Height,
            () => model.Left(0, 1),
        ];
        foreach (var part in parts)
            Should.Throw<ObjectDisposedException>(part);
    }

    private sealed class TooHigh : ICutFamily
    {
        public string Name => "too-high";

        public IEnumerable<Cut> Separate(LpPoint point) => [new Cut([(Variable.Height, 1)], 7)];
    }
}

using SppModels.Formats;
using SppModels.Formulations;
using SppModels.Lab;
using SppModels.Models;
using SppModels.Problems;

namespace SppModels.Tests.Library;

/// <summary>
/// What a constraint gets before any method or file knows it: it is obeyed or refused, and never dropped.
/// </summary>
public sealed class NewConstraintTests : IDisposable
{
    private static readonly Instance Squares = new Instance(5, [new(2, 2, 2), new(1, 1)]).With(new OffTheFloor(0));

    private readonly Workspace files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public void Auto_obeys_it_and_gives_the_bound_of_the_problem_without_it()
    {
        var result = StripSolver.Solve(Squares, Samples.With("auto"));
        result.Packing.Placements[0].Y.ShouldBeGreaterThan(0);
        result.LowerBound.ShouldBe(2);
    }

    [Fact]
    public void What_does_not_know_it_refuses()
    {
        var file = new InstanceFile(Squares);
        var result = StripSolver.Solve(Squares, Samples.With("auto"));
        Action[] calls =
        [
            () => StripSolver.Solve(Squares, Samples.With("cts")),
            () => StripSolver.Solve(Squares, Samples.With("cpsat")),
            () => _ = new CpSatModel(Squares),
            () => _ = new MilpModel(Squares),
            () => StripSolver.Audit(Squares),
            () => Comparison.Run([file]),
            () => Campaign.Run(files.PathOf("runs.jsonl"), [file], [new SolveOptions()]),
            () => Export.Model(files.PathOf("model.lp"), Squares),
            () => file.Write(files.PathOf("instance.txt")),
            () => file.Write(files.PathOf("instance.json")),
            () => ResultFile.Write(files.PathOf("result.json"), result),
            () => new Instance(4, [new(2, 2), new(2, 2) { PlacedAt = new(0, 0) }]).With(new OffTheFloor(0)),
        ];
        foreach (var call in calls)
            Should.Throw<InputException>(call).Message.ShouldContain("off the floor");
    }

    /// <summary>The lowest packing has the first square higher than its equal, at a y that no sides sum to.</summary>
    [Fact]
    public void The_cp_sat_model_prunes_none_of_its_packings()
    {
        var problem = Problem.From(new Instance(4, [new(2, 2, 2)]).With(new OffTheFloor(0)));
        var model = new NoOverlapModel(problem, lowest: 0, highest: 9, Pruning.Positions | Pruning.Symmetry);
        model.Model.Add(model.Y[0] >= 1);
        model.Model.Add(model.Y[1] == 0);
        using var solver = new Google.OrTools.Sat.CpSolver();
        solver.Solve(model.Model).ShouldBe(Google.OrTools.Sat.CpSolverStatus.Optimal);
        solver.ObjectiveValue.ShouldBe(3);
    }

    private sealed record OffTheFloor(int Copy) : IConstraint
    {
        public ConstraintKinds Kind => (ConstraintKinds)(1 << 20);

        public string? FindFault(PlacedCopies copies, Func<int, string> describe) =>
            copies.Of(Copy).Bottom == 0 ? $"{describe(Copy)} is on the floor" : null;

        public IConstraint For(int[] copies) => new OffTheFloor(Array.IndexOf(copies, Copy));

        public void Repair(Problem problem, Layout first) => first.Y[Copy] = first.Height(problem);

        public override string ToString() => "a part off the floor";
    }
}

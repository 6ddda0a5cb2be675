using SppModels.Formulations;
using SppModels.Problems;
using SppModels.Search;
using SppModels.Solvers;

namespace SppModels.Tests.Library.Solvers;

/// <summary>A signal handler belongs to the whole process, so no other test may run CBC meanwhile.</summary>
[CollectionDefinition(nameof(InterruptGuardTests), DisableParallelization = true)]
[Collection(nameof(InterruptGuardTests))]
public sealed class InterruptGuardTests
{
    [LinuxFact]
    public void The_handler_of_Ctrl_C_is_the_processs_own_while_Cbc_solves_and_after()
    {
        SpinWait.SpinUntil(() => !NativeCall.AnyRunning);
        var own = Handler();
        var seen = new List<long>();
        var problem = Problem.From(Generators.InstanceGenerator.Generate("class5", 100, 1));
        var model = new PisingerSigurdModel(problem, lowest: 0, highest: 4000);
        model.Complete(Pruning.Symmetry);
        var budget = new Budget(seconds: 1).Until(() =>
        {
            seen.Add(Handler());
            return false;
        });
        using (var solver = new LinearSolver(model.Linear, "cbc"))
            solver.Solve(budget);
        SpinWait.SpinUntil(() => !NativeCall.AnyRunning);

        // CLP may install its handler in the instant between a repair and a look. Unguarded, a hundred looks see it.
        seen.Count(handler => handler != own).ShouldBeLessThan(5);
        Handler().ShouldBe(own);

        static long Handler() => BitConverter.ToInt64(InterruptGuard.Current());
    }
}

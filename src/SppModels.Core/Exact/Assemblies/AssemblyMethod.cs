using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>The <see cref="AssemblySearch"/> as a method. It works on one thread.</summary>
internal sealed class AssemblyMethod : IMethod
{
    public string Name => MethodNames.Assembly;

    public bool WantsReductions => true;

    /// <summary>With no rule its bounds would be false, since it never builds a pinwheel.</summary>
    public ConstraintKinds Obeys => ConstraintKinds.Guillotine;

    public string? Refusal(BestSoFar best) => best.IsSettled ? null : AssemblyLadder.TooLarge(best.Problem);

    public void Run(BestSoFar best, Budget budget)
    {
        var ladder = new AssemblyLadder(best);
        ladder.Advance(budget);
        if (!ladder.HasWork && !best.IsSettled)
            best.Note($"{Name} stopped early, since the next height needs more assemblies than it keeps.");
    }
}

using SppModels.Decoders;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>The packing of <see cref="Shelves"/>, as a method.</summary>
internal sealed class Shelf : IMethod
{
    public string Name => MethodNames.Shelf;

    /// <summary>One stage parts the shelves, and a second the copies on each.</summary>
    public ConstraintKinds Obeys => ConstraintKinds.FreeCuts | ConstraintKinds.Guillotine;

    /// <summary>Nothing is left to do: every incumbent starts from this packing.</summary>
    public void Run(Incumbent best, Budget budget) { }
}

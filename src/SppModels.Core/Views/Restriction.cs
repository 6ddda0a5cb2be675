using SppModels.Problems;

namespace SppModels.Views;

/// <summary>The same copies with fewer choices: with a further constraint, or with their orientations fixed.</summary>
internal sealed class Restriction(Problem original, Problem restricted) : IView
{
    public Problem Problem => restricted;

    public bool CarriesPackings => true;

    public bool CarriesBounds => false;

    public Layout Restore(Layout layout)
    {
        var rotated = new bool[original.Count];
        for (var copy = 0; copy < rotated.Length; copy++)
            rotated[copy] = restricted.WidthOf(copy, layout.Rotated[copy]) != original.W[copy];
        return layout with { Rotated = rotated };
    }
}

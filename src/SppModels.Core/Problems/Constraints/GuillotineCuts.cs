using SppModels.Problems;
using static System.FormattableString;

namespace SppModels;

/// <summary>
/// The rule that guillotine cuts free every part. Cuts of odd stages run across the strip, and those of even stages
/// along it. Trimming a piece that holds one part is no stage. Where there is no such rule, code holds null.
/// </summary>
internal sealed class GuillotineCuts : IConstraint
{
    public static readonly GuillotineCuts TwoStages = new(2);
    public static readonly GuillotineCuts ThreeStages = new(3);
    public static readonly GuillotineCuts AnyStages = new(null);

    private GuillotineCuts(int? stages) => Stages = stages;

    /// <summary>The limit on the stages, or null for none.</summary>
    public int? Stages { get; }

    public int MostStages => Stages ?? int.MaxValue;

    public ConstraintKinds Kind => Stages == 2 ? ConstraintKinds.TwoStages : ConstraintKinds.MoreStages;

    /// <summary>
    /// Pushing the pieces of every cut together keeps the cuts and their stages, and leaves only sums of sizes as
    /// coordinates. The packing is then as wide as some set of copies side by side, so the same cuts fit after any
    /// change of widths that keeps such sets fitting. The floor has its own argument.
    /// </summary>
    public bool AllowsReductions => true;

    /// <exception cref="InputException">The limit is neither 2, 3 nor null.</exception>
    public static GuillotineCuts Of(int? stages) =>
        stages switch
        {
            null => AnyStages,
            2 => TwoStages,
            3 => ThreeStages,
            _ => throw new InputException(
                Invariant(
                    $"the stages can be limited to 2 or 3, not {stages}; Instance.Guillotine alone allows any number"
                )
            ),
        };

    public string? FindFault(PlacedCopies copies, Func<int, string> describe)
    {
        var rights = new long[copies.Count];
        for (var copy = 0; copy < rights.Length; copy++)
            rights[copy] = copies.Lefts[copy] + copies.Widths[copy];
        var sawing = new Sawing(copies.Lefts, rights, copies.Bottoms, copies.Tops);
        var stages = sawing.CountStages();
        if (sawing.Knot is [var first, .. var others])
            return Invariant(
                $"no edge-to-edge cut parts {describe(first)} and the {others.Length} parts that interlock with it"
            );
        return stages > MostStages ? Invariant($"the cuts need {stages} stages, but only {Stages} are allowed") : null;
    }

    public IConstraint For(int[] copies) => this;

    public override string ToString() =>
        Stages is null ? "edge-to-edge cuts" : Invariant($"edge-to-edge cuts in {Stages} stages");
}

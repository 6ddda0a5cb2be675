using static System.FormattableString;

namespace SppModels;

/// <summary>
/// The rule that edge-to-edge cuts free every part. Cuts of odd stages run across the strip, and those of even stages
/// along it. Trimming a piece that holds one part is no stage. Where there is no such rule, code holds null.
/// </summary>
internal sealed class SawRule
{
    public static readonly SawRule TwoStages = new(2);
    public static readonly SawRule ThreeStages = new(3);
    public static readonly SawRule AnyStages = new(null);

    private SawRule(int? stages) => Stages = stages;

    /// <summary>The limit on the stages, or null for none.</summary>
    public int? Stages { get; }

    public int MostStages => Stages ?? int.MaxValue;

    /// <exception cref="InputException">The limit is neither 2, 3 nor null.</exception>
    public static SawRule Of(int? stages) =>
        stages switch
        {
            null => AnyStages,
            2 => TwoStages,
            3 => ThreeStages,
            _ => throw new InputException(
                Invariant($"the stages can be limited to 2 or 3, not {stages}; --guillotine alone allows any number")
            ),
        };

    /// <summary>What messages call it.</summary>
    public override string ToString() =>
        Stages is null ? "edge-to-edge cuts" : Invariant($"edge-to-edge cuts in {Stages} stages");
}

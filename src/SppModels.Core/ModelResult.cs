using static System.FormattableString;

namespace SppModels.Models;

/// <summary>The best packing that meets a model's constraints, and how good it is proved to be.</summary>
public class ModelResult
{
    internal ModelResult(Findings findings) => Found = findings;

    /// <summary>Whether there is a packing, and whether it is the best.</summary>
    public ModelStatus Status => Found.Status;

    /// <summary>
    /// The packing, checked against the instance, or null. Its placements are in the order of the copies.
    /// </summary>
    public Packing? Packing => Found.Packing;

    /// <summary>The top of the packing's highest copy, or null if there is no packing.</summary>
    public long? Height => Packing?.Height;

    /// <summary>
    /// No packing that meets the constraints is lower than this. Unless the model <see cref="MinimisesHeight"/>, it is
    /// only the bound of the instance without them.
    /// </summary>
    public long LowerBound => Found.LowerBound;

    /// <summary>
    /// Whether <see cref="Status"/> and <see cref="ObjectiveBound"/> are about the packing's height. They are not if
    /// you gave an objective of your own, or a constraint that can hold the height variable above the packing.
    /// </summary>
    public bool MinimisesHeight => Found.MinimisesHeight;

    /// <summary>The objective's value, or null if there is no packing or no objective.</summary>
    public double? Objective => Found.Objective;

    /// <summary>
    /// No solution within <see cref="HeightLimit"/> has a better objective than this. Null if none is proved.
    /// </summary>
    public double? ObjectiveBound => Found.ObjectiveBound;

    /// <summary>What <see cref="Status"/> and <see cref="ObjectiveBound"/> rest on.</summary>
    public Evidence Evidence => Found.Evidence;

    /// <summary>The model holds only the packings that are no higher than this.</summary>
    public long HeightLimit => Found.HeightLimit;

    /// <summary>How the run went.</summary>
    public RunRecord Run => Found.Run;

    internal Findings Found { get; }

    /// <summary>The answer in one line, which says what the bound is about.</summary>
    public override string ToString()
    {
        var answer = Status switch
        {
            ModelStatus.Infeasible => Invariant(
                $"no packing within the HeightLimit of {HeightLimit} meets the constraints"
            ),
            ModelStatus.Unknown => Invariant($"no packing was found, and none is lower than {LowerBound}"),
            _ when MinimisesHeight => Invariant($"height {Height}, lower bound {LowerBound}"),
            _ when Objective is null => Invariant($"height {Height}, with no objective"),
            _ => Invariant($"objective {Objective}, {BoundOnObjective()}, in a packing of height {Height}"),
        };
        var caveat = Evidence == Evidence.FloatingPoint ? " (floating-point, not confirmed)" : "";
        return $"{Status}: {answer}{caveat}";
    }

    private string BoundOnObjective() =>
        ObjectiveBound is { } bound ? Invariant($"bound {bound} on that objective") : "with no bound";

    /// <param name="Instance">The model's instance.</param>
    /// <param name="PlainProof">The bound of the instance without the user's constraints.</param>
    /// <param name="Run">How the run went.</param>
    internal sealed record Findings(Instance Instance, Proof PlainProof, RunRecord Run)
    {
        public ModelStatus Status { get; init; }

        public Packing? Packing { get; init; }

        public string HeightMethod { get; init; } = "";

        public long LowerBound { get; init; }

        public bool MinimisesHeight { get; init; }

        public double? Objective { get; init; }

        public double? ObjectiveBound { get; init; }

        public Evidence Evidence { get; init; }

        public long HeightLimit { get; init; }
    }
}

namespace SppModels.Checking;

/// <summary>What all nodes of a sweep's tree have in common.</summary>
internal sealed class Sweep(ProofText text, Claim claim, bool halvesByWeight)
{
    public Claim Claim => claim;

    public bool HalvesByWeight => halvesByWeight;

    /// <summary>The greatest load first, then the greatest length, and else in the order of the text.</summary>
    public Form[] Forms { get; } = [.. claim.Forms.OrderByDescending(form => (form.Load, form.Length))];

    public LineWeights Weights { get; } = new(text, claim.Kinds, claim.Capacity);
}

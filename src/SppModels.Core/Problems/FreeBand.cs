namespace SppModels.Problems;

/// <summary>A band across the strip, and the gaps that the obstacles leave in it, from left to right.</summary>
internal sealed record FreeBand(long Bottom, long Top, List<FreeBand.Gap> Gaps)
{
    public readonly record struct Gap(long Left, long Right);
}

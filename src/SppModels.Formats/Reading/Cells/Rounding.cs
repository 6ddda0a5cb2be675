namespace SppModels.Formats;

/// <summary>
/// <see cref="ReadOptions.Round"/>: a size with more decimals than an instance can hold gets fewer. Parts grow and the
/// strip shrinks, so a packing of the rounded sizes is one of the true sizes too.
/// </summary>
internal sealed class Rounding
{
    public const string Advice = "ReadOptions.Round rounds such parts up and the strip down";

    /// <summary>
    /// The digits that the largest size keeps: 0.01 mm on a roll of 1220 mm. More would slow the search.
    /// </summary>
    private const int KeptDigits = 6;

    /// <summary>The most decimals with which the largest size is within the limit.</summary>
    private readonly int heldPlaces;
    private readonly int keptPlaces;
    private int changed;
    private string firstChange = "";

    /// <param name="largest">The largest side of a part or of the strip, with the kerf.</param>
    public Rounding(decimal largest)
    {
        var wholeDigits = Invariant($"{decimal.Ceiling(largest):0}").Length;
        keptPlaces = Math.Max(0, KeptDigits - wholeDigits);
        while (heldPlaces < Limits.Decimals && largest * 10 <= Limits.Size)
        {
            largest *= 10;
            heldPlaces++;
        }
    }

    /// <summary>What was done, or null if nothing was.</summary>
    public string? Note =>
        changed == 0
            ? null
            : $"Rounded {Source.Counted(changed, "size")} to {Source.Counted(keptPlaces, "decimal place")}, "
                + $"parts up and the strip down: {firstChange}. Bounds are for the rounded sizes.";

    public decimal Up(decimal size) => Rounded(size, MidpointRounding.ToPositiveInfinity);

    public decimal Down(decimal size) => Rounded(size, MidpointRounding.ToNegativeInfinity);

    private decimal Rounded(decimal size, MidpointRounding direction)
    {
        if (Units.Trimmed(size).Scale <= heldPlaces)
            return size;
        var rounded = Units.Trimmed(decimal.Round(size, keptPlaces, direction));
        if (changed == 0)
            firstChange = Invariant($"{size:0.##########} becomes {rounded}");
        changed++;
        return rounded;
    }
}

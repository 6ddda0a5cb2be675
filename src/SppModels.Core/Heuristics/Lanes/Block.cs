using SppModels.Exact;

namespace SppModels.Heuristics;

/// <summary>Bands side by side on a common floor, with the copies in each.</summary>
internal sealed record Block(Band[] Bands, int[] Copies)
{
    public long Height => Enumerable.Range(0, Bands.Length).Max(HeightOfBand);

    /// <summary>
    /// Fills a pattern up to a height, as far as the counts last, and takes the copies off the counts.
    /// </summary>
    public static Block Cut(Band[] pattern, long height, int[] counts)
    {
        var copies = new int[pattern.Length];
        for (var i = 0; i < pattern.Length; i++)
        {
            copies[i] = pattern[i].CopiesBelow(height, counts[pattern[i].Type]);
            counts[pattern[i].Type] -= copies[i];
        }
        return new Block(pattern, copies);
    }

    public long HeightOfBand(int band) => Bands[band].HeightOf(Copies[band]);
}

using System.Numerics;

namespace SppModels.Checking;

/// <summary>
/// The lines on which the copies need ever start. In a packing with the least sum of distances from the nearer end of
/// the box, each copy touches that end or a copy on that side. So its distance is a sum of the others' lengths.
/// </summary>
internal sealed class NormalStarts
{
    /// <summary>From this on, every distance counts as a sum.</summary>
    private const int Reach = 16_384;

    private const int MostKinds = 300;

    private readonly long lines;

    /// <summary>By kind and distance.</summary>
    private readonly bool[][] isSum;

    public NormalStarts(ProofText text, Claim claim)
    {
        text.Require(claim.Kinds.Count <= MostKinds, "there are more than 300 kinds");
        lines = claim.Lines;
        var distances = (int)Math.Min(Reach, (lines / 2) + 1);
        var mask = (BigInteger.One << distances) - 1;
        isSum = new bool[claim.Kinds.Count][];
        for (var kind = 0; kind < isSum.Length; kind++)
        {
            var sums = BigInteger.One;
            foreach (var form in claim.Forms.Where(form => form.Length < distances))
            {
                text.LookAtClock();
                var others = claim.Kinds[form.Kind].Count - (form.Kind == kind ? 1 : 0);
                for (var copy = 0; copy < Math.Min(others, distances / form.Length); copy++)
                    sums |= (sums << (int)form.Length) & mask;
            }
            isSum[kind] = [.. Enumerable.Range(0, distances).Select(distance => !(sums >> distance).IsEven)];
        }
    }

    /// <summary>The form must lie within the box at that start.</summary>
    public bool Contains(in Form form, long start)
    {
        var distance = Math.Min(start, lines - form.Length - start);
        return distance >= Reach || isSum[form.Kind][distance];
    }
}

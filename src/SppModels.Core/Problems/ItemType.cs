namespace SppModels.Problems;

/// <summary>Copies of a <see cref="Problem"/> that are interchangeable, listed in increasing order.</summary>
internal sealed record ItemType(int W, int H, bool CanRotate, int[] Copies)
{
    public int Count => Copies.Length;

    public long Area => (long)W * H;

    public int LeastWidth => CanRotate ? H : W;
}

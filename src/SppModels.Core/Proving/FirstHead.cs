using System.Text;
using static System.FormattableString;

namespace SppModels.Proving;

/// <summary>An <c>item</c> line of a proof of version 1, or an <c>omit</c> line.</summary>
internal readonly record struct ProofItem(
    long Width,
    long Height,
    bool CanRotate,
    long Weight = 0,
    long RotatedWeight = 0
)
{
    public bool IsOmitted { get; init; }

    /// <summary>The words for so many such copies.</summary>
    public string Copies(int count) => Invariant($"{Width} {Height} {(CanRotate ? "turns" : "fixed")} {count}");
}

/// <summary>The head of a proof of version 1, as <c>docs/proofs.md</c> gives it.</summary>
internal sealed record FirstHead(long Width, long Height, IEnumerable<KeyValuePair<ProofItem, int>> Items)
{
    public (int X, int Y) Grid { get; init; } = (1, 1);

    public bool SweepsUp { get; init; } = true;

    public bool HalvesByWeight { get; init; }

    public string Text()
    {
        var text = new StringBuilder(
            Invariant($"spp-proof 1\nstrip {Width}\nheight {Height}\ngrid {Grid.X} {Grid.Y}\n")
        );
        text.Append(Invariant($"sweep {(SweepsUp ? "up" : "right")}\nhalf {(HalvesByWeight ? "weight" : "area")}\n"));
        foreach (var (item, count) in Items)
        {
            var weights = item.CanRotate
                ? Invariant($"{item.Weight} {item.RotatedWeight}")
                : Invariant($"{item.Weight}");
            text.Append(item.IsOmitted ? $"omit {item.Copies(count)}\n" : $"item {item.Copies(count)} {weights}\n");
        }
        return text.Append("tree\n").ToString();
    }
}

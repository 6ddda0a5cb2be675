using System.Text;
using SppModels.Problems;
using SppModels.Views;
using static System.FormattableString;

namespace SppModels.Proving;

/// <summary>A line of a list: so many copies, each with one of these widths, heights and weights.</summary>
internal sealed record ListLine(int Count, params (long Width, long Height, long Weight)[] Ways)
{
    public static ListLine Of(ItemType type, long weight = 0, long rotatedWeight = 0) =>
        type.CanRotate
            ? new(type.Count, (type.W, type.H, weight), (type.H, type.W, rotatedWeight))
            : new(type.Count, (type.W, type.H, weight));
}

/// <summary>
/// Writes the head of a proof of version 2, and the reductions that lead from the instance to a search's own box.
/// </summary>
internal sealed class SecondHead
{
    private readonly StringBuilder text = new();

    /// <summary>The box's height, or its width while it is seen from the side.</summary>
    private long length;
    private bool isTransposed;

    public SecondHead(Problem original, long height)
    {
        length = height;
        text.Append(Invariant($"spp-proof 2\nstrip {original.Width}\nheight {height}\n"));
        foreach (var type in original.Types)
            text.Append(Invariant($"copies {new ProofItem(type.W, type.H, type.CanRotate).Copies(type.Count)}\n"));
        text.Append("proof\n");
    }

    private string Across => isTransposed ? "y" : "x";

    private string Along => isTransposed ? "x" : "y";

    /// <summary>Adds a list, and the words that use it.</summary>
    public void Add(IEnumerable<ListLine> list, FormattableString words)
    {
        foreach (var (count, ways) in list)
        {
            text.Append(Invariant($"{(ways.Length == 1 ? "item" : "either")} {count}"));
            foreach (var (width, height, weight) in ways)
                text.Append(
                    isTransposed ? Invariant($" {height} {width} {weight}") : Invariant($" {width} {height} {weight}")
                );
            text.Append('\n');
        }
        text.Append(Invariant(words)).Append('\n');
    }

    /// <summary>
    /// The stacked copies of its floor come to span the box, and are cut out. The others there are left out.
    /// </summary>
    public void Add(Reduction reduction)
    {
        var (original, reduced, unit) = (reduction.Original, reduction.Problem, reduction.Unit.Y);
        if (unit > 1)
        {
            var divided = original.Types.Select(type => ListLine.Of(type, type.H / unit, type.W / unit));
            Add(divided, $"scale {Along} {length / unit}");
        }
        length = reduction.Reduce(length);
        var widths = reduction.Restore(ConservativeScale.OfWidths(reduced, reduced.Width, width => width));
        var used = Enumerable.Range(0, original.Count).Where(copy => widths.Weights[copy] > 0).ToList();
        if (reduced.Width != original.Width || used.Exists(IsResized))
            Add(LinesOf(used, isScaled: false), $"scale {Across} {reduced.Width}");
        if (LinesOf(reduction.Stacked, isScaled: true) is [_, ..] stacked)
            Add([.. stacked, .. reduced.Types.Select(type => ListLine.Of(type))], $"cut {Across} {stacked.Count}");

        bool IsResized(int copy) =>
            widths.Weights[copy] != original.W[copy]
            || (original.CanRotate[copy] && widths.RotatedWeights[copy] != original.H[copy]);

        List<ListLine> LinesOf(IEnumerable<int> copies, bool isScaled) =>
            [
                .. copies
                    .CountBy(copy =>
                        (original.CanRotate[copy], WayOf(copy, false, isScaled), WayOf(copy, true, isScaled))
                    )
                    .Select(equal =>
                        equal.Key is (true, var lying, var standing)
                            ? new ListLine(equal.Value, lying, standing)
                            : new ListLine(equal.Value, equal.Key.Item2)
                    ),
            ];

        (long, long, long) WayOf(int copy, bool rotated, bool isScaled)
        {
            var width = rotated ? widths.RotatedWeights[copy] : widths.Weights[copy];
            var height = original.HeightOf(copy, rotated) / unit;
            return isScaled ? (width, height, 0) : (original.WidthOf(copy, rotated), height, width);
        }
    }

    /// <summary>Each of a box's reductions sees the one before from the side.</summary>
    public void Add(Box box)
    {
        foreach (var reduction in box.Reductions)
        {
            Add(reduction);
            length = reduction.Problem.Width;
            isTransposed = !isTransposed;
        }
    }

    public override string ToString() => text.ToString();
}

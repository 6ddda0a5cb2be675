using System.Globalization;
using SppModels.Primitives;

namespace SppModels.Generators;

/// <summary>
/// Makes instances of the literature's families, and of some of our own. The same arguments give the same instance on
/// every machine and in every version.
/// </summary>
public static class InstanceGenerator
{
    private const string ClassPrefix = "class";
    private const string SeriesPrefix = "pvs-";

    /// <summary>The names of the families.</summary>
    public static IReadOnlyList<string> Families { get; } =
    [
        .. Enumerable.Range(1, 10).Select(number => $"{ClassPrefix}{number}"),
        "pvs-a",
        "pvs-b",
        "pvs-c",
        "pvs-d",
        "pvs-e",
        "pvs-mix",
        "guillotine",
        "non-guillotine",
        "equal-perimeter",
        "squares",
        .. CutListKind.All.Select(kind => kind.Name),
    ];

    /// <summary>Makes one instance.</summary>
    /// <param name="family">One of <see cref="Families"/>.</param>
    /// <param name="items">The number of items.</param>
    /// <param name="seed">The seed.</param>
    /// <param name="width">The strip's width, in place of the family's usual one.</param>
    /// <param name="height">
    /// For guillotine and non-guillotine, the height of the box that is cut up, which is the optimum. By default the
    /// width.
    /// </param>
    /// <exception cref="InputException">The family is unknown, or cannot be made with these numbers.</exception>
    public static Instance Generate(string family, int items, long seed = 0, int? width = null, int? height = null) =>
        GenerateBlocked(family, items, blocked: 0, seed, width, height);

    /// <summary>
    /// The same instance, in which the last few items are blocked areas. The pieces of a box stay where they were cut,
    /// and other items go anywhere below the area bound.
    /// </summary>
    internal static Instance GenerateBlocked(string family, int items, int blocked, long seed, int? width, int? height)
    {
        CheckArguments(family, items, width, height);
        if (blocked < 0 || blocked >= items)
            throw new InputException("the blocked areas must number from 0 to one less than the items");
        var rng = new Rng(seed);
        var stripWidth = width ?? UsualWidth(family, items);
        var pieces = IsWasteFree(family)
            ? Dissection.Cut(stripWidth, height ?? stripWidth, items, pinwheels: family == "non-guillotine", rng)
            : Scattered(
                [.. Enumerable.Range(1, items).Select(number => SizeOf(family, number, items, rng))],
                stripWidth,
                rng
            );
        var name = FormattableString.Invariant($"{family}-{items}-{seed}");
        var instance = new Instance(
            stripWidth,
            pieces[..^blocked].Select(piece => new Item(piece.Width, piece.Height)),
            name
        );
        var areas = pieces[^blocked..].Select(piece => new BlockedArea(piece.X, piece.Y, piece.Width, piece.Height));
        return blocked == 0 ? instance : instance.WithBlocked(areas);
    }

    internal static bool IsWasteFree(string family) => family is "guillotine" or "non-guillotine";

    private static bool IsSeries(string family) => family.StartsWith(SeriesPrefix, StringComparison.Ordinal);

    private static Dissection.Piece[] Scattered((int Width, int Height)[] sizes, int stripWidth, Rng rng)
    {
        var areaBound = (int)Math.Min(Limits.Size, sizes.Sum(size => (double)size.Width * size.Height) / stripWidth);
        return Array.ConvertAll(sizes, size => new Dissection.Piece(
            Start(size.Width, stripWidth),
            Start(size.Height, areaBound),
            size.Width,
            size.Height
        ));

        int Start(int length, int room) => rng.Between(0, Math.Max(0, room - length));
    }

    private static void CheckArguments(string family, int items, int? width, int? height)
    {
        if (!Families.Contains(family))
            throw new InputException($"there is no family '{family}'; choose from {string.Join(", ", Families)}");
        if (items is < 1 or > Limits.Copies || width is < 1 or > Limits.Size || height is < 1 or > Limits.Size)
        {
            throw new InputException(
                $"the items must number from 1 to {Limits.Copies}, and a side must be from 1 to {Limits.Size}"
            );
        }
        if (height is not null && !IsWasteFree(family))
            throw new InputException("only guillotine and non-guillotine take a height");
    }

    private static int UsualWidth(string family, int items) =>
        family switch
        {
            "class1" => 10,
            "class2" => 30,
            "class3" => 40,
            "class6" => 300,
            "equal-perimeter" or "squares" => 2 * items,
            _ when IsSeries(family) => 6000,
            _ when IsWasteFree(family) => Math.Max(100, 10 * (int)Math.Sqrt(items)),
            _ => CutListKind.Find(family)?.StripWidth ?? 100,
        };

    /// <summary>The size of an item, numbered from 1, in a family whose items are made one at a time.</summary>
    private static (int Width, int Height) SizeOf(string family, int number, int items, Rng rng) =>
        family switch
        {
            "equal-perimeter" => (number, items + 1 - number),
            "squares" => (number, number),
            "pvs-mix" => RandomSizes.OfMixedSeries(rng),
            _ when IsSeries(family) => RandomSizes.OfSeries(family[^1], rng),
            _ when CutListKind.Find(family) is { } kind => kind.Draw(rng),
            _ => RandomSizes.OfClass(ClassNumber(family), rng),
        };

    private static int ClassNumber(string family) =>
        int.Parse(family.AsSpan(ClassPrefix.Length), CultureInfo.InvariantCulture);
}

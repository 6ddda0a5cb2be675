using SppModels.Primitives;

namespace SppModels.Generators;

/// <summary>Makes instances of the literature's families. The same arguments give the same instance on every machine and in every version.</summary>
public static class InstanceGenerator
{
    /// <summary>The names of the families.</summary>
    public static IReadOnlyList<string> Families { get; } =
    [
        .. Enumerable.Range(1, 10).Select(k => $"class{k}"),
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
    ];

    /// <summary>Makes one instance.</summary>
    /// <param name="family">One of <see cref="Families"/>.</param>
    /// <param name="items">The number of items.</param>
    /// <param name="seed">The seed.</param>
    /// <param name="width">The strip's width, in place of the family's usual one.</param>
    /// <param name="height">For guillotine and non-guillotine, the height of the box that is cut up, which is the optimum. By default the width.</param>
    /// <exception cref="InputException">The family is unknown, or cannot be made with these numbers.</exception>
    public static Instance Generate(string family, int items, long seed = 0, int? width = null, int? height = null)
    {
        if (!Families.Contains(family))
            throw new InputException($"there is no family '{family}'; choose from {string.Join(", ", Families)}");
        if (items is < 1 or > Limits.Copies || width is < 1 or > Limits.Size || height is < 1 or > Limits.Size)
            throw new InputException(
                $"the items must number from 1 to {Limits.Copies}, and a side must be from 1 to {Limits.Size}"
            );
        if (height is not null && !IsWasteFree(family))
            throw new InputException("only guillotine and non-guillotine take a height");
        var rng = new Rng(seed);
        var strip = width ?? UsualWidth(family, items);
        var sizes = family switch
        {
            _ when IsWasteFree(family) => Dissection.Cut(
                strip,
                height ?? strip,
                items,
                family == "non-guillotine",
                rng
            ),
            "equal-perimeter" => Enumerable.Range(1, items).Select(i => (i, items + 1 - i)),
            "squares" => Enumerable.Range(1, items).Select(i => (i, i)),
            ['p', .. var series] => Enumerable
                .Range(0, items)
                .Select(_ => Series(series == "vs-mix" ? "abc"[rng.Next(3)] : series[^1], rng)),
            _ => Enumerable.Range(0, items).Select(_ => OfClass(ClassNumber(family), rng)),
        };
        return new Instance(
            strip,
            sizes.Select(size => new Item(size.Item1, size.Item2)),
            FormattableString.Invariant($"{family}-{items}-{seed}")
        );
    }

    internal static bool IsWasteFree(string family) => family is "guillotine" or "non-guillotine";

    private static int ClassNumber(string family) =>
        int.Parse(family.AsSpan("class".Length), System.Globalization.CultureInfo.InvariantCulture);

    private static int UsualWidth(string family, int items) =>
        family switch
        {
            "class1" => 10,
            "class2" => 30,
            "class3" => 40,
            "class6" => 300,
            "equal-perimeter" or "squares" => 2 * items,
            ['p', ..] => 6000,
            _ when IsWasteFree(family) => Math.Max(100, 10 * (int)Math.Sqrt(items)),
            _ => 100,
        };

    /// <summary>Berkey and Wang's classes 1 to 6, and Martello and Vigo's 7 to 10, each of which draws 70 % from one of four kinds and 10 % from each other.</summary>
    private static (int, int) OfClass(int number, Rng rng)
    {
        var largest =
            number <= 2 ? 10
            : number <= 4 ? 35
            : 100;
        return (
            number <= 6 ? -1
            : rng.Chance(0.6) ? number - 7
            : rng.Next(4)
        ) switch
        {
            0 => (rng.Between(67, 100), rng.Between(1, 50)),
            1 => (rng.Between(1, 50), rng.Between(67, 100)),
            2 => (rng.Between(50, 100), rng.Between(50, 100)),
            3 => (rng.Between(1, 50), rng.Between(1, 50)),
            _ => (rng.Between(1, largest), rng.Between(1, largest)),
        };
    }

    /// <summary>The series A to E of Grandcolas and Pain-Barre, §4.</summary>
    private static (int, int) Series(char series, Rng rng)
    {
        var (w, h) = series switch
        {
            'a' => (rng.Between(450, 550), rng.Between(450, 550)),
            'b' => (rng.Between(450, 550), rng.Between(900, 1000)),
            'c' => (rng.Between(450, 550), rng.Between(2300, 2600)),
            'd' => (rng.Between(450, 1000), rng.Between(450, 1000)),
            _ => SameArea(rng),
        };
        return rng.Chance(0.5) ? (h, w) : (w, h);
    }

    private static (int, int) SameArea(Rng rng)
    {
        for (var ratio = 1 + (1.5 * rng.NextDouble()); ; )
        {
            var area = rng.Between(350_000, 400_000);
            var longer = (int)Math.Sqrt(area * ratio);
            if (longer * (area / longer) >= 350_000)
                return (longer, area / longer);
        }
    }
}

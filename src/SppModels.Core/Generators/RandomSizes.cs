using SppModels.Primitives;

namespace SppModels.Generators;

/// <summary>Draws one item's size from a distribution of the literature.</summary>
internal static class RandomSizes
{
    private const int FirstMartelloVigoClass = 7;
    private const int Kinds = 4;

    /// <summary>Otherwise any kind is drawn, so a class has 70 % of its own kind and 10 % of each other.</summary>
    private const double OwnKindChance = 0.6;

    private const string MixedSeries = "abc";
    private const double TurnChance = 0.5;

    // The items of series E have about the same area, and a ratio of sides from 1 to the most.
    private const int LeastArea = 350_000;
    private const int MostArea = 400_000;
    private const double MostRatio = 2.5;

    /// <summary>Berkey and Wang's classes 1 to 6, and Martello and Vigo's 7 to 10.</summary>
    public static (int Width, int Height) OfClass(int number, Rng rng) =>
        number < FirstMartelloVigoClass ? BerkeyWang(number, rng) : MartelloVigo(number, rng);

    /// <summary>The series A to E of Grandcolas and Pain-Barre, §4.</summary>
    public static (int Width, int Height) OfSeries(char series, Rng rng)
    {
        var (width, height) = series switch
        {
            'a' => (rng.Between(450, 550), rng.Between(450, 550)),
            'b' => (rng.Between(450, 550), rng.Between(900, 1000)),
            'c' => (rng.Between(450, 550), rng.Between(2300, 2600)),
            'd' => (rng.Between(450, 1000), rng.Between(450, 1000)),
            _ => SameArea(rng),
        };
        return rng.Chance(TurnChance) ? (height, width) : (width, height);
    }

    /// <summary>A size from series A, B or C, each as likely.</summary>
    public static (int Width, int Height) OfMixedSeries(Rng rng)
    {
        var series = MixedSeries[rng.Next(MixedSeries.Length)];
        return OfSeries(series, rng);
    }

    private static (int Width, int Height) BerkeyWang(int number, Rng rng)
    {
        var largest = number switch
        {
            1 or 2 => 10,
            3 or 4 => 35,
            _ => 100,
        };
        return (rng.Between(1, largest), rng.Between(1, largest));
    }

    /// <summary>The kinds are wide, tall, large and small, and each class favours one, in that order.</summary>
    private static (int Width, int Height) MartelloVigo(int number, Rng rng)
    {
        var kind = rng.Chance(OwnKindChance) ? number - FirstMartelloVigoClass : rng.Next(Kinds);
        return kind switch
        {
            0 => (rng.Between(67, 100), rng.Between(1, 50)),
            1 => (rng.Between(1, 50), rng.Between(67, 100)),
            2 => (rng.Between(50, 100), rng.Between(50, 100)),
            _ => (rng.Between(1, 50), rng.Between(1, 50)),
        };
    }

    /// <summary>The area is drawn again if rounding the sides down leaves too little of it.</summary>
    private static (int Width, int Height) SameArea(Rng rng)
    {
        var ratio = 1 + ((MostRatio - 1) * rng.NextDouble());
        while (true)
        {
            var area = rng.Between(LeastArea, MostArea);
            var longer = (int)Math.Sqrt(area * ratio);
            var shorter = area / longer;
            if (longer * shorter >= LeastArea)
                return (longer, shorter);
        }
    }
}

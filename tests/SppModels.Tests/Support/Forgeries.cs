using System.Globalization;
using System.Text.RegularExpressions;
using SppModels.Primitives;

namespace SppModels.Tests;

/// <summary>Altered proofs that claim a height at which the copies fit.</summary>
internal static partial class Forgeries
{
    private const int Mutants = 4;

    /// <summary>
    /// The proof with that height in its head, and with one or two of its later numbers changed by 1.
    /// </summary>
    public static IEnumerable<string> OfVersionTwo(string proof, long height, Rng rng)
    {
        var forged = Height().Replace(proof, $"height {height}\n");
        yield return forged;
        for (var mutant = 0; mutant < Mutants; mutant++)
            yield return mutant % 2 == 0 ? Mutated(forged, rng) : Mutated(Mutated(forged, rng), rng);
    }

    private static string Mutated(string proof, Rng rng)
    {
        var numbers = Number().Matches(proof, proof.IndexOf("\nproof\n", StringComparison.Ordinal));
        var number = numbers[rng.Next(numbers.Count)];
        var changed = Math.Abs(long.Parse(number.Value, CultureInfo.InvariantCulture) + (2 * rng.Next(2)) - 1);
        return $"{proof[..number.Index]}{changed}{proof[(number.Index + number.Length)..]}";
    }

    [GeneratedRegex(@"height \d+\n")]
    private static partial Regex Height();

    [GeneratedRegex(@"\d{1,18}")]
    private static partial Regex Number();
}

namespace SppModels.Primitives;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood 2014). Unlike <see cref="Random"/>, it gives the same numbers on every
/// .NET version, which seeded runs and generated instances rely on.
/// </summary>
internal sealed class Rng
{
    private ulong state;

    /// <param name="seed">The run's seed.</param>
    /// <param name="stream">Tells apart the generators of one run.</param>
    public Rng(long seed, int stream = 0)
    {
        state = (ulong)seed;
        state = NextBits() + (ulong)stream;
        state = NextBits();
    }

    public ulong NextBits()
    {
        var z = state += 0x9E3779B97F4A7C15;
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }

    /// <summary>From 0 to <paramref name="count"/> − 1.</summary>
    public int Next(int count) => (int)(((NextBits() >> 32) * (ulong)count) >> 32);

    /// <summary>From <paramref name="low"/> to <paramref name="high"/>, both included.</summary>
    public int Between(int low, int high) => low + Next(high - low + 1);

    /// <summary>In [0, 1).</summary>
    public double NextDouble() => (NextBits() >> 11) * (1.0 / (1UL << 53));

    public bool Chance(double probability) => NextDouble() < probability;

    public void Shuffle<T>(Span<T> values)
    {
        for (var i = values.Length - 1; i > 0; i--)
        {
            var j = Next(i + 1);
            (values[i], values[j]) = (values[j], values[i]);
        }
    }
}

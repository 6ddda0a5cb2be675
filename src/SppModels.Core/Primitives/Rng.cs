using System.Runtime.CompilerServices;

namespace SppModels.Primitives;

/// <summary>
/// SplitMix64 (Steele, Lea and Flood 2014). Unlike <see cref="Random"/>, it gives the same numbers on every
/// .NET version, which seeded runs and generated instances rely on.
/// </summary>
internal sealed class Rng
{
    /// <summary>The step of the state: 2⁶⁴ over the golden ratio, which is odd, so every state is reached.</summary>
    private const ulong GoldenGamma = 0x9E3779B97F4A7C15;

    /// <summary>The bits of a <see cref="double"/>'s significand.</summary>
    private const int DoubleBits = 53;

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
        state += GoldenGamma;
        return Mix(state);
    }

    /// <summary>
    /// SplitMix64's mixing function, with its own shifts and multipliers. No two words give the same.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    /// <summary>From 0 to <paramref name="count"/> − 1.</summary>
    public int Next(int count)
    {
        // The upper 32 bits are a fraction of 2³², and that fraction of the count takes no division.
        var fraction = NextBits() >> 32;
        return (int)((fraction * (ulong)count) >> 32);
    }

    /// <summary>From <paramref name="low"/> to <paramref name="high"/>, both included.</summary>
    public int Between(int low, int high) => low + Next(high - low + 1);

    /// <summary>In [0, 1).</summary>
    public double NextDouble() => (NextBits() >> (64 - DoubleBits)) * (1.0 / (1UL << DoubleBits));

    public bool Chance(double probability) => NextDouble() < probability;

    /// <summary>The shuffle of Fisher and Yates.</summary>
    public void Shuffle<T>(Span<T> values)
    {
        for (var i = values.Length - 1; i > 0; i--)
        {
            var j = Next(i + 1);
            (values[i], values[j]) = (values[j], values[i]);
        }
    }
}

using System.Runtime.CompilerServices;

namespace SppModels.Exact;

/// <summary>
/// A node of SMP's tree under which the relaxation has no solution, as some words: its position, the mass that it still
/// had to bring into the first half, and its profile. It dominates every node with the same copies left that is no
/// further back, needs no less mass, and has a profile that covers its own.
/// </summary>
internal static class Failure
{
    /// <summary>The words before the steps.</summary>
    public const int HeaderWords = 2;

    private const int Position = 0;
    private const int MassNeeded = 1;

    /// <summary>
    /// A step is one word: how far beyond the position it ends, and in so many bits its load. An unused word is 0.
    /// </summary>
    private const int LoadBits = 32;

    /// <summary>
    /// Steps beyond the room are joined to the last, at its load. That overstates the profile, and what fails over a
    /// profile fails over a higher one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Write(Span<long> failure, long x, long massNeeded, ReadOnlySpan<SweepStep> profile)
    {
        failure[Position] = x;
        failure[MassNeeded] = massNeeded;
        var words = failure[HeaderWords..];
        var loaded = profile[^1].Load == 0 ? profile[..^1] : profile;
        for (var index = 0; index < words.Length; index++)
            words[index] = index < loaded.Length ? WordOf(loaded[index].End - x, loaded[index].Load) : 0;
        if (loaded.Length > words.Length)
            words[^1] = WordOf(loaded[^1].End - x, (int)words[^1]);
    }

    /// <summary>
    /// Loads fall along the sweep, so it is enough to compare them just before each stored step ends.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Dominates(ReadOnlySpan<long> failure, long x, long massNeeded, ReadOnlySpan<SweepStep> profile)
    {
        if (failure[Position] > x | failure[MassNeeded] > Math.Max(0, massNeeded))
            return false;
        var own = 0;
        foreach (var word in failure[HeaderWords..])
        {
            var end = failure[Position] + (word >> LoadBits);
            if (end <= x)
                continue;
            while (profile[own].End < end)
                own++;
            if (profile[own].Load < (int)word)
                return false;
        }
        return true;
    }

    private static long WordOf(long reach, int load) => (reach << LoadBits) | (uint)load;
}

using System.Runtime.CompilerServices;

namespace SppModels.Exact;

/// <summary>
/// A step of a sweep's profile. The copies placed put this load and this dual value on every line from the previous
/// step up to End. The last step ends with the box.
/// </summary>
internal readonly record struct SweepStep(long End, int Load, int Dual)
{
    /// <summary>Writes a profile with a shape on all its lines before an end, and returns the steps written.</summary>
    /// <param name="profile">It reaches the end.</param>
    /// <param name="shape">What is added.</param>
    /// <param name="end">The first line that the shape does not cross.</param>
    /// <param name="raised">Room for one more step than the profile has.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Raise(ReadOnlySpan<SweepStep> profile, in SweepShape shape, long end, Span<SweepStep> raised)
    {
        // The steps that end before the shape does rise.
        var read = 0;
        for (; profile[read].End < end; read++)
            raised[read] = profile[read].With(shape, profile[read].End);

        // The step in which it ends rises only that far, and is gone if it ends there too.
        raised[read] = profile[read].With(shape, end);
        var write = read + 1;
        if (profile[read].End == end)
            read++;

        for (; read < profile.Length; read++)
        {
            raised[write] = profile[read];
            write++;
        }
        return write;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private SweepStep With(in SweepShape shape, long end) => new(end, Load + shape.Across, Dual + shape.Dual);
}

namespace SppModels.Cuts;

/// <summary>
/// The inequality behind most families. Give each copy a mass pᵢ, spread evenly over its length, such that no
/// line holds more than 1. The centre of mass of a set S is then no nearer a side than if S were pressed
/// against it: Σ pᵢcᵢ ≥ (Σ pᵢ)²/2, where cᵢ is the distance to the copy's centre. The most violated S is a
/// prefix in order of centre (Queyranne 1993), so separation is exact in O(n log n).
/// </summary>
internal static class MassCuts
{
    /// <summary>The cuts of the most violated set and of the whole set.</summary>
    public static IEnumerable<Cut> Separate(LpPoint point, Side side, IEnumerable<(int Copy, double Mass)> masses)
    {
        var jobs = masses
            .Where(job => job.Mass > 0)
            .Select(job => (job.Copy, job.Mass, Centre: side.Distance(point, job.Copy, 0.5)))
            .OrderBy(job => job.Centre)
            .ToArray();
        double mass = 0,
            moment = 0,
            worst = 0,
            worstMass = 0;
        var worstCount = 0;
        for (var k = 0; k < jobs.Length; k++)
        {
            mass += jobs[k].Mass;
            moment += jobs[k].Mass * jobs[k].Centre;
            if ((mass * mass / 2) - moment > worst)
                (worst, worstMass, worstCount) = ((mass * mass / 2) - moment, mass, k + 1);
        }
        if (worstCount == 0)
            yield break;
        yield return Prefix(worstCount, worstMass);
        if (worstCount < jobs.Length)
            yield return Prefix(jobs.Length, mass);

        Cut Prefix(int count, double total) =>
            side.AtLeast(point, jobs.Take(count).Select(job => (job.Copy, job.Mass)), 0.5, total * total / 2);
    }
}

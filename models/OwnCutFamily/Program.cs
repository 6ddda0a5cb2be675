using SppModels;
using SppModels.Cuts;

var instance = new Instance(10, [new Item(4, 3), new Item(4, 4), new Item(4, 5), new Item(4, 6)]);
var options = new BoundOptions { Cuts = [new TwoLaneCuts()] };

// Compare the new family's bound with that of a built-in one.
var own = StripSolver.Bound(instance, options);
var eastman = StripSolver.Bound(instance, options with { Cuts = CutFamilies.Eastman });

// A wrong cut gives a wrong bound, so test each cut against all packings.
var audit = StripSolver.Audit(instance, options);

Console.Write($"eastman: {eastman.LowerBound}, two-lane: {own.LowerBound}; ");
Console.WriteLine($"{audit.Proved} cuts proved, {audit.Violations.Count} wrong");

var isStronger = own.LowerBound > eastman.LowerBound;
var isValid = audit.Proved > 0 && audit.Violations.Count == 0;
return isStronger && isValid ? 0 : 1;

/// <summary>
/// At most two copies wider than W/3 fit side by side, so they are jobs on two machines. For any set of them,
/// Σ hᵢ(yᵢ + hᵢ/2) ≥ (Σ hᵢ)²/4, and the same from the top.
/// </summary>
internal sealed class TwoLaneCuts : ICutFamily
{
    public string Name => "two-lane";

    /// <summary>
    /// Offers the cuts of the lowest copies and of the highest. The loop keeps only those that are violated and new.
    /// </summary>
    public IEnumerable<Cut> Separate(LpPoint point)
    {
        var wide = Enumerable.Range(0, point.Count).Where(copy => 3 * point.Width(copy) > point.StripWidth);
        var jobs = wide.Select(copy => new Job(Variable.Y(copy), point.Height(copy)));
        var byCentre = jobs.OrderBy(job => point.Value(job.Y) + (job.Height / 2)).ToArray();
        for (var count = 1; count <= byCentre.Length; count++)
        {
            yield return FromBottom(byCentre[..count]);
            yield return FromTop(byCentre[^count..]);
        }
    }

    /// <summary>Σ hᵢyᵢ ≥ (Σ hᵢ)²/4 − Σ hᵢ²/2.</summary>
    private static Cut FromBottom(Job[] jobs)
    {
        var total = jobs.Sum(job => job.Height);
        var terms = jobs.Select(job => (job.Y, job.Height));
        return new Cut(terms, atLeast: (total * total / 4) - HalfSquares(jobs));
    }

    /// <summary>A centre is H − yᵢ − hᵢ/2 from the top, so (Σ hᵢ)H − Σ hᵢyᵢ ≥ (Σ hᵢ)²/4 + Σ hᵢ²/2.</summary>
    private static Cut FromTop(Job[] jobs)
    {
        var total = jobs.Sum(job => job.Height);
        var terms = jobs.Select(job => (job.Y, -job.Height)).Prepend((Variable.Height, total));
        return new Cut(terms, atLeast: (total * total / 4) + HalfSquares(jobs));
    }

    private static double HalfSquares(Job[] jobs) => jobs.Sum(job => job.Height * job.Height / 2);

    /// <summary>A wide copy: the variable for its lower side, and its height.</summary>
    private sealed record Job(Variable Y, double Height);
}

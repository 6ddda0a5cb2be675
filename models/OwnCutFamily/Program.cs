using SppModels;
using SppModels.Cuts;

var instance = new Instance(10, [new Item(4, 3), new Item(4, 4), new Item(4, 5), new Item(4, 6)]);
var options = new BoundOptions { Cuts = [new TwoLaneCuts()] };
var eastman = StripSolver.Bound(instance, options with { Cuts = CutFamilies.Eastman });
var own = StripSolver.Bound(instance, options);
var audit = StripSolver.Audit(instance, options);
Console.WriteLine(
    $"eastman: {eastman.LowerBound}, two-lane: {own.LowerBound}; {audit.Proved} cuts proved, {audit.Violations.Count} wrong"
);
return own.LowerBound > eastman.LowerBound && audit is { Proved: > 0, Violations.Count: 0 } ? 0 : 1;

/// <summary>
/// At most two copies wider than W/3 fit side by side, so they are jobs on two machines. For any set of them,
/// Σ hᵢ(yᵢ + hᵢ/2) ≥ (Σ hᵢ)²/4, and the same from the top.
/// </summary>
internal sealed class TwoLaneCuts : ICutFamily
{
    public string Name => "two-lane";

    public IEnumerable<Cut> Separate(LpPoint point)
    {
        var byCentre = Enumerable
            .Range(0, point.Count)
            .Where(i => 3 * point.Width(i) > point.StripWidth)
            .OrderBy(i => point.Value(Variable.Y(i)) + (point.Height(i) / 2.0))
            .Select(i => (Y: Variable.Y(i), H: (double)point.Height(i)))
            .ToArray();
        for (var count = 1; count <= byCentre.Length; count++)
        {
            var (low, high) = (byCentre[..count], byCentre[^count..]);
            double lowSum = low.Sum(job => job.H),
                highSum = high.Sum(job => job.H);
            yield return new Cut(low, (lowSum * lowSum / 4) - low.Sum(job => job.H * job.H / 2));
            yield return new Cut(
                [(Variable.Height, highSum), .. high.Select(job => (job.Y, -job.H))],
                (highSum * highSum / 4) + high.Sum(job => job.H * job.H / 2)
            );
        }
    }
}

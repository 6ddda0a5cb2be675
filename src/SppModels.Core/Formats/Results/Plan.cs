using static System.FormattableString;

namespace SppModels.Formats;

/// <summary>A checked packing and what is known about it, in the user's units, for tables and pictures.</summary>
/// <param name="File">Its instance's file.</param>
/// <param name="Packing">The packing.</param>
/// <param name="LowerBound">The bound, if there is one.</param>
/// <param name="Trace">Height and bound over time.</param>
internal sealed record Plan(
    InstanceFile File,
    Packing Packing,
    decimal? LowerBound = null,
    IReadOnlyList<Plan.Moment>? Trace = null
)
{
    /// <summary>What the bound rests on.</summary>
    public Evidence? Evidence { get; init; }

    public decimal Width => File.Units.Extent(Packing.Instance.Width);

    public decimal Height => File.Units.Extent(Packing.Height);

    /// <summary>A space and the unit, or nothing.</summary>
    public string Unit => File.Units.Name is { } name ? $" {name}" : "";

    public string Summary =>
        Invariant(
            $"{Packing.Placements.Count} parts in {Width} × {Height}{Unit}, {100 * File.Utilisation(Packing):F1} % used"
        )
        + (
            LowerBound is not { } bound ? ""
            : bound == Height ? ", optimal"
            : Invariant($", gap {Gap(Height, bound)}")
        )
        + Caveat(Evidence);

    public IEnumerable<Part> Parts =>
        Packing.Placements.Select(p => new Part(
            File.RowOf(p.Item),
            Packing.Instance.Items[p.Item].Label ?? "",
            File.Units.Coordinate(p.X),
            File.Units.Coordinate(p.Y),
            File.Units.Size(p.Width),
            File.Units.Size(p.Height),
            p.Rotated
        ));

    public static Plan Of(InstanceFile file, SolveResult result)
    {
        var steps = result.Run.Trace.Select(step => new Moment(
            step.Seconds,
            file.Units.Extent(step.Height),
            file.Units.Extent(step.LowerBound)
        ));
        decimal height = file.Units.Extent(result.Height),
            bound = file.Units.Extent(result.LowerBound);
        return new Plan(file, result.Packing, bound, [.. steps, new Moment(result.Run.Seconds, height, bound)])
        {
            Evidence = result.Proof.Evidence,
        };
    }

    /// <summary>What stands beside a verdict whose bound could be wrong.</summary>
    public static string Caveat(Evidence? evidence) =>
        evidence == SppModels.Evidence.FloatingPoint ? " (floating-point, not confirmed)" : "";

    /// <summary>The share of a height that its bound leaves open, rounded up so that a gap never shows as none.</summary>
    public static string Gap(decimal height, decimal bound) =>
        Invariant($"{Math.Ceiling(10_000 * (height - bound) / height) / 100:F2} %");

    public PackingSolverScale PackingSolverScale() => new(Packing.Instance, File.Units);

    public sealed record Moment(double Seconds, decimal Height, decimal LowerBound);

    /// <summary>A copy as placed. Its row is its item's place among the file's item rows.</summary>
    public readonly record struct Part(
        int Row,
        string Label,
        decimal X,
        decimal Y,
        decimal Width,
        decimal Height,
        bool Rotated
    );
}

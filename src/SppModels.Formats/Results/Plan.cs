using SppModels.Models;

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

    /// <summary>What the verdict is about, if not the instance as it is.</summary>
    public string Scope { get; init; } = "";

    public decimal Width => File.Units.Extent(Packing.Instance.Width);

    public decimal Height => File.Units.Extent(Packing.Height);

    /// <summary>A space and the unit, or nothing.</summary>
    public string Unit => File.Units.Name is { } name ? $" {name}" : "";

    /// <summary>One line, to stand above a picture.</summary>
    public string Summary
    {
        get
        {
            var contents = Invariant($"{Packing.Placements.Count} parts in {Width} × {Height}{Unit}");
            var used = Invariant($"{100 * File.Utilisation(Packing):F1} % used");
            var verdict = LowerBound switch
            {
                null => "",
                { } bound when bound == Height => ", optimal",
                { } bound => $", gap {Gap(Height, bound)}",
            };
            return $"{contents}, {used}{verdict}{Scope}{Under(File)}{Caveat(Evidence)}";
        }
    }

    public IEnumerable<Part> Parts => Packing.Placements.Select(PartOf);

    /// <summary>The cuts in sawing order. Without a rule on cuts there are none.</summary>
    public IEnumerable<CutLine> Cuts => Packing.Instance.Guillotine ? CutLine.Of(Packing, File.Units) : [];

    /// <summary>The blocked areas, cut to the strip and to the packing's height.</summary>
    public IEnumerable<BlockedRectangle> Blocked =>
        File.Blocked.Select(WithinStrip).Where(area => area is { Width: > 0, Height: > 0 });

    public static Plan Of(InstanceFile file, SolveResult result) =>
        Of(file, result.Packing, result.LowerBound, result.Run) with
        {
            Evidence = result.Proof.Evidence,
        };

    /// <summary>A bound on an objective of the user's own says nothing of the height, so it is not shown.</summary>
    public static Plan Of(InstanceFile file, Packing packing, ModelResult result)
    {
        if (!result.MinimisesHeight)
            return new Plan(file, packing);
        var plan = Of(file, packing, result.LowerBound, result.Run);
        return plan with { Evidence = result.Evidence, Scope = " in its model" };
    }

    /// <summary>What follows a verdict that holds only under a rule on cuts, or only for rounded sizes.</summary>
    public static string Under(InstanceFile file)
    {
        var withRule = file.Instance.GuillotineCuts is { } rule ? $", with {rule}" : "";
        return file.IsRounded ? $"{withRule}, for the rounded sizes" : withRule;
    }

    /// <summary>What stands beside a verdict whose bound could be wrong.</summary>
    public static string Caveat(Evidence? evidence) =>
        evidence == SppModels.Evidence.FloatingPoint ? " (floating-point, not confirmed)" : "";

    /// <summary>
    /// The share of a height that its bound leaves open, rounded up so that a gap never shows as none.
    /// </summary>
    public static string Gap(decimal height, decimal bound)
    {
        var hundredthsOfPercent = Math.Ceiling(10_000 * (height - bound) / height);
        return Invariant($"{hundredthsOfPercent / 100:F2} %");
    }

    public PackingSolverScale PackingSolverScale() => new(Packing.Instance, File.Units);

    private static Plan Of(InstanceFile file, Packing packing, long lowerBound, RunRecord run)
    {
        var steps = run.Trace.Select(step => new Moment(
            step.Seconds,
            file.Units.Extent(step.Height),
            file.Units.Extent(step.LowerBound)
        ));
        var bound = file.Units.Extent(lowerBound);
        var end = new Moment(run.Seconds, file.Units.Extent(packing.Height), bound);
        return new Plan(file, packing, bound, [.. steps, end]);
    }

    private BlockedRectangle WithinStrip(BlockedRectangle area)
    {
        var x = Math.Max(0, area.X);
        var y = Math.Max(0, area.Y);
        var right = Math.Min(Width, area.X + area.Width);
        var top = Math.Min(Height, area.Y + area.Height);
        return new BlockedRectangle(x, y, right - x, top - y);
    }

    private Part PartOf(Placement placement) =>
        new(
            File.RowOf(placement.Item),
            Packing.Instance.Items[placement.Item].Label ?? "",
            File.Units.Coordinate(placement.X),
            File.Units.Coordinate(placement.Y),
            File.Units.Size(placement.Width),
            File.Units.Size(placement.Height),
            placement.Rotated,
            IsPlaced: Packing.Instance.Items[placement.Item].PlacedAt is not null
        );

    public sealed record Moment(double Seconds, decimal Height, decimal LowerBound);

    /// <summary>A copy as placed. Its row is its item's place among the file's item rows.</summary>
    public readonly record struct Part(
        int Row,
        string Label,
        decimal X,
        decimal Y,
        decimal Width,
        decimal Height,
        bool Rotated,
        bool IsPlaced
    )
    {
        /// <summary>What a picture calls it: its label, or else its row after a #.</summary>
        public string Name => Label.Length > 0 ? Label : Invariant($"#{Row}");
    }
}

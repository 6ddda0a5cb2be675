namespace SppModels;

/// <summary>The boxes of least area that a run found for some items.</summary>
public sealed class BoxResult
{
    internal BoxResult(IReadOnlyList<Packing> boxes, bool isOptimal, bool isSymmetric, RunRecord run)
    {
        Boxes = boxes;
        IsOptimal = isOptimal;
        IsSymmetric = isSymmetric;
        Run = run;
    }

    /// <summary>A checked packing for each box, narrowest first. A box is its instance's width by its height.</summary>
    public IReadOnlyList<Packing> Boxes { get; }

    /// <summary>Whether it is proved that no box is smaller, and that no other has the same area.</summary>
    public bool IsOptimal { get; }

    /// <summary>
    /// Whether the items are the same when all are rotated. Every box may then be rotated too, and only those with
    /// width ≥ height are listed.
    /// </summary>
    public bool IsSymmetric { get; }

    /// <summary>How the run went.</summary>
    public RunRecord Run { get; }
}

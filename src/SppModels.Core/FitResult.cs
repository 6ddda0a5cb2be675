namespace SppModels;

/// <summary>The answer to whether items fit a box.</summary>
public enum FitStatus
{
    /// <summary>The run ended before it was known.</summary>
    Unknown,

    /// <summary>They fit.</summary>
    Fits,

    /// <summary>It is proved that they do not.</summary>
    Infeasible,
}

/// <summary>Whether the items fit within a height.</summary>
public sealed class FitResult
{
    internal FitResult(long height, Packing? packing, Proof? proof, RunRecord run)
    {
        Height = height;
        Packing = packing;
        Proof = proof;
        Run = run;
    }

    /// <summary>The answer.</summary>
    public FitStatus Status
    {
        get
        {
            if (Packing is not null)
                return FitStatus.Fits;
            return Proof is null ? FitStatus.Unknown : FitStatus.Infeasible;
        }
    }

    /// <summary>The height that was asked about.</summary>
    public long Height { get; }

    /// <summary>A checked packing within the height, if they fit.</summary>
    public Packing? Packing { get; }

    /// <summary>What shows that they do not fit, if they do not.</summary>
    public Proof? Proof { get; }

    /// <summary>
    /// The proof, if one was asked for and no packing was found. It shows "does not fit" if its bound is above
    /// <see cref="Height"/>.
    /// </summary>
    public ProofFile? ProofFile { get; internal init; }

    /// <summary>How the run went.</summary>
    public RunRecord Run { get; }
}

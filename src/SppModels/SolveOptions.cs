using System.Collections.ObjectModel;

namespace SppModels;

/// <summary>How to look for packings.</summary>
public sealed record SolveOptions : RunOptions
{
    private const int UsualProofMegabytes = 1000;

    private readonly int? proofMegabytes;

    /// <summary>
    /// The solver behind <c>milp</c>, <c>contiguous</c> or <c>levels</c>: one of <see cref="BackendNames"/>. The
    /// default is <c>sat</c>.
    /// </summary>
    public string? Backend { get; init; }

    /// <summary>
    /// The heuristic that runs before a model is built: one of <see cref="MethodNames"/>. The default is
    /// <c>beam</c> for <c>milp</c>, <c>cuttree</c> for <c>assembly</c> and <c>levels</c>, and otherwise <c>skyline</c>.
    /// </summary>
    public string? WarmStart { get; init; }

    /// <summary>
    /// The warm start's part of the limit. Under a work limit its seconds are units of work. The default for n copies
    /// is n²/500 s for <c>milp</c> and otherwise n²/2000 s, and at most a fifth of the limit.
    /// </summary>
    public TimeSpan? WarmStartTime { get; init; }

    /// <summary>
    /// Whether to make a <see cref="ProofFile"/> of the lower bound, or of "does not fit". The proof shares the limit
    /// with the method, and shows a weaker bound if that runs out. A <see cref="Shard"/> only writes its parts to the
    /// checkpoint.
    /// </summary>
    public bool Prove { get; init; }

    /// <summary>
    /// A proof's tree stops growing at so many megabytes of text, from 1 to a million. The default is 1,000, and with a
    /// <see cref="Checkpoint"/> the most.
    /// </summary>
    public int ProofMegabytes
    {
        get => proofMegabytes ?? (Checkpoint is null ? UsualProofMegabytes : Prover.MostMegabytes);
        init => proofMegabytes = value;
    }

    /// <summary>
    /// A folder in which the run saves its packing, its bound and the finished parts of its tree every second. A
    /// later run with the same folder goes on from there.
    /// </summary>
    public string? Checkpoint { get; init; }

    /// <summary>
    /// With a <see cref="Checkpoint"/>: the share of the tree that this run works on. Null is all that is left.
    /// </summary>
    public Shard? Shard { get; init; }

    /// <summary>
    /// Called about every second while a tree is searched, from any thread. With no <see cref="Checkpoint"/> it is only
    /// a rough estimate.
    /// </summary>
    public Action<SearchProgress>? SearchProgress { get; init; }

    /// <summary>A packing of the same instance to start from. The result is no higher.</summary>
    public Packing? Start { get; init; }

    /// <summary>A bound of the same instance to start from. The caller answers for it.</summary>
    internal Proof? StartBound { get; init; }

    /// <summary>
    /// Whether the MILP checks even the built-in cuts as it does a user's, so that both get the same time.
    /// </summary>
    internal bool DoubtsCuts { get; init; }

    /// <summary>A proof of the same instance, which the caller has checked.</summary>
    internal ProofFile? StartProof { get; init; }

    /// <summary>
    /// The parameters of the method or its warm start: a <see cref="MethodParameters"/> such as
    /// <c>new CtsParameters { Patience = 500 }</c>, or any dictionary with the names and values of the command line.
    /// </summary>
    public IReadOnlyDictionary<string, string> Parameters { get; init; } = ReadOnlyDictionary<string, string>.Empty;
}

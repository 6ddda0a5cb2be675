namespace SppModels.Cli.Commands;

/// <summary>The options that ask for a proof file.</summary>
internal sealed class ProofFlags(SppCommand command)
{
    // The time for checking an earlier proof: a share of the limit, within these two.
    private const double CheckShare = 0.5;
    private const double QuickCheckSeconds = 0.4;
    private const double MostCheckSeconds = 1e6;

    private readonly Flag<string?> path = command.Declare<string?>(
        "--proof P",
        "Also write a proof of the bound, for spp verify. A name that ends in .gz compresses it."
    );
    private readonly Flag<int?> megabytes = command.Declare<int?>(
        "--proof-limit MB",
        "Stop a proof at this size of text, and prove a weaker bound. "
            + $"Default: {new SolveOptions().ProofMegabytes}, and with --checkpoint a million."
    );

    /// <summary>The file that will be written, if any.</summary>
    public string[] Paths() => path.Value is { } given ? [given] : [];

    public SolveOptions Apply(SolveOptions options)
    {
        var isAsked = path.Value is not null;
        if (!isAsked && megabytes.Value is not null)
            throw new InputException("--proof-limit goes with --proof");
        options = options with { Prove = isAsked };
        return megabytes.Value is { } limit ? options with { ProofMegabytes = limit } : options;
    }

    /// <summary>The proof that is already in the file, if it is found to hold in a part of the run's time.</summary>
    public ProofFile? Earlier(Instance instance, TimeSpan limit)
    {
        if (path.Value is not { } target || EarlierProof.At(target, instance) is not { } earlier)
            return null;
        var seconds = Math.Clamp(CheckShare * limit.TotalSeconds, QuickCheckSeconds, MostCheckSeconds);
        return earlier.Holds(TimeSpan.FromSeconds(seconds), command.Terminal.Interrupted) == true
            ? earlier.Load()
            : null;
    }

    public IEnumerable<PendingOutput> Outputs(InstanceFile file, ProofFile? proof) =>
        Paths().Select(target => new PendingOutput(target, () => Save(target, file, proof)));

    private void Save(string target, InstanceFile file, ProofFile? proof)
    {
        if (proof is null)
        {
            command.Terminal.Note(
                $"{target} is not written: the items fit, this is a shard, or a fault ended the run."
            );
            return;
        }
        var earlier = EarlierProof.At(target, file.Instance);
        if (
            earlier?.Claimed > proof.LowerBound
            && earlier.Holds(TimeSpan.FromSeconds(QuickCheckSeconds), default) != false
        )
        {
            var (kept, own) = (file.Units.Extent(earlier.Claimed), file.Units.Extent(proof.LowerBound));
            command.Terminal.Note(
                $"{target} is left as it was: its proof is of the bound {kept}, and this run's only of {own}."
            );
            return;
        }
        using var text = proof.Open(compressed: target.EndsWith(".gz", StringComparison.OrdinalIgnoreCase));
        OutputFile.Write(target, text.CopyTo);
    }
}

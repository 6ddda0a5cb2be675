using System.CommandLine;
using SppModels.Formats;

namespace SppModels.Cli.Commands;

/// <summary>The options that ask for a proof file.</summary>
internal sealed class ProofFlags(SppCommand command)
{
    private readonly Option<string?> path = command.Declare<string?>(
        "--proof",
        "Also write a proof of the bound, for spp verify. A name that ends in .gz compresses it.",
        "P"
    );
    private readonly Option<int?> megabytes = command.Declare<int?>(
        "--proof-limit",
        $"Stop a proof at this size of text, and prove a weaker bound. Default: {new SolveOptions().ProofMegabytes}.",
        "MB"
    );

    /// <summary>The file that will be written, if any.</summary>
    public string[] Paths(ParseResult args) => args.GetValue(path) is { } given ? [given] : [];

    public SolveOptions Apply(ParseResult args, SolveOptions options)
    {
        var isAsked = args.GetValue(path) is not null;
        if (!isAsked && args.GetValue(megabytes) is not null)
            throw new InputException("--proof-limit goes with --proof");
        return options with { Prove = isAsked, ProofMegabytes = args.GetValue(megabytes) ?? options.ProofMegabytes };
    }

    public void Save(ParseResult args, ProofFile? proof)
    {
        if (args.GetValue(path) is not { } target)
            return;
        if (proof is null)
        {
            command.Terminal.Note($"{target} is not written: the items fit, which their packing shows.");
            return;
        }
        using var text = proof.Open(compressed: target.EndsWith(".gz", StringComparison.OrdinalIgnoreCase));
        OutputFile.Write(target, text.CopyTo);
    }
}

using System.IO.Compression;
using SppModels.Proving;

namespace SppModels.Cli.Commands;

/// <summary>A proof of a run's instance that is already in the file where the run's own is to go.</summary>
internal sealed class EarlierProof
{
    private readonly string path;
    private readonly Instance instance;

    private EarlierProof(string path, Instance instance, long claimed)
    {
        this.path = path;
        this.instance = instance;
        Claimed = claimed;
    }

    /// <summary>The lower bound that its head states.</summary>
    public long Claimed { get; }

    /// <summary>The proof at a path, or null if there is none whose head is of this instance.</summary>
    public static EarlierProof? At(string path, Instance instance)
    {
        if (instance.HasObstacles || OutputFile.MayBePipe(path))
            return null;
        try
        {
            using var text = InputFile.Open(path);
            return new EarlierProof(path, instance, ProofChecker.ClaimOf(instance, text));
        }
        catch (Exception error) when (error is InputException or IOException)
        {
            return null;
        }
    }

    /// <summary>Whether it holds, or null if the time or the memory does not suffice to tell.</summary>
    public bool? Holds(TimeSpan time, CancellationToken interrupted)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(interrupted);
        limit.CancelAfter(time);
        try
        {
            using var text = InputFile.Open(path);
            return ProofChecker.Check(instance, text, limit.Token) == Claimed;
        }
        catch (Exception error) when (error is OperationCanceledException or OutOfMemoryException)
        {
            return null;
        }
        catch (Exception error) when (error is InputException or IOException)
        {
            return false;
        }
    }

    /// <summary>Makes a copy, which stays when the file is replaced. It must hold.</summary>
    public ProofFile Load()
    {
        using var file = InputFile.Open(path);
        using var text = ProofChecker.IsGzip(file) ? new GZipStream(file, CompressionMode.Decompress) : file;
        return new ProofFile(Claimed, ProofWriter.Pack(text));
    }
}

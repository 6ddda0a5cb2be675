using System.Security.Cryptography;
using System.Text;
using SppModels.Formats;
using SppModels.Search;

namespace SppModels.Checkpoints;

/// <summary>
/// A journal in a <see cref="CheckpointFolder"/>. Each entry's file begins with the digest of its name and its bytes,
/// and that digest names the next. So an entry is read only if it is whole, and only after the very ones that it builds
/// on, however many runs write at once.
/// </summary>
/// <param name="folder">The folder.</param>
/// <param name="search">Names the search and its instance.</param>
/// <param name="budget">For its clock.</param>
/// <param name="note">Is told why an entry could not be written.</param>
internal sealed class Journal(CheckpointFolder folder, string search, Budget budget, Action<string> note) : IJournal
{
    /// <summary>A kill loses about so many seconds of the search.</summary>
    private const double Interval = 2;

    private readonly byte[] first = SHA256.HashData(Encoding.ASCII.GetBytes(search));
    private byte[]? next;
    private double lastAdded = budget.Elapsed;
    private bool hasFailed;

    public bool IsDue => !hasFailed && budget.Elapsed - lastAdded >= Interval;

    public IEnumerable<byte[]> Read()
    {
        next = first;
        while (folder.ReadEntry(next) is { Length: >= SHA256.HashSizeInBytes } file)
        {
            var entry = file[SHA256.HashSizeInBytes..];
            var digest = DigestOf(next, entry);
            if (!file.AsSpan().StartsWith(digest))
                yield break;
            next = digest;
            yield return entry;
        }
    }

    public void Add(byte[] entry)
    {
        var name = next ?? first;
        next = DigestOf(name, entry);
        try
        {
            folder.WriteEntry(name, [.. next, .. entry]);
        }
        catch (Exception error) when (OutputFile.IsRefusal(error))
        {
            hasFailed = true;
            note(error.Message);
        }
        lastAdded = budget.Elapsed;
    }

    public void Clear()
    {
        List<byte[]> names = [first, .. Read().Select(_ => next!)];
        names.ForEach(folder.TryDeleteEntry);
        next = first;
    }

    private static byte[] DigestOf(byte[] name, byte[] entry) => SHA256.HashData([.. name, .. entry]);
}

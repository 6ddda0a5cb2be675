namespace SppModels.Lab;

/// <summary>The best match of each catalogued instance among some files, and what became of the others.</summary>
internal sealed class CatalogSearch
{
    private readonly Lock gate = new();

    /// <summary>By the instance's path, with the index of the file, which decides between equal matches.</summary>
    private readonly Dictionary<string, (CatalogMatch Match, int File)> best = [];

    /// <summary>How many files hold a catalogued instance.</summary>
    public int Recognised { get; private set; }

    /// <summary>How many hold only other instances.</summary>
    public int Unknown { get; private set; }

    public int Unreadable { get; private set; }

    public int FilesDone => Recognised + Unknown + Unreadable;

    /// <summary>Reads the files on all cores. If it is cancelled, it keeps what it has found.</summary>
    public void Read(List<string> paths, CancellationToken token)
    {
        Parallel.For(0, paths.Count, index =>
        {
            if (token.IsCancellationRequested)
                return;
            var instances = AnyInstances.In(paths[index]);
            Add(index, isReadable: instances.Count > 0, [.. instances.SelectMany(CatalogMatch.In)]);
        });
    }

    public CatalogMatch? Of(CatalogEntry entry) => best.TryGetValue(entry.Path, out var found) ? found.Match : null;

    private void Add(int file, bool isReadable, List<CatalogMatch> matches)
    {
        lock (gate)
        {
            if (matches.Count > 0)
                Recognised++;
            else if (isReadable)
                Unknown++;
            else
                Unreadable++;
            foreach (var match in matches)
            {
                var isKnown = best.TryGetValue(match.Entry.Path, out var rival);
                if (!isKnown || (match.Rank, file).CompareTo((rival.Match.Rank, rival.File)) < 0)
                    best[match.Entry.Path] = (match, file);
            }
        }
    }
}

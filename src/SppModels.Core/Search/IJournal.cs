namespace SppModels.Search;

/// <summary>
/// The entries in which a search that has no ranges saves its state, each building on those before it.
/// </summary>
internal interface IJournal
{
    /// <summary>Whether it is time for another entry.</summary>
    bool IsDue { get; }

    /// <summary>
    /// The saved entries, up to the first that is lost. Later ones are added after the last that was read.
    /// </summary>
    IEnumerable<byte[]> Read();

    /// <summary>If the disk refuses it, the journal ends before it.</summary>
    void Add(byte[] entry);

    /// <summary>Deletes all entries.</summary>
    void Clear();
}

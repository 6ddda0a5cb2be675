using System.Runtime.InteropServices;

namespace SppModels.Exact;

/// <summary>New assemblies by their sets of copies. Of each set it keeps those that no other dominates.</summary>
internal sealed class Candidates
{
    private const int End = -1;

    private readonly Dictionary<ulong, int> firstOfSet = [];
    private readonly List<Entry> entries = [];

    /// <summary>The first of the entries that were dropped, which are used again.</summary>
    private int firstUnused = End;

    /// <summary>The most that it has held.</summary>
    public int Size => entries.Count;

    public IEnumerable<ulong> Sets => firstOfSet.Keys;

    public void Add(Assembly assembly)
    {
        if (firstUnused == End)
        {
            firstUnused = entries.Count;
            entries.Add(new Entry { Next = End });
        }
        var all = CollectionsMarshal.AsSpan(entries);
        ref var link = ref CollectionsMarshal.GetValueRefOrAddDefault(firstOfSet, assembly.Copies, out var isKnown);
        if (!isKnown)
            link = End;
        while (link != End)
        {
            var index = link;
            ref var entry = ref all[index];
            if (entry.Assembly.Dominates(assembly))
                return;
            if (assembly.Dominates(entry.Assembly))
            {
                link = entry.Next;
                entry.Next = firstUnused;
                firstUnused = index;
            }
            else
            {
                link = ref entry.Next;
            }
        }
        link = firstUnused;
        firstUnused = all[link].Next;
        all[link] = new Entry { Assembly = assembly, Next = End };
    }

    /// <summary>Replaces the list's contents with the assemblies of a set.</summary>
    public void Read(ulong set, List<Assembly> into)
    {
        into.Clear();
        for (var index = firstOfSet[set]; index != End; index = entries[index].Next)
            into.Add(entries[index].Assembly);
    }

    private struct Entry
    {
        public Assembly Assembly;
        public int Next;
    }
}

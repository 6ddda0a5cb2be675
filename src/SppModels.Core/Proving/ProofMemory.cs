using System.Runtime.InteropServices;
using SppModels.Exact;
using SppModels.Primitives;

namespace SppModels.Proving;

/// <summary>The nodes that a checker will have kept, in its order and within its limit.</summary>
internal sealed class ProofMemory
{
    public const int NoNode = -1;

    private const int PerSet = 10;
    private const int SizeOfNode = 8;

    // The checker allows 16 million. Nodes that are open will still be added, so new ones are refused well before.
    private const long MostSizeToGrow = 15_000_000;
    private const long MostSizeToReplace = 15_900_000;

    // The words of a node, which are followed by the end and the load of each step.
    private const int Position = 0;
    private const int Debt = 1;
    private const int Header = 2;

    private readonly Dictionary<ItemSet, List<long[]>> bySet = [];
    private long size;

    public bool HasRoomFor(ItemSet set) =>
        size < Heap.Cap(MostSizeToGrow)
        || (size < Heap.Cap(MostSizeToReplace) && bySet.GetValueOrDefault(set)?.Count == PerSet);

    public void Add(ItemSet set, long position, long debt, ReadOnlySpan<SweepStep> profile)
    {
        ref var nodes = ref CollectionsMarshal.GetValueRefOrAddDefault(bySet, set, out _);
        nodes ??= [];
        if (nodes.Count == PerSet)
        {
            size -= SizeOfNode + ((nodes[0].Length - Header) / 2);
            nodes.RemoveAt(0);
        }
        var words = new long[Header + (2 * profile.Length)];
        words[Position] = position;
        words[Debt] = debt;
        for (var step = 0; step < profile.Length; step++)
        {
            words[Header + (2 * step)] = profile[step].End;
            words[Header + (2 * step) + 1] = profile[step].Load;
        }
        nodes.Add(words);
        size += SizeOfNode + profile.Length;
    }

    /// <summary>How many nodes were kept after the latest one that rules this out, or <see cref="NoNode"/>.</summary>
    public int AgeOfCover(ItemSet set, long position, long debt, ReadOnlySpan<SweepStep> profile)
    {
        if (!bySet.TryGetValue(set, out var nodes))
            return NoNode;
        for (var age = 0; age < nodes.Count; age++)
        {
            var words = nodes[^(age + 1)];
            if (words[Position] <= position && words[Debt] <= Math.Max(0, debt) && IsBelow(words, position, profile))
                return age;
        }
        return NoNode;
    }

    private static bool IsBelow(long[] words, long position, ReadOnlySpan<SweepStep> profile)
    {
        var own = 0;
        for (var word = Header; word < words.Length; word += 2)
        {
            var end = words[word];
            while (profile[own].End < end)
                own++;
            if (end > position && words[word + 1] > profile[own].Load)
                return false;
        }
        return true;
    }
}

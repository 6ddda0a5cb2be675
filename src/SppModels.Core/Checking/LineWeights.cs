namespace SppModels.Checking;

/// <summary>The most that any copies weigh together, for each total load: a knapsack over all the copies.</summary>
internal sealed class LineWeights
{
    private const int MostPairs = 1 << 20;
    private const long MostWork = 100_000_000;

    /// <summary>Each load at which the most weight rises, and that weight.</summary>
    private readonly long[] loads;
    private readonly long[] weights;

    public LineWeights(ProofText text, IEnumerable<CopyKind> kinds, long capacity)
    {
        List<Pair> front = [new(0, 0)];
        long work = 0;
        var weighty = kinds.Where(kind => Array.Exists(kind.Forms, form => form.Weight > 0));
        foreach (var equal in weighty.GroupBy(kind => (One: Of(kind.Forms[0]), Other: Of(kind.Forms[^1]))))
        {
            var (one, other) = equal.Key;
            var copies = Math.Min(equal.Sum(kind => kind.Count), capacity / Math.Min(one.Load, other.Load));
            for (var copy = 0; copy < copies; copy++)
            {
                var withOne = Merged(front, front, one, capacity);
                front = one == other ? withOne : Merged(withOne, front, other, capacity);
                work += front.Count;
                text.LookAtClock();
                text.Require(front.Count <= MostPairs && work <= MostWork, "the weights' knapsack is over the limit");
            }
        }
        loads = [.. front.Select(pair => pair.Load)];
        weights = [.. front.Select(pair => pair.Weight)];

        static Pair Of(Form form) => new(form.Load, form.Weight);
    }

    /// <summary>The most that a whole line weighs.</summary>
    public long Most => weights[^1];

    public long Within(long load)
    {
        var found = loads.AsSpan().BinarySearch(load);
        return weights[found >= 0 ? found : ~found - 1];
    }

    /// <summary>
    /// The pairs of one list, and those of another with a copy added, less those that gain no weight.
    /// </summary>
    private static List<Pair> Merged(List<Pair> kept, List<Pair> grown, Pair copy, long capacity)
    {
        var merged = new List<Pair>(kept.Count);
        var next = 0;
        foreach (var pair in grown.TakeWhile(pair => pair.Load + copy.Load <= capacity))
        {
            for (; next < kept.Count && kept[next].Load <= pair.Load + copy.Load; next++)
                Add(kept[next]);
            Add(new Pair(pair.Load + copy.Load, pair.Weight + copy.Weight));
        }
        for (; next < kept.Count; next++)
            Add(kept[next]);
        return merged;

        void Add(Pair pair)
        {
            if (merged.Count > 0 && pair.Weight <= merged[^1].Weight)
                return;
            if (merged.Count > 0 && pair.Load == merged[^1].Load)
                merged.RemoveAt(merged.Count - 1);
            merged.Add(pair);
        }
    }

    private readonly record struct Pair(long Load, long Weight);
}

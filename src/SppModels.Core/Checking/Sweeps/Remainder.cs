namespace SppModels.Checking;

/// <summary>The copies that are not placed yet, and the rules that find too little room for them.</summary>
internal sealed class Remainder
{
    /// <summary>The sums of so many sets are remembered, which only saves time.</summary>
    private const int MostSummedSets = 1 << 16;

    private readonly Claim claim;
    private readonly Sweep sweep;
    private readonly LineWeights weights;
    private readonly int[] left;

    /// <summary>For each kind: the bit of its first copy, and the least area and mass of one copy.</summary>
    private readonly (int Bit, Int128 Area, Int128 Mass)[] facts;
    private readonly Dictionary<UInt128, (ExactSums Loads, ExactSums Lengths)> sums = [];

    public Remainder(Sweep sweep)
    {
        this.sweep = sweep;
        claim = sweep.Claim;
        weights = sweep.Weights;
        left = [.. claim.Kinds.Select(kind => kind.Count)];
        facts = new (int, Int128, Int128)[left.Length];
        foreach (var (index, (count, forms)) in claim.Kinds.Index())
        {
            var area = forms.Select(form => Math.BigMul(form.Load, form.Length)).DefaultIfEmpty().Min();
            var mass = forms.Select(form => Math.BigMul(form.Weight, form.Length)).DefaultIfEmpty().Min();
            facts[index] = (Count, area, mass);
            Count += count;
            Area += count * area;
            Mass += count * mass;
        }
    }

    public int Count { get; private set; }

    public Int128 Area { get; private set; }

    public Int128 Mass { get; private set; }

    /// <summary>A bit for each copy that has been taken.</summary>
    public UInt128 Key { get; private set; }

    public bool Has(Form form) => left[form.Kind] > 0;

    /// <summary>Takes a copy of a kind with −1, and puts it back with +1.</summary>
    public void Change(int kind, int by)
    {
        var (bit, area, mass) = facts[kind];
        Key ^= UInt128.One << (bit + Math.Min(left[kind], left[kind] + by));
        left[kind] += by;
        Count += by;
        Area += by > 0 ? area : -area;
        Mass += by > 0 ? mass : -mass;
    }

    /// <summary>How much of some lines is in the first half of the box, in half lines.</summary>
    public long Early(long start, long end) => Math.Min(2 * end, claim.Lines) - Math.Min(2 * start, claim.Lines);

    /// <summary>Rules a, w and h, and with sums A, W and H: the lines cannot take what the copies left bring.</summary>
    public bool LacksRoom(in ProofNode node, char rule, bool withSums)
    {
        var (loads, lengths) = withSums ? Sums() : default;
        var lightest = Lightest();
        var byWeight = rule == 'w' || (rule == 'h' && sweep.HalvesByWeight);
        Int128 room = 0;
        var start = node.Position;
        long rowsBefore = 0;
        foreach (var run in node.Runs)
        {
            var free = claim.Capacity - run.Load;
            var rows = free < lightest ? 0 : loads?.Within(free) ?? free;
            var perLine = byWeight ? Math.Min(weights.Most - run.Weight, weights.Within(rows)) : rows;
            room += rule switch
            {
                'a' => Math.BigMul(rows - rowsBefore, lengths?.Within(claim.Lines - start) ?? claim.Lines - start),
                'w' => Math.BigMul(perLine, run.End - start),
                _ => Math.BigMul(perLine, Early(start, run.End)),
            };
            rowsBefore = rows;
            start = run.End;
        }
        var needed = rule == 'a' ? Area : Mass;
        return room < (rule == 'h' ? node.Debt : needed);
    }

    /// <summary>Rule n: some copy left fits nowhere.</summary>
    public bool HasCopyWithNoPlace(in ProofNode node)
    {
        for (var kind = 0; kind < left.Length; kind++)
        {
            if (left[kind] > 0 && !HasPlace(claim.Kinds[kind], node))
                return true;
        }
        return false;
    }

    private bool HasPlace(CopyKind kind, in ProofNode node)
    {
        var start = node.Position;
        foreach (var run in node.Runs)
        {
            foreach (var form in kind.Forms)
            {
                if (run.Load + form.Load <= claim.Capacity && start + form.Length <= claim.Lines)
                    return true;
            }
            start = run.End;
        }
        return false;
    }

    private long Lightest()
    {
        for (var index = sweep.Forms.Length - 1; index >= 0; index--)
        {
            if (Has(sweep.Forms[index]))
                return sweep.Forms[index].Load;
        }
        return long.MaxValue;
    }

    private (ExactSums Loads, ExactSums Lengths) Sums()
    {
        if (sums.TryGetValue(Key, out var known))
            return known;
        if (sums.Count == MostSummedSets)
            sums.Clear();
        var loads = new ExactSums(claim, left, form => form.Load, claim.Capacity);
        var lengths = new ExactSums(claim, left, form => form.Length, claim.Lines);
        return sums[Key] = (loads, lengths);
    }
}

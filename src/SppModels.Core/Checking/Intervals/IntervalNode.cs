namespace SppModels.Checking;

/// <summary>
/// A form of one copy. It may start on the lines from Earliest to Latest, and is ruled out if there are none.
/// </summary>
internal record struct Option(Form Form, long Earliest, long Latest)
{
    public readonly bool IsLeft => Earliest <= Latest;
}

/// <summary>A node of a tree of intervals, and the rules that narrow it.</summary>
internal sealed class IntervalNode
{
    private const int MostCopies = 64;

    private readonly Claim claim;
    private readonly NormalStarts normal;

    /// <summary>For each copy, its options.</summary>
    private readonly Range[] copies;
    private readonly long greatestLoad;

    /// <summary>Where the compulsory parts begin and end, and the load that comes there.</summary>
    private readonly long[] edges;
    private readonly long[] changes;

    /// <summary>The stretches of lines whose room is less than some form's load, in order.</summary>
    private readonly List<TightLines> tight = [];

    /// <summary>Makes the root. A packing or its mirror image has the first copy's centre in the first half.</summary>
    public IntervalNode(ProofText text, Claim claim, NormalStarts normal)
    {
        text.Require(claim.Kinds.Sum(kind => kind.Count) <= MostCopies, "a tree is over the limit of 64 copies");
        text.Require(claim.Lines <= ProofHead.MostSize, "there are too many lines");
        (this.claim, this.normal) = (claim, normal);
        List<Option> options = [];
        List<Range> ranges = [];
        foreach (var kind in claim.Kinds.SelectMany(kind => Enumerable.Repeat(kind, kind.Count)))
        {
            var divisor = ranges.Count == 0 ? 2 : 1;
            ranges.Add(options.Count..(options.Count + kind.Forms.Length));
            options.AddRange(kind.Forms.Select(form => new Option(form, 0, (claim.Lines - form.Length) / divisor)));
        }
        (Options, copies) = ([.. options], [.. ranges]);
        greatestLoad = claim.Forms.Select(form => form.Load).DefaultIfEmpty().Max();
        (edges, changes) = (new long[2 * copies.Length], new long[2 * copies.Length]);
    }

    public Option[] Options { get; }

    /// <summary>Whether narrowing has shown that it has no packing. Nothing else here means anything then.</summary>
    public bool IsEmpty { get; private set; }

    public void CopyFrom(IntervalNode other)
    {
        other.Options.CopyTo(Options, 0);
        IsEmpty = other.IsEmpty;
    }

    public void RuleOutOthers(int option)
    {
        var (first, count) = CopyOf(option).GetOffsetAndLength(Options.Length);
        if (count == 2)
            Options[option == first ? first + 1 : first].Latest = -1;
    }

    /// <summary>Whether the option's copy crosses these lines in every packing of the node.</summary>
    public bool Covers(int option, long start, long end)
    {
        var (form, earliest, latest) = Options[option];
        return IsEmpty || (OnlyOption(CopyOf(option)) == option && latest <= start && end <= earliest + form.Length);
    }

    /// <summary>Applies the rules until none changes anything.</summary>
    public void Narrow()
    {
        for (var hasChanged = true; hasChanged && !IsEmpty; )
        {
            IsEmpty = !ListTightLines();
            hasChanged = false;
            for (var copy = 0; copy < copies.Length && !IsEmpty; copy++)
                hasChanged |= NarrowCopy(copy);
        }
    }

    private Range CopyOf(int option) => Array.Find(copies, copy => option < copy.End.Value);

    /// <summary>The index of the one option that a copy has left, or −1 if it has two or none.</summary>
    private int OnlyOption(Range copy)
    {
        var (first, last) = (copy.Start.Value, copy.End.Value - 1);
        if (last < first || (first < last && Options[first].IsLeft == Options[last].IsLeft))
            return -1;
        return Options[first].IsLeft ? first : last;
    }

    /// <summary>Says whether no line is overloaded.</summary>
    private bool ListTightLines()
    {
        var count = 0;
        foreach (var copy in copies)
        {
            if (OnlyOption(copy) is not (>= 0 and var only))
                continue;
            var (form, earliest, latest) = Options[only];
            if (earliest > latest || latest >= earliest + form.Length)
                continue;
            (edges[count], changes[count]) = (latest, form.Load);
            (edges[count + 1], changes[count + 1]) = (earliest + form.Length, -form.Load);
            count += 2;
        }
        Array.Sort(edges, changes, 0, count);
        tight.Clear();
        var room = claim.Capacity;
        for (var edge = 0; edge + 1 < count; edge++)
        {
            room -= changes[edge];
            if (room < greatestLoad && edges[edge] < edges[edge + 1])
                tight.Add(new TightLines(edges[edge], edges[edge + 1], room));
        }
        return !tight.Exists(stretch => stretch.Room < 0);
    }

    /// <summary>Says whether it changed anything that bears on another copy.</summary>
    private bool NarrowCopy(int copy)
    {
        var only = OnlyOption(copies[copy]);
        var (matters, isAnyLeft) = (false, false);
        for (var index = copies[copy].Start.Value; index < copies[copy].End.Value; index++)
        {
            ref var option = ref Options[index];
            if (!option.IsLeft)
                continue;
            var before = (option.Earliest, option.Latest);
            var hasEquals = claim.Kinds[option.Form.Kind].Count > 1;
            if (hasEquals)
                OrderEqualCopies(ref option, copy);
            var ownPart = index == only ? (before.Latest, before.Earliest + option.Form.Length) : default;
            option.Earliest = FirstStart(option, ownPart);
            option.Latest = LastStart(option, ownPart);
            var hasPart = option.Latest < option.Earliest + option.Form.Length;
            matters |= (hasEquals || hasPart) && before != (option.Earliest, option.Latest);
            isAnyLeft |= option.IsLeft;
        }
        IsEmpty = !isAnyLeft;
        return matters;
    }

    /// <summary>
    /// Timetabling: the first normal start at which it crosses no line with too little room, or one past its latest.
    /// </summary>
    private long FirstStart(in Option option, (long Start, long End) ownPart)
    {
        var next = 0;
        for (var start = option.Earliest; start <= option.Latest; )
        {
            while (next < tight.Count && (tight[next].End <= start || !tight[next].Blocks(option.Form.Load, ownPart)))
                next++;
            if (next < tight.Count && tight[next].Start < start + option.Form.Length)
                start = tight[next].End;
            else if (normal.Contains(option.Form, start))
                return start;
            else
                start++;
        }
        return option.Latest + 1;
    }

    /// <summary>The same from the other end.</summary>
    private long LastStart(in Option option, (long Start, long End) ownPart)
    {
        var next = tight.Count - 1;
        for (var start = option.Latest; start > option.Earliest; )
        {
            var end = start + option.Form.Length;
            while (next >= 0 && (tight[next].Start >= end || !tight[next].Blocks(option.Form.Load, ownPart)))
                next--;
            if (next >= 0 && tight[next].End > start)
                start = tight[next].Start - option.Form.Length;
            else if (normal.Contains(option.Form, start))
                return start;
            else
                start--;
        }
        return Math.Min(option.Earliest, option.Latest);
    }

    /// <summary>Equal copies can be renamed, so they may be taken to start in their order.</summary>
    private void OrderEqualCopies(ref Option option, int copy)
    {
        if (StartsOf(copy - 1, option.Form.Kind) is var (earliest, _))
            option.Earliest = Math.Max(option.Earliest, earliest);
        if (StartsOf(copy + 1, option.Form.Kind) is var (_, latest))
            option.Latest = Math.Min(option.Latest, latest);
    }

    /// <summary>The earliest and the latest start of a copy, if it is of this kind and has any.</summary>
    private (long Earliest, long Latest)? StartsOf(int copy, int kind)
    {
        if (copy < 0 || copy == copies.Length)
            return null;
        (long Earliest, long Latest)? starts = null;
        foreach (var (form, earliest, latest) in Options.AsSpan(copies[copy]))
        {
            if (form.Kind == kind && earliest <= latest)
                starts = (Math.Min(earliest, starts?.Earliest ?? earliest), Math.Max(latest, starts?.Latest ?? latest));
        }
        return starts;
    }

    private readonly record struct TightLines(long Start, long End, long Room)
    {
        /// <summary>A copy's own compulsory part is no obstacle to it.</summary>
        public bool Blocks(long load, (long Start, long End) ownPart) =>
            Room < load && (Start < ownPart.Start || End > ownPart.End);
    }
}

namespace SppModels.Checking;

/// <summary>
/// Checks a tree whose nodes say on which lines each form may still start. Prices and weights rule starts out, and a
/// branch bounds how many copies start in a range.
/// </summary>
internal sealed class StartsCheck
{
    private const int MostLines = 16_384;
    private const int MostDepth = 1000;

    /// <summary>In place of the depth at which a start was ruled out.</summary>
    private const int Allowed = int.MaxValue;

    private readonly ProofText text;
    private readonly Claim claim;

    /// <summary>Every normal start, by kind.</summary>
    private readonly Slot[][] slots;

    /// <summary>The bounds on the path that can have a price.</summary>
    private readonly List<Bound> bounds = [];
    private int depth;

    public StartsCheck(ProofText text, Claim claim)
    {
        (this.text, this.claim) = (text, claim);
        text.Require(claim.Lines <= MostLines, "there are more than 16,384 lines");
        var normal = new NormalStarts(text, claim);
        var byKind = claim.Forms.SelectMany(SlotsOf).ToLookup(slot => claim.Forms[slot.Form].Kind);
        slots = [.. claim.Kinds.Select((_, kind) => byKind[kind].ToArray())];

        IEnumerable<Slot> SlotsOf(Form form, int index) =>
            from start in Enumerable.Range(0, (int)(claim.Lines - form.Length) + 1)
            where normal.Contains(form, start)
            select new Slot(index, start, start + (int)form.Length);
    }

    public void Run() => Close(isSymmetric: true);

    /// <param name="isSymmetric">Whether the mirror image of each of the node's packings is one of them too.</param>
    private void Close(bool isSymmetric)
    {
        var step = text.Step();
        for (; step is 'p' or 'w' or 'm'; step = text.Step())
        {
            text.LookAtClock();
            if (step == 'p')
                Price();
            else if (step == 'w')
                Weigh();
            else
                KeepInFirstHalf(ref isSymmetric);
        }
        text.Require(step is 'x' or 'l' or 'g', "this is no step");
        if (step == 'x')
            text.Require(slots.Any(ofKind => !ofKind.Any(IsAllowed)), "rule 'x' does not close this node");
        else
            Branch(isMoreFirst: step == 'g', isSymmetric);
    }

    private static bool IsAllowed(Slot slot) => slot.RuledOutAt == Allowed;

    private void RuleOut(int kind, Func<Slot, bool> condition)
    {
        foreach (var slot in slots[kind].Where(IsAllowed).Where(condition))
            slot.RuledOutAt = depth;
    }

    /// <summary>
    /// Where the node is symmetric, a packing that breaks the mirror image of the second branch has its own mirror
    /// image in the first.
    /// </summary>
    private void Branch(bool isMoreFirst, bool isSymmetric)
    {
        text.Require(depth < MostDepth, "the tree is over the limit of 1,000 levels");
        var form = (int)text.Number("a form", 0, claim.Forms.Length - 1);
        var last = claim.Lines - claim.Forms[form].Length;
        var from = text.Number("a start", 0, last);
        var to = text.Number("a start", from, last);
        var count = text.Number("a count", 0, claim.Kinds[claim.Forms[form].Kind].Count - 1);
        var atMost = new Bound(form, from, to, Sign: 1, count);
        var atLeast = new Bound(form, from, to, Sign: -1, count + 1);
        var (first, second) = isMoreFirst ? (atLeast, atMost) : (atMost, atLeast);
        var isCentred = from + to == last;
        var mirrored = second with { From = last - to, To = last - from };
        CloseChild([first], isSymmetric && isCentred);
        CloseChild(isSymmetric && !isCentred ? [second, mirrored] : [second], isSymmetric);
    }

    private void CloseChild(Bound[] added, bool isSymmetric)
    {
        var before = bounds.Count;
        depth++;
        foreach (var bound in added)
        {
            var kind = claim.Forms[bound.Form].Kind;
            if (bound.Limit == 0)
                RuleOut(kind, bound.Counts);
            else if (bound.Sign < 0 && bound.Limit == claim.Kinds[kind].Count)
                RuleOut(kind, slot => !bound.Counts(slot));
            else
                bounds.Add(bound);
        }
        Close(isSymmetric);
        foreach (var slot in slots.SelectMany(ofKind => ofKind).Where(slot => slot.RuledOutAt == depth))
            slot.RuledOutAt = Allowed;
        depth--;
        bounds.RemoveRange(before, bounds.Count - before);
    }

    private void KeepInFirstHalf(ref bool isSymmetric)
    {
        var kind = (int)text.Number("a kind", 0, slots.Length - 1);
        text.Require(isSymmetric && claim.Kinds[kind].Count == 1, "step 'm' needs a symmetric node and a single copy");
        RuleOut(kind, slot => slot.Start + slot.End > claim.Lines);
        isSymmetric = false;
    }

    /// <summary>No line holds more than the capacity, and no bound is passed.</summary>
    private void Price()
    {
        var linesBefore = SumsBefore(ReadPrices((int)claim.Lines));
        var priced = bounds.Zip(ReadPrices(bounds.Count), (bound, price) => (Bound: bound, Price: bound.Sign * price));
        var byForm = priced.ToLookup(pair => pair.Bound.Form);
        var worth = Math.BigMul(claim.Capacity, linesBefore[^1]);
        foreach (var (bound, price) in priced)
            worth += Math.BigMul(bound.Limit, price);
        RuleOutDear(worth, CostOf);

        Int128 CostOf(Slot slot) =>
            Math.BigMul(claim.Forms[slot.Form].Load, linesBefore[slot.End] - linesBefore[slot.Start])
            + byForm[slot.Form].Sum(pair => pair.Bound.Counts(slot) ? pair.Price : 0);
    }

    private long[] ReadPrices(int count)
    {
        var prices = new long[count];
        for (var listed = text.Number("the number of prices", 0, count); listed > 0; listed--)
            prices[text.Number("a line or a bound", 0, count - 1)] = text.Number("a price", 0, ProofHead.MostWeight);
        return prices;
    }

    /// <summary>No line holds more weight than the knapsack of its band.</summary>
    private void Weigh()
    {
        var weights = Array.ConvertAll(claim.Forms, _ => new long[claim.Lines]);
        Int128 worth = 0;
        for (int start = 0, end; start < claim.Lines; start = end)
        {
            end = (int)text.Number("the end of a band", start + 1, claim.Lines);
            var forms = Array.ConvertAll(claim.Forms, ReadWeight);
            foreach (var (index, form) in forms.Index())
                weights[index].AsSpan(start..end).Fill(form.Weight);
            var kinds = forms.GroupBy(form => form.Kind, (kind, own) => claim.Kinds[kind] with { Forms = [.. own] });
            worth += Math.BigMul(end - start, new LineWeights(text, kinds, claim.Capacity).Most);
        }
        var before = Array.ConvertAll(weights, SumsBefore);
        RuleOutDear(worth, slot => before[slot.Form][slot.End] - before[slot.Form][slot.Start]);

        Form ReadWeight(Form form) => form with { Weight = text.Number("a weight", 0, ProofHead.MostWeight) };
    }

    private static long[] SumsBefore(long[] ofLines)
    {
        var sums = new long[ofLines.Length + 1];
        for (var line = 0; line < ofLines.Length; line++)
            sums[line + 1] = sums[line] + ofLines[line];
        return sums;
    }

    /// <summary>
    /// All copies together cost at most the worth, and each at least its kind's cheapest start. What that leaves is the
    /// most that any copy can cost beyond the cheapest.
    /// </summary>
    private void RuleOutDear(Int128 worth, Func<Slot, Int128> costOf)
    {
        var cheapest = Array.ConvertAll(slots, ofKind => ofKind.Where(IsAllowed).Select(costOf).DefaultIfEmpty().Min());
        var spare = worth;
        foreach (var (kind, cost) in cheapest.Index())
            spare -= claim.Kinds[kind].Count * cost;
        foreach (var (kind, cost) in cheapest.Index())
            RuleOut(kind, slot => costOf(slot) - cost > spare);
    }

    /// <summary>A form on the lines from a start up to an end.</summary>
    private sealed record Slot(int Form, int Start, int End)
    {
        public int RuledOutAt { get; set; } = Allowed;
    }

    /// <summary>Sign × the copies of a form that start from From to To is at most Sign × Limit.</summary>
    private readonly record struct Bound(int Form, long From, long To, int Sign, long Limit)
    {
        public bool Counts(Slot slot) => slot.Form == Form && slot.Start >= From && slot.Start <= To;
    }
}

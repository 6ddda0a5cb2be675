namespace SppModels.Checking;

/// <summary>
/// Checks a list of blocks: each join of two is useless or has a listed block that can take its place, and none has all
/// the copies. Every guillotine packing is a tree of joins, so there is none.
/// </summary>
internal sealed class BlocksCheck(ProofText text, Claim claim, int? stages)
{
    private const int MostBlocks = 4_000_000;

    /// <summary>So few pairs are tried sooner than they are sorted by their copies.</summary>
    private const long FewPairs = 2000;

    private readonly BlockRules rules = new(text, claim, stages);
    private ILookup<UInt128, CutBlock> bySet = null!;

    public void Run()
    {
        var blocks = Read().FindAll(block => !rules.IsUseless(block));
        text.Require(
            rules.All != 0 && blocks.TrueForAll(block => block.Set != rules.All),
            "a block has all the copies"
        );
        bySet = blocks.ToLookup(block => block.Set);
        AllThreads.ForEach([true, false], sideBySide =>
        {
            CutBlock[] sorted = [.. blocks.OrderBy(block => Thickness(block, sideBySide))];
            CheckJoins(sorted, sorted, kind: 0, sideBySide);
        });
    }

    private static long Thickness(CutBlock block, bool sideBySide) => sideBySide ? block.Height : block.Width;

    private List<CutBlock> Read()
    {
        List<CutBlock> blocks = [.. claim.Forms.Select(rules.Single)];
        for (var left = text.Number("the number of blocks", 0, MostBlocks); left > 0; left--)
        {
            var step = text.Step();
            text.Require(step is 'r' or 's', "this is no step");
            var one = blocks[(int)text.Number("a block", 0, blocks.Count - 1)];
            var other = blocks[(int)text.Number("a block", 0, blocks.Count - 1)];
            blocks.Add(rules.Join(one, other, step == 'r') ?? throw text.Fault("these blocks cannot be joined"));
        }
        return blocks;
    }

    /// <summary>
    /// Checks each block of one list with those of another that are at least as thick. Long lists are first split by
    /// their counts of one kind after another, which passes over most pairs that have too many copies.
    /// </summary>
    private void CheckJoins(CutBlock[] thin, CutBlock[] thick, int kind, bool sideBySide)
    {
        text.LookAtClock();
        if (kind == claim.Kinds.Count || (long)thin.Length * thick.Length <= FewPairs)
        {
            CheckPairs(thin, thick, sideBySide);
            return;
        }
        var partnersByCount = ByCount(thick, kind);
        foreach (var (count, equal) in ByCount(thin, kind))
        {
            foreach (
                var (_, partners) in partnersByCount.Where(other => count + other.Count <= claim.Kinds[kind].Count)
            )
                CheckJoins(equal, partners, kind + 1, sideBySide);
        }
    }

    private List<(int Count, CutBlock[] Blocks)> ByCount(CutBlock[] blocks, int kind) =>
        [.. blocks.GroupBy(block => rules.CountIn(block.Set, kind), (count, equal) => (count, equal.ToArray()))];

    /// <summary>The step between two blocks is waste, so from some thickness on all joins are useless.</summary>
    private void CheckPairs(CutBlock[] thin, CutBlock[] thick, bool sideBySide)
    {
        var first = 0;
        foreach (var one in thin)
        {
            text.LookAtClock();
            while (first < thick.Length && Thickness(thick[first], sideBySide) < Thickness(one, sideBySide))
                first++;
            var mostThickness = (rules.Slack + one.Area) / Thickness(one, !sideBySide);
            foreach (var other in thick.AsSpan(first))
            {
                if (Thickness(other, sideBySide) > mostThickness)
                    break;
                var length = Thickness(one, !sideBySide) + Thickness(other, !sideBySide);
                var waste = Math.BigMul(length, Thickness(other, sideBySide)) - one.Area - other.Area;
                if (waste <= rules.Slack && rules.Join(one, other, sideBySide) is { } join)
                    text.Require(IsReplaced(join) || rules.IsUseless(join), "a join of two blocks is not listed");
            }
        }
    }

    /// <summary>Nothing lies beside several levels, so any block that is no higher can take their place.</summary>
    private bool IsReplaced(CutBlock join) =>
        bySet[join.Set]
            .Any(block =>
                block.Height <= join.Height
                && block.Grade <= join.Grade
                && (block.Width <= join.Width || join.Grade == Grade.Levels)
            );
}

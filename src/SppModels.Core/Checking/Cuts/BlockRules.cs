using System.Numerics;

namespace SppModels.Checking;

/// <summary>
/// What a piece of a guillotine layout can still be part of. An earlier grade can stand in for a later one.
/// </summary>
internal enum Grade
{
    Stack,
    Row,
    Levels,
}

/// <summary>A rectangle that holds a set of copies with so much area, and no other.</summary>
internal sealed record CutBlock(UInt128 Set, long Width, long Height, Int128 Area, Grade Grade);

/// <summary>
/// How blocks are joined in a box whose lines run across the strip, and which of them no packing can hold.
/// </summary>
internal sealed class BlockRules
{
    private const int SetBits = 128;

    private readonly Claim claim;
    private readonly int? stages;
    private readonly LineWeights weights;

    /// <summary>A set has a field of bits for each kind's count, with a spare bit above it.</summary>
    private readonly (int Shift, int Mask)[] fields;

    /// <summary>Adding the first to a set carries into the second wherever a count is too high.</summary>
    private readonly (UInt128 Headroom, UInt128 SpareBits) overflow;

    public BlockRules(ProofText text, Claim claim, int? stages)
    {
        (this.claim, this.stages) = (claim, stages);
        weights = new LineWeights(text, claim.Kinds, claim.Capacity);
        fields = new (int, int)[claim.Kinds.Count];
        var shift = 0;
        Slack = Math.BigMul(claim.Capacity, claim.Lines);
        foreach (var (index, (count, forms)) in claim.Kinds.Index())
        {
            var bits = BitOperations.Log2((uint)count) + 1;
            text.Require(shift + bits < SetBits, "there are too many kinds for a set");
            fields[index] = (shift, (1 << bits) - 1);
            overflow.Headroom += (UInt128)(fields[index].Mask - count) << shift;
            overflow.SpareBits += UInt128.One << (shift + bits);
            All += (UInt128)count << shift;
            Slack -= count * AreaOf(index);
            shift += bits + 1;
        }
    }

    /// <summary>The set of all copies.</summary>
    public UInt128 All { get; }

    /// <summary>The box's area less the copies'.</summary>
    public Int128 Slack { get; }

    public int CountIn(UInt128 set, int kind) => (int)(set >> fields[kind].Shift & (UInt128)fields[kind].Mask);

    public CutBlock Single(Form form)
    {
        var grade = stages == 2 ? Grade.Row : Grade.Stack;
        return new CutBlock(UInt128.One << fields[form.Kind].Shift, form.Load, form.Length, AreaOf(form.Kind), grade);
    }

    /// <summary>Null if there are not so many copies, or the stages or the box do not allow it.</summary>
    public CutBlock? Join(CutBlock one, CutBlock other, bool sideBySide)
    {
        var set = one.Set + other.Set;
        var later = (Grade)Math.Max((int)one.Grade, (int)other.Grade);
        if (((set + overflow.Headroom) & overflow.SpareBits) != 0 || (sideBySide && later == Grade.Levels))
            return null;
        var width = sideBySide ? one.Width + other.Width : Math.Max(one.Width, other.Width);
        var height = sideBySide ? Math.Max(one.Height, other.Height) : one.Height + other.Height;
        if (width > claim.Capacity || height > claim.Lines)
            return null;
        var onTop = later == Grade.Stack ? Grade.Stack : Grade.Levels;
        var grade = sideBySide && stages is not null ? Grade.Row : onTop;
        return new CutBlock(set, width, height, one.Area + other.Area, grade);
    }

    /// <summary>
    /// Whether the other copies cannot lie around it. Each lies beside it or above or below it. The lines through the
    /// block can be filled only by those, and take only so much weight.
    /// </summary>
    public bool IsUseless(CutBlock block)
    {
        var beside = block.Grade == Grade.Levels ? 0 : claim.Capacity - block.Width;
        var above = claim.Lines - block.Height;
        Int128 areaBeside = 0;
        Int128 areaAbove = 0;
        Int128 mass = 0;
        foreach (var (index, (count, forms)) in claim.Kinds.Index())
        {
            var others = count - CountIn(block.Set, index);
            if (others == 0)
                continue;
            var (mostBeside, mostAbove, leastMass) = (0L, 0L, Int128.MaxValue);
            foreach (var (_, height, width, weight) in forms)
            {
                mostBeside = Math.Max(mostBeside, width <= beside ? width * Math.Min(height, block.Height) : 0);
                mostAbove = Math.Max(mostAbove, height <= above ? height * Math.Min(width, block.Width) : 0);
                leastMass = Int128.Min(leastMass, Math.BigMul(weight, height));
            }
            if (mostBeside == 0 && mostAbove == 0)
                return true;
            areaBeside += Math.BigMul(others, mostBeside);
            areaAbove += Math.BigMul(others, mostAbove);
            mass += others * leastMass;
        }
        var waste =
            Math.BigMul(block.Width, block.Height)
            - block.Area
            + Int128.Max(0, Math.BigMul(claim.Capacity - block.Width, block.Height) - areaBeside)
            + Int128.Max(0, Math.BigMul(above, block.Width) - areaAbove);
        return waste > Slack
            || mass > Math.BigMul(weights.Most, above) + Math.BigMul(weights.Within(beside), block.Height);
    }

    private Int128 AreaOf(int kind) =>
        claim.Kinds[kind].Forms.Select(form => form.Load * form.Length).DefaultIfEmpty().Min();
}

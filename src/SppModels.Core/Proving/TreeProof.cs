using SppModels.Exact;
using SppModels.Primitives;
using SppModels.Search;

namespace SppModels.Proving;

/// <summary>
/// Searches the tree of <c>docs/proofs.md</c> for one box, and writes a step for each node. It is SMP's sweep with only
/// the rules that a checker knows.
/// </summary>
internal sealed class TreeProof(SweepBox box, ProofWriter text, long mostBytes, Budget budget)
{
    /// <summary>What a closed node returns, unless a stacking also closes nodes above it.</summary>
    private const int OnlyItself = int.MaxValue;

    /// <summary>What a node returns when the search is over, so that all above it return too.</summary>
    private const int Everything = 0;

    /// <summary>Fewer copies than this can always be stacked, if no line is overloaded.</summary>
    private const int FewestToStack = 3;

    /// <summary>With fewer copies left, a subtree is searched sooner than it is looked up.</summary>
    private const int FewestLeftToKeep = 5;

    // A checker keeps so many nodes for a set, and allows a size of 16 million. Nodes that are open will still be
    // added, so new ones are refused well before.
    private const int KeptPerSet = 10;
    private const long MostKeptSize = 15_000_000;

    private const int OpeningsPerLook = 256;
    private const long WorkPerByte = 200;

    private readonly RoomRules room = new(box);
    private readonly FailureMemory memory = new(KeptPerSet, Heap.Cap(MostKeptSize));
    private readonly StackProof stack = new(box.Capacity, mostBytes, budget);
    private readonly (long Start, SweepShape Shape)[] placed = new (long, SweepShape)[box.Copies];
    private Verdict verdict = Verdict.None;
    private long stackings;
    private long openings;
    private long bytesSpent;

    /// <summary>Whether it gave up because the text grew too long.</summary>
    public bool IsTooLong => text.Length + stack.Steps.Count > mostBytes;

    private int PlacedCount => box.Copies - room.Left.Count;

    /// <summary>"None" if the text is now a whole tree, and "found" if the copies fit.</summary>
    public Verdict Run()
    {
        CloseAtNewPosition([new SweepStep(box.Length, 0, 0)], room.FirstDebt, default);
        return verdict == Verdict.None && text.Length > mostBytes ? Verdict.GaveUp : verdict;
    }

    private int CloseAtNewPosition(ReadOnlySpan<SweepStep> profile, long debt, in Position position)
    {
        var rule = room.Plain(position.X, debt, profile);
        if (rule == RoomRules.NoRule)
            rule = room.WithSums(position.X, debt, profile);
        if (rule != RoomRules.NoRule)
            return CloseBy(rule);
        var set = room.Left.Key;
        var isWorthKeeping = room.Left.Count >= FewestLeftToKeep;
        var age = isWorthKeeping ? memory.AgeOfDominating(set, position.X, debt, profile) : FailureMemory.NoFailure;
        if (age != FailureMemory.NoFailure)
            return CloseBy((char)('0' + age));

        var keeps = isWorthKeeping && memory.HasRoomFor(set);
        text.Step(keeps ? 'k' : 'o');
        var closesFrom = CloseChildren(profile, debt, firstShape: 0, position);
        if (keeps && stackings == position.Stackings)
            memory.Add(set, position.X, debt, profile);
        return closesFrom;
    }

    private int CloseAfterStart(ReadOnlySpan<SweepStep> profile, long debt, int shape, in Position position)
    {
        var rule = room.Plain(position.X, debt, profile);
        if (rule != RoomRules.NoRule)
            return CloseBy(rule);
        if (room.Left.Count == 0)
            return CloseByStacking();
        rule = room.WithSums(position.X, debt, profile);
        if (rule != RoomRules.NoRule)
            return CloseBy(rule);
        text.Step('o');
        return CloseChildren(profile, debt, shape, position);
    }

    private int CloseBy(char rule)
    {
        text.Step(rule);
        return OnlyItself;
    }

    private int CloseChildren(ReadOnlySpan<SweepStep> profile, long debt, int firstShape, in Position position)
    {
        if (MustStop())
            return Stop(Verdict.GaveUp);
        var shapes = box.Shapes;
        var free = box.Capacity - profile[0].Load;
        var count = PlacedCount;
        Span<SweepStep> buffer = stackalloc SweepStep[profile.Length + 1];
        var index = room.Left.NextShape(Math.Max(firstShape, box.FirstFitting(free)));
        for (; index < shapes.Length; index = room.Left.NextShape(index + 1))
        {
            ref readonly var shape = ref shapes[index];
            if (shape.Across <= position.GapBefore && stackings == position.StackingsBefore)
                break;
            var end = position.X + shape.Along;
            if (shape.Across > free || end > box.Length)
                continue;
            placed[count] = (position.X, shape);
            var childDebt = debt - (shape.Weight * room.Early(position.X, end));
            room.Take(shape.Type);
            var steps = SweepStep.Raise(profile, shape, end, buffer);
            var closesFrom = CloseAfterStart(buffer[..steps], childDebt, index, position);
            room.PutBack(shape.Type);
            if (closesFrom <= count)
                return closesFrom;
        }
        if (profile.Length == 1)
            return OnlyItself;
        return CloseAtNewPosition(
            profile[1..],
            debt,
            new Position(profile[0].End, free, position.Stackings, stackings)
        );
    }

    /// <summary>
    /// All copies have their lines. The fewest first ones that cannot be stacked close the most nodes.
    /// </summary>
    private int CloseByStacking()
    {
        for (var copies = FewestToStack; copies <= placed.Length; copies++)
        {
            var outcome = stack.Solve(placed.AsSpan(0, copies));
            budget.Spend(WorkPerByte * (stack.Steps.Count + copies));
            if (outcome == Verdict.GaveUp)
                return Stop(outcome);
            if (outcome == Verdict.Found)
                continue;
            text.Stacking(copies);
            foreach (var step in stack.Steps)
                text.Step((char)step);
            stackings++;
            return budget.Expired ? Stop(Verdict.GaveUp) : copies;
        }
        return Stop(Verdict.Found);
    }

    private bool MustStop()
    {
        openings++;
        if (openings % OpeningsPerLook != 0)
            return false;
        var written = text.Length - bytesSpent;
        bytesSpent = text.Length;
        return budget.Spend(WorkPerByte * written) || text.Length > mostBytes;
    }

    private int Stop(Verdict outcome)
    {
        verdict = outcome;
        return Everything;
    }

    /// <param name="X">The line at which copies start.</param>
    /// <param name="GapBefore">The load that was left free at the position before.</param>
    /// <param name="StackingsBefore">The count of stackings when the position before was entered.</param>
    /// <param name="Stackings">The same for this position.</param>
    private readonly record struct Position(long X, int GapBefore, long StackingsBefore, long Stackings);
}

using SppModels.Exact;
using SppModels.Primitives;

namespace SppModels.Proving;

/// <summary>
/// Searches the tree of <c>docs/proofs.md</c> for one box, and writes a step for each node. It is SMP's sweep with only
/// the rules that a checker knows.
/// </summary>
internal sealed class SweepWriter(SweepTree tree, PartStore store) : PartWriter(store)
{
    /// <summary>With fewer copies left, a subtree is searched sooner than it is looked up.</summary>
    private const int FewestLeftToKeep = 5;

    // A checker keeps so many nodes for a set, and allows a size of 16 million. Nodes that are open will still be
    // added, so new ones are refused well before.
    private const int KeptPerSet = 10;
    private const long MostKeptSize = 15_000_000;

    private readonly SweepBox box = tree.Box;
    private readonly RoomRules room = new(tree.Box);
    private readonly (long Start, SweepShape Shape)[] placed = new (long, SweepShape)[tree.Box.Copies];
    private FailureMemory memory = NewMemory();

    private int PlacedCount => box.Copies - room.Left.Count;

    protected override void CloseRoot() =>
        CloseAtNewPosition([new SweepStep(box.Length, 0, 0)], room.FirstDebt, default);

    protected override void Forget() => memory = NewMemory();

    private static FailureMemory NewMemory() => new(KeptPerSet, Heap.Cap(MostKeptSize));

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

        if (MustPause())
            return Pause();
        var keeps = isWorthKeeping && memory.HasRoomFor(set);
        Text.Step(keeps ? 'k' : 'o');
        var closesFrom = CloseChildren(profile, debt, firstShape: 0, position);
        if (keeps && Stackings == position.Stackings)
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
        if (MustPause())
            return Pause();
        Text.Step('o');
        return CloseChildren(profile, debt, shape, position);
    }

    private int CloseBy(char rule)
    {
        Text.Step(rule);
        return OnlyItself;
    }

    private int CloseChildren(ReadOnlySpan<SweepStep> profile, long debt, int firstShape, in Position position)
    {
        var shapes = box.Shapes;
        var free = box.Capacity - profile[0].Load;
        var count = PlacedCount;
        Span<SweepStep> buffer = stackalloc SweepStep[profile.Length + 1];
        var index = room.Left.NextShape(Math.Max(firstShape, box.FirstFitting(free)));
        for (; index < shapes.Length; index = room.Left.NextShape(index + 1))
        {
            ref readonly var shape = ref shapes[index];
            if (shape.Across <= position.GapBefore && Stackings == position.StackingsBefore)
                break;
            var end = position.X + shape.Along;
            if (shape.Across > free || end > box.Length || !TryEnter(index))
                continue;
            placed[count] = (position.X, shape);
            var childDebt = debt - (shape.Weight * room.Early(position.X, end));
            room.Take(shape.Type);
            var steps = SweepStep.Raise(profile, shape, end, buffer);
            var closesFrom = CloseAfterStart(buffer[..steps], childDebt, index, position);
            room.PutBack(shape.Type);
            Leave();
            if (closesFrom <= count)
                return closesFrom;
        }
        if (profile.Length == 1)
            return OnlyItself;
        TryEnter(SweepNode.MoveOn);
        var next = new Position(profile[0].End, free, position.Stackings, Stackings);
        var closesOnMovingOn = CloseAtNewPosition(profile[1..], debt, next);
        Leave();
        return closesOnMovingOn;
    }

    /// <summary>
    /// All copies have their lines. The fewest first ones that cannot be stacked close the most nodes.
    /// </summary>
    private int CloseByStacking()
    {
        for (var copies = StackProof.FewestToStack; copies <= placed.Length; copies++)
        {
            var outcome = Stack.Solve(placed.AsSpan(0, copies), box.Capacity, Budget);
            if (outcome == Verdict.GaveUp)
                return GiveUpStacking();
            if (outcome == Verdict.Found)
                continue;
            Text.Step('y', copies);
            WriteStacking();
            return copies;
        }

        // The sweep's own worker makes the layout. It finds this packing first.
        return Pause(tree.NewWorker().Search(new RangeInHand(new PathRange(Path(), PathRange.End)), Budget));
    }

    /// <param name="X">The line at which copies start.</param>
    /// <param name="GapBefore">The load that was left free at the position before.</param>
    /// <param name="StackingsBefore">The count of stackings when the position before was entered.</param>
    /// <param name="Stackings">The same for this position.</param>
    private readonly record struct Position(long X, int GapBefore, long StackingsBefore, long Stackings);
}

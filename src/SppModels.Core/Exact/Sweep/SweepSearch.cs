using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace SppModels.Exact;

/// <summary>
/// SMP's outer phase with our own rules, and with rotation. It lists the ways to give every copy a shape and a first
/// line such that no line is overloaded. At each position it chooses the shapes that start there, and then moves on to
/// the next line at which a copy ends. It searches the subtree at the end of a path, and can pause.
/// </summary>
/// <remarks>
/// <para>
/// <b>Nothing is missed.</b> Take a packing with its fuller half first (<see cref="SweepBox"/>), and push it towards
/// the start. Each copy then starts at 0 or where another ends, and the tree holds all such placements. Every rule cuts
/// only subtrees that hold no solution of the relaxation with its fuller half first, so all of those are listed.
/// </para>
/// <para>
/// For the waste bounds that is plain. The two gap rules say: "a solution here could have a copy moved back, to an
/// earlier position". That gives a solution in which more starts at that position, and such branches come earlier. So
/// these rules apply only while this search has been through those branches itself, and has found no solution since it
/// entered that position. A subtree that ends with no solution therefore has none, and is safe to remember.
/// </para>
/// </remarks>
internal sealed class SweepSearch : IOuterSearch
{
    /// <summary>As <see cref="Frontier"/>: the search goes on to whole placements.</summary>
    public const int NoFrontier = int.MaxValue;

    private const int FirstStepCapacity = 256;

    // In rough nanoseconds.
    private const long WorkPerNode = 80;
    private const long WorkPerSetSummed = 100;
    private const long WorkPerCall = 100;

    private readonly SweepBox box;
    private readonly SweepShape[] shapes;
    private readonly CopiesLeft left;
    private readonly WasteLookahead lookahead;
    private readonly SharedFailures? memory;
    private readonly SweepNode[] stack;
    private readonly SweepPosition[] positions;

    /// <summary>The profiles of the nodes on the stack, one after another.</summary>
    private SweepStep[] steps = new SweepStep[FirstStepCapacity];

    private int depth;
    private int lastPosition;

    /// <summary>The depth of the subtree's root. The search is over once the stack is lower.</summary>
    private int rootDepth;
    private long solutions;
    private long workTaken;

    public SweepSearch(SweepBox box, SmpWaste waste, SharedFailures? memory = null)
    {
        this.box = box;
        shapes = box.Shapes;
        left = new CopiesLeft(box);
        lookahead = new WasteLookahead(box, left, waste);
        this.memory = left.KeyIsExact ? memory : null;

        // Each copy adds a node, and at most one position.
        stack = new SweepNode[(2 * box.Copies) + 2];
        positions = new SweepPosition[box.Copies + 2];
        depth = -1;
    }

    /// <summary>The search stops at each new position that has so many copies placed, and skips its subtree.</summary>
    public int Frontier { get; init; } = NoFrontier;

    /// <summary>
    /// Whether the gap rules rely on branches that this search has not been through. Solutions can then be missed, so
    /// it is only for estimates and heuristics.
    /// </summary>
    public bool IsOptimistic { get; init; }

    public long Nodes { get; private set; }

    public bool IsComplete => left.Count == 0;

    public int Placed => box.Copies - left.Count;

    /// <summary>The current node's position.</summary>
    public ref readonly SweepPosition Position => ref positions[lastPosition];

    public void Begin(ReadOnlySpan<int> path)
    {
        while (depth >= 0)
            Pop();
        rootDepth = path.Length;
        PushRoot();
        foreach (var move in path)
        {
            if (!IsOptimistic)
                positions[lastPosition].SolutionsAtEntry = SweepPosition.NoCount;
            if (move == SweepNode.MoveOn)
                PushPosition(AllowanceOnMovingOn());
            else
                Start(move);
        }

        var isOpen = IsComplete || (!Position.Allowance.IsOverdrawn && IsPromising());
        if (!isOpen)
            Pop();
    }

    /// <remarks>
    /// It has not been through the earlier branches of the positions on the way, so no rule relies on those.
    /// </remarks>
    public void Seek(ReadOnlySpan<int> cursor)
    {
        Begin([]);
        for (var level = 0; level < cursor.Length && depth == level && !IsComplete; level++)
        {
            positions[lastPosition].SolutionsAtEntry = SweepPosition.NoCount;
            var move = cursor[level];
            if (level == cursor.Length - 1)
            {
                stack[level].NextShape = Math.Max(stack[level].NextShape, Math.Min(move, shapes.Length));
            }
            else if (move == SweepNode.MoveOn)
            {
                stack[level].NextShape = SweepNode.Exhausted;
                MoveOn();
            }
            else
            {
                stack[level].NextShape = move + 1;
                Start(move);
            }
        }
    }

    public int[] Cursor() => [.. Path(), stack[depth].NextShape];

    public Verdict Next(long nodes)
    {
        var limit = Nodes + nodes;
        while (depth >= rootDepth)
        {
            ref var node = ref stack[depth];
            if (node.NextShape == SweepNode.Exhausted)
            {
                Leave();
                continue;
            }
            if (IsComplete)
            {
                solutions++;
                node.NextShape = SweepNode.Exhausted;
                return Verdict.Found;
            }
            if (Nodes >= limit)
                return Verdict.GaveUp;
            var shape = NextShapeToStart(node);
            if (shape < shapes.Length)
            {
                node.NextShape = shape + 1;
                Start(shape);
                continue;
            }
            node.NextShape = SweepNode.Exhausted;
            if (MoveOn() && Placed >= Frontier)
                return StopAtFrontier();
        }
        return Verdict.None;
    }

    public long TakeWork()
    {
        var before = workTaken;
        workTaken = (WorkPerNode * Nodes) + (WorkPerSetSummed * left.SetsSummed);
        return WorkPerCall + workTaken - before;
    }

    public int[] Path()
    {
        var path = new int[depth];
        for (var level = 1; level <= depth; level++)
            path[level - 1] = stack[level].Move;
        return path;
    }

    /// <summary>The sum over the copies placed of a value for each shape.</summary>
    public float Sum(ReadOnlySpan<float> byShape)
    {
        float sum = 0;
        foreach (ref readonly var node in stack.AsSpan(1, depth))
            sum += node.Move == SweepNode.MoveOn ? 0 : byShape[node.Move];
        return sum;
    }

    /// <summary>Adds the current position to a memory, unless that has one as good. Says whether it did.</summary>
    public bool TryAddTo(SharedFailures seen)
    {
        ref readonly var node = ref stack[depth];
        if (seen.Refutes(left.Key, Position.X, node.MassNeeded, ProfileOf(node)))
            return false;
        seen.Add(left.Key, Position.X, node.MassNeeded, ProfileOf(node));
        return true;
    }

    /// <summary>Writes the solution just found, in the order of the sweep.</summary>
    public void Read(Span<(SweepShape Shape, long X)> placement)
    {
        var position = 0;
        var placed = 0;
        foreach (ref readonly var node in stack.AsSpan(1, depth))
        {
            if (node.Move == SweepNode.MoveOn)
            {
                position++;
                continue;
            }
            placement[placed] = (shapes[node.Move], positions[position].X);
            placed++;
        }
    }

    /// <summary>After a solution, skips all others that begin with the same so many copies.</summary>
    public void Abandon(int stage)
    {
        while (Placed >= stage && depth >= rootDepth)
            Pop();
    }

    /// <summary>The subtree may hold a solution, so it counts as one.</summary>
    private Verdict StopAtFrontier()
    {
        if (!IsOptimistic)
            solutions++;
        stack[depth].NextShape = SweepNode.Exhausted;
        return Verdict.Found;
    }

    private void PushRoot()
    {
        depth = 0;
        lastPosition = 0;
        steps[0] = new SweepStep(box.Length, 0, 0);
        stack[0] = new SweepNode
        {
            Move = SweepNode.MoveOn,
            EndStep = 1,
            MassNeeded = box.EarlyMass,
        };
        positions[0] = new SweepPosition
        {
            Allowance = box.Allowance,
            SolutionsAtEntry = solutions,
            SolutionsBefore = SweepPosition.NoCount,
        };
    }

    /// <summary>The next shape that may start at the node, or the number of shapes if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int NextShapeToStart(in SweepNode node)
    {
        ref readonly var position = ref positions[lastPosition];
        var step = steps[node.FirstStep];
        var free = box.Capacity - step.Load;

        // The first gap rule: a shape that fits in the gap left at the previous position could start there.
        var gap = position.SolutionsBefore == solutions ? position.GapBefore : 0;
        for (var index = left.NextShape(node.NextShape); index < shapes.Length; index = left.NextShape(index + 1))
        {
            ref readonly var shape = ref shapes[index];
            if (shape.Across <= gap)
                break;
            var end = position.X + shape.Along;
            if (shape.Across > free | end > box.Length)
                continue;

            // If more can start beside it, even all later shapes may leave too much free.
            var rest = free - shape.Across;
            if (rest >= position.LeastLoad)
            {
                var neverFilled = free - box.LoadFrom[index];
                var soonestEnd = Math.Min(position.X + box.ShortestAlong, step.End);
                if (
                    neverFilled > 0
                    && box.Waste(position.Allowance, position.X, soonestEnd, neverFilled, 0).IsOverdrawn
                )
                    break;
                return index;
            }

            // If nothing can, the waste up to the next position is known.
            var dualLacking = box.DualCapacity - step.Dual - shape.Dual;
            if (!box.Waste(position.Allowance, position.X, Math.Min(end, step.End), rest, dualLacking).IsOverdrawn)
                return index;
        }
        return shapes.Length;
    }

    /// <summary>Pushes the child in which one more copy starts at the current position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Start(int index)
    {
        Nodes++;
        ref readonly var node = ref stack[depth];
        ref readonly var shape = ref shapes[index];
        var x = positions[lastPosition].X;
        var end = x + shape.Along;
        var free = box.Capacity - steps[node.FirstStep].Load - shape.Across;
        depth++;
        ref var child = ref stack[depth];
        child.Move = index;
        child.NextShape = Math.Max(index, box.FirstFitting(free));
        child.FirstStep = node.EndStep;
        child.EndStep = AppendProfileWith(node, end, shape);
        child.MassNeeded = node.MassNeeded - (shape.Weight * box.EarlyLines(x, end));
        left.Take(shape.Type);
    }

    /// <summary>
    /// Writes, just after the node's profile, that profile with a shape up to an end. Returns its end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AppendProfileWith(in SweepNode node, long end, in SweepShape shape)
    {
        var needed = node.EndStep + (node.EndStep - node.FirstStep) + 1;
        if (needed > steps.Length)
            Array.Resize(ref steps, needed + (needed / 2));
        return node.EndStep + SweepStep.Raise(ProfileOf(node), shape, end, steps.AsSpan(node.EndStep));
    }

    /// <summary>
    /// Pushes the child in which nothing more starts at the current position, unless it is ruled out.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MoveOn()
    {
        var step = steps[stack[depth].FirstStep];
        var allowance = AllowanceOnMovingOn();
        if (allowance.IsOverdrawn | step.End == box.Length)
            return false;

        // The second gap rule: a copy that fits wholly in the gap could lie there, and not further on.
        var free = box.Capacity - step.Load;
        var mayHoldCopy = free >= Position.LeastLoad && Position.SolutionsAtEntry == solutions;
        if (mayHoldCopy && AnyCopyFits(step.End, free))
            return false;

        Nodes++;
        PushPosition(allowance);
        if (IsPromising())
            return true;
        depth--;
        lastPosition--;
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Allowance AllowanceOnMovingOn()
    {
        var step = steps[stack[depth].FirstStep];
        var dualLacking = box.DualCapacity - step.Dual;
        return box.Waste(Position.Allowance, Position.X, step.End, box.Capacity - step.Load, dualLacking);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PushPosition(Allowance allowance)
    {
        ref readonly var node = ref stack[depth];
        ref readonly var position = ref positions[lastPosition];
        var step = steps[node.FirstStep];
        depth++;
        ref var child = ref stack[depth];
        child.Move = SweepNode.MoveOn;
        child.FirstStep = node.FirstStep + 1;
        child.EndStep = node.EndStep;
        child.MassNeeded = node.MassNeeded;
        child.NextShape = box.FirstFitting(box.Capacity - steps[child.FirstStep].Load);
        lastPosition++;
        ref var next = ref positions[lastPosition];
        next.X = step.End;
        next.Allowance = allowance;
        next.GapBefore = box.Capacity - step.Load;
        next.SolutionsBefore = position.SolutionsAtEntry;
        next.SolutionsAtEntry = solutions;
    }

    /// <summary>Whether a copy left fits wholly in the room that the last positions leave before an end.</summary>
    private bool AnyCopyFits(long end, int free)
    {
        var index = left.NextShape(box.FirstFitting(free));
        for (; index < shapes.Length; index = left.NextShape(index + 1))
        {
            ref readonly var shape = ref shapes[index];
            if (shape.Across > free)
                continue;
            var from = lastPosition;
            while (end - positions[from].X < shape.Along && positions[from].GapBefore >= shape.Across)
                from--;
            if (end - positions[from].X < shape.Along || positions[from].SolutionsAtEntry != solutions)
                continue;

            // A copy that is rotated on the way to the gap must not take mass out of the first half.
            var (first, second) = box.ShapesOfType[shape.Type];
            if (end >= box.Middle || shape.Mass == Math.Max(shapes[first].Mass, shapes[second].Mass))
                return true;
        }
        return false;
    }

    /// <summary>Whether the position just pushed may lead to a solution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsPromising()
    {
        ref readonly var node = ref stack[depth];
        ref var position = ref positions[lastPosition];
        var profile = ProfileOf(node);
        AssertUpToDate(node);
        if (!lookahead.Admits(ref position, profile))
            return false;
        if (memory is null || left.Count < memory.FewestLeft)
            return true;
        return !memory.Refutes(left.Key, position.X, node.MassNeeded, profile);
    }

    /// <summary>Pops a node. A position is remembered as a failure if no solution was found under it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Leave()
    {
        ref readonly var node = ref stack[depth];
        ref readonly var position = ref positions[lastPosition];
        var isFailure = node.Move == SweepNode.MoveOn && position.SolutionsAtEntry == solutions;
        if (isFailure && memory is not null && left.Count >= memory.FewestLeft)
            memory.Add(left.Key, position.X, node.MassNeeded, ProfileOf(node));
        Pop();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Pop()
    {
        var move = stack[depth].Move;
        depth--;
        if (move == SweepNode.MoveOn)
            lastPosition--;
        else
            left.PutBack(shapes[move].Type);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<SweepStep> ProfileOf(in SweepNode node) =>
        steps.AsSpan(node.FirstStep, node.EndStep - node.FirstStep);

    /// <summary>Works out each step's load and the mass needed from the copies placed.</summary>
    [Conditional("DEBUG")]
    private void AssertUpToDate(in SweepNode node)
    {
        var placement = new (SweepShape Shape, long X)[Placed];
        Read(placement);
        foreach (var step in ProfileOf(node))
        {
            var covering = placement.Where(copy => copy.X + copy.Shape.Along >= step.End);
            Debug.Assert(step.Load == covering.Sum(copy => copy.Shape.Across));
        }
        var brought = placement.Sum(copy => copy.Shape.Weight * box.EarlyLines(copy.X, copy.X + copy.Shape.Along));
        Debug.Assert(node.MassNeeded == box.EarlyMass - brought);
    }
}

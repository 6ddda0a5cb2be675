namespace SppModels.Exact;

/// <summary>
/// The outer search of the method <c>intervals</c>, after Huang and Korf (2013). It lists the ways to give every copy a
/// shape and a canonical start such that no line is overloaded. Each decision halves the interval of the copy with the
/// most area outside its compulsory part. So a small copy is branched on only once the large ones are nearly fixed,
/// and a box that the large ones alone refute never pays for it.
/// </summary>
/// <remarks>
/// Nothing is missed. The two branches of a decision cover its node, and the <see cref="Timetable"/> removes only
/// starts that would overload a line. If the copies fit at all, they fit at <see cref="CanonicalStarts"/>, with equal
/// copies in order and the first copy in the nearer half.
/// </remarks>
internal sealed class IntervalSearch(IntervalTree tree) : IOuterSearch
{
    public const int Branches = 2;

    /// <summary>In rough nanoseconds.</summary>
    private const long WorkPerCall = 100;

    private readonly Timetable timetable = new(tree);

    /// <summary>The nodes from the root down to <see cref="Depth"/>, and spare ones below.</summary>
    private readonly List<Node> stack = [new Node(new Domains(tree))];

    /// <summary>The depth of the subtree's root. The search is over once the stack is lower.</summary>
    private int rootDepth;
    private long nodesReported;

    /// <summary>
    /// The search stops at each node that is so many decisions below its root, and skips its subtree.
    /// </summary>
    public int Frontier { get; init; } = int.MaxValue;

    public long Nodes { get; private set; }

    /// <summary>The number of decisions that lead to the current node.</summary>
    public int Depth { get; private set; } = -1;

    public bool IsComplete => stack[Depth].Shape == IntervalShape.None;

    /// <summary>The shape on which the current node branches.</summary>
    public int Loosest => stack[Depth].Shape;

    public Domains Current => At(Depth);

    /// <summary>An ancestor of the current node, or that itself.</summary>
    public Domains At(int depth) => stack[depth].Domains;

    public void Begin(ReadOnlySpan<int> path)
    {
        // The nodes that this path shares with the last are still on the stack.
        var shared = 0;
        while (shared < Math.Min(Depth, path.Length) && stack[shared + 1].Move == path[shared])
            shared++;
        rootDepth = path.Length;
        if (Depth < 0 && !(At(0).Reset() && Open(stack[0])))
            return;
        Depth = shared;
        foreach (var move in path[shared..])
            TryPush(move);
        stack[Depth].NextMove = 0;
    }

    public void Seek(ReadOnlySpan<int> cursor)
    {
        Begin([]);
        for (var level = 0; level < cursor.Length && Depth == level && !IsComplete; level++)
        {
            var isLast = level == cursor.Length - 1;
            stack[level].NextMove = Math.Min(isLast ? cursor[level] : cursor[level] + 1, Branches);
            if (!isLast && cursor[level] < Branches)
                TryPush(cursor[level]);
        }
    }

    public int[] Cursor() => [.. Path(), stack[Depth].NextMove];

    public Verdict Next(long nodes)
    {
        var limit = Nodes + nodes;
        while (Depth >= rootDepth)
        {
            var node = stack[Depth];
            if (node.NextMove == Branches)
            {
                Depth--;
                continue;
            }
            if (IsComplete || Depth - rootDepth == Frontier)
            {
                node.NextMove = Branches;
                return Verdict.Found;
            }
            if (Nodes >= limit)
                return Verdict.GaveUp;
            node.NextMove++;
            TryPush(node.NextMove - 1);
        }
        return Verdict.None;
    }

    public long TakeWork()
    {
        var work = WorkPerCall + (tree.WorkPerNode * (Nodes - nodesReported));
        nodesReported = Nodes;
        return work;
    }

    public int[] Path()
    {
        var path = new int[Depth];
        for (var level = 1; level <= Depth; level++)
            path[level - 1] = stack[level].Move;
        return path;
    }

    /// <summary>A stage is a depth.</summary>
    public void Abandon(int stage) => Depth = Math.Max(stage, rootDepth) - 1;

    /// <summary>Goes down to a child unless it is ruled out, and says whether it did.</summary>
    public bool TryPush(int move)
    {
        Nodes++;
        if (Depth + 1 == stack.Count)
            stack.Add(new Node(new Domains(tree)));
        var (parent, child) = (stack[Depth], stack[Depth + 1]);
        child.Move = move;
        child.Domains.CopyFrom(parent.Domains);
        // A solution within the top may thus overload a line. The inner phase then finds no y's.
        var leavesTop = Depth + 1 == IntervalTree.DecisionsInTop;
        if (leavesTop && !child.Domains.Profile.Lower(tree.TopCapacity - tree.Capacity))
            return false;
        if (!child.Domains.Branch(parent.Shape, isFirst: move == 0) || !Open(child))
            return false;
        Depth++;
        return true;
    }

    private bool Open(Node node)
    {
        if (!timetable.Propagate(node.Domains))
            return false;
        node.Shape = node.Domains.Loosest();
        node.NextMove = 0;
        return true;
    }

    private sealed class Node(Domains domains)
    {
        public readonly Domains Domains = domains;

        /// <summary>Which of its parent's branches it is.</summary>
        public int Move;

        /// <summary>The shape to branch on.</summary>
        public int Shape;
        public int NextMove;
    }
}

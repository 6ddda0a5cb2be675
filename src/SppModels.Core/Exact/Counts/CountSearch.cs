using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// Branch and bound on the contiguous relaxation of one box, depth first. Each decision bounds the number of a shape's
/// copies in a range of <see cref="Slots"/>. It can pause.
/// </summary>
/// <remarks>
/// Nothing is missed. The two branches of a decision cover its node, and only <see cref="Prices"/> close a node or rule
/// out a slot. Where a node's packings are their own mirror images as a set, the second branch also holds for the
/// mirrored range, since any other packing has its mirror image in the first. That is orbital branching (Ostrowski et
/// al. 2011). A node that it can neither close nor branch on is passed over, and the search then refutes nothing.
/// </remarks>
internal sealed class CountSearch
{
    private const int Branches = 2;

    /// <summary>An LP that takes more pivots is taken to cycle.</summary>
    private const int MostPivots = 5000;

    /// <summary>The rows for decisions: so many for each copy beyond its type's first, up to the most.</summary>
    private const int BoundsPerCopy = 10;
    private const int MostBounds = 100;

    private const long MostStackBytes = 64 << 20;

    /// <summary>So many noted nodes take about 50 MB, and a checker takes no deeper ones.</summary>
    private const long MostNoted = 60_000;
    private const int MostNotedDepth = 990;

    /// <summary>In rough nanoseconds, beside the pivots: a node's work for each slot.</summary>
    private const int WorkPerSlot = 15;

    private readonly Slots slots;
    private readonly DualSimplex simplex;
    private readonly Prices prices;
    private readonly Branching branching;
    private readonly List<Node> stack = [];
    private readonly int mostRows;
    private readonly long mostDepth;
    private int depth = -1;
    private long workReported;

    /// <param name="slots">The copies' places.</param>
    /// <param name="height">The box's height. It is below the sum of the copies' heights.</param>
    /// <param name="rng">Breaks the LP's ties, and so decides the tree.</param>
    public CountSearch(Slots slots, long height, Rng rng)
    {
        this.slots = slots;
        var types = slots.Problem.Types.Length;
        mostRows =
            types + slots.Lines + Math.Min(MostBounds, Branches + (BoundsPerCopy * (slots.Problem.Count - types)));
        var nodeBytes = sizeof(double) * ((mostRows * mostRows) + slots.All.Length);
        mostDepth = Heap.Cap(MostStackBytes) / nodeBytes;
        simplex = new DualSimplex(slots, mostRows, height);
        prices = new Prices(slots, mostRows, height);
        branching = new Branching(slots, simplex, new Basis(slots, mostRows));
        simplex.Start(NodeAt(0).Basis, rng);
    }

    public long Nodes { get; private set; }

    /// <summary>If it is given a list, it notes each node there. It drops the list once that is too long.</summary>
    public List<CountNode>? Noted { get; set; }

    /// <summary>Whether it has passed over no node so far.</summary>
    public bool IsExhaustive { get; private set; } = true;

    /// <summary>Goes on to the next solution, for at most so many nodes. "None" ends the search.</summary>
    public Verdict Next(long nodes, Budget budget)
    {
        var limit = Nodes + nodes;
        while (Nodes == 0 || depth >= 0)
        {
            if (depth >= 0 && stack[depth].BranchesTaken == Branches)
            {
                depth--;
                continue;
            }
            if (Nodes >= limit || budget.Expired)
                return Verdict.GaveUp;
            var isSolution = Nodes == 0 ? Open(stack[0], simplex.Solve(stack[0].Basis, MostPivots)) : Descend();
            budget.Spend(simplex.Work - workReported + (WorkPerSlot * slots.All.Length));
            workReported = simplex.Work;
            if (isSolution)
                return Verdict.Found;
        }
        return Verdict.None;
    }

    /// <summary>
    /// The x's and orientations just found, or null if the LP's rounded values do not place each copy once.
    /// </summary>
    public Layout? Placement()
    {
        var writer = new LayoutWriter(slots.Problem);
        foreach (var (index, slot) in slots.All.Index())
        {
            for (var copies = branching.CopiesIn(index); copies > 0 && writer.HasLeft(slot.Type); copies--)
                writer.Place(slot.Type, slot.X, 0, slot.Rotated);
        }
        return writer.IsComplete ? writer.Layout : null;
    }

    private Node NodeAt(int level)
    {
        if (level == stack.Count)
            stack.Add(new Node(new Basis(slots, mostRows)));
        return stack[level];
    }

    /// <summary>Takes the current node's next branch, and says whether that is a solution.</summary>
    private bool Descend()
    {
        var (parent, child) = (stack[depth], NodeAt(depth + 1));
        var choice = parent.BranchesTaken == 0 ? parent.Choice : parent.Choice.Opposite;
        var isMirrored = parent.IsSymmetric && parent.BranchesTaken > 0 && !choice.Bound.Range.IsSymmetric;
        parent.BranchesTaken++;
        child.IsSymmetric = parent.IsSymmetric && (isMirrored || choice.Bound.Range.IsSymmetric);
        child.Basis.CopyFrom(parent.Basis);
        child.Basis.Add(choice.Bound);
        if (isMirrored)
            child.Basis.Add(choice.Bound.Mirrored);
        var verdict = simplex.Solve(child.Basis, MostPivots);
        branching.Learn(choice, parent.Basis, child.Basis);
        return Open(child, verdict);
    }

    /// <summary>
    /// Pushes a node that has just been solved, if it is to be branched on. Says whether it is a solution.
    /// </summary>
    private bool Open(Node node, Verdict ofLp)
    {
        Nodes++;
        if (!prices.Admit(node.Basis, simplex))
        {
            Note(firstBranch: null);
            return false;
        }
        var mayBranch = ofLp == Verdict.Found && node.Basis.HasRoom && depth < mostDepth;
        prices.RuleOutDear(node.Basis);
        if (mayBranch && branching.Choose(node.Basis) is { } choice)
        {
            Note(choice.Bound);
            (node.Choice, node.BranchesTaken) = (choice, 0);
            depth++;
            return false;
        }
        IsExhaustive = false;
        return mayBranch;
    }

    private void Note(CountBound? firstBranch)
    {
        if (Nodes > Heap.Cap(MostNoted) || depth >= MostNotedDepth)
            Noted = null;
        Noted?.Add(prices.Noted(firstBranch));
    }

    private sealed class Node(Basis basis)
    {
        public readonly Basis Basis = basis;

        /// <summary>Whether the mirror image of each of its packings is one of them too.</summary>
        public bool IsSymmetric = true;
        public Branching.Choice Choice;
        public int BranchesTaken;
    }
}

namespace SppModels.Checking;

/// <summary>
/// Walks a sweep's tree. It lists each node's children itself, and the text only says how each is closed.
/// </summary>
internal sealed class SweepCheck(ProofText text, Sweep sweep)
{
    /// <summary>So many fit the key of a set, and the stack.</summary>
    private const int MostCopies = 128;

    /// <summary>What a closed node returns, unless a stacking step also closes nodes above it.</summary>
    private const int OnlyItself = int.MaxValue;

    /// <summary>What it returns at the end of a walk, which closes all nodes above it.</summary>
    private const int Everything = 0;

    private readonly Claim claim = sweep.Claim;
    private readonly Remainder left = new(sweep);
    private readonly KeptNodes kept = new(text);
    private readonly List<(long Start, Form Form)> placed = [];

    /// <summary>The steps y, &lt; and &gt; so far. They alone can close a node that has a completion.</summary>
    private long stackings;

    /// <summary>Null in version 1, whose tree is walked once and whole.</summary>
    private Walk? walk;

    /// <summary>Reads the steps that close the root. The nodes that earlier walks have kept still count.</summary>
    public void Run(Walk? partial)
    {
        walk = partial;
        stackings = 0;
        var debt = sweep.HalvesByWeight ? left.Mass : left.Area;
        Close(new ProofNode(0, [new LineRun(claim.Lines, 0, 0)], debt), firstForm: 0, default);
    }

    /// <summary>
    /// Reads the steps of a node. All nodes above it with as many copies as it returns are closed too.
    /// </summary>
    private int Close(in ProofNode node, int firstForm, Gap gap)
    {
        var step = text.Step();
        if (step == 'y')
            return CloseByStacking();
        if (step is '<' or '>' && walk is not null)
        {
            walk.LeaveToOthers(step);
            stackings++;
            return step == '>' ? Everything : OnlyItself;
        }
        if (step is 'o' or 'k')
            return Open(node, firstForm, gap, keep: step == 'k');
        var holds = step switch
        {
            'a' or 'w' or 'h' => left.LacksRoom(node, step, withSums: false),
            'A' or 'W' or 'H' => left.LacksRoom(node, char.ToLowerInvariant(step), withSums: true),
            'n' => left.HasCopyWithNoPlace(node),
            >= '0' and <= '9' => kept.Covers(left.Key, step - '0', node),
            _ => throw text.Fault("this is no step"),
        };
        return holds ? OnlyItself : throw text.Fault($"rule '{step}' does not close this node");
    }

    private int CloseByStacking()
    {
        var copies = (int)text.Number("the number of copies to stack", 1, placed.Count);
        new StackCheck(text, placed[..copies], claim.Capacity).Run();
        stackings++;
        return copies;
    }

    private int Open(in ProofNode node, int firstForm, Gap gap, bool keep)
    {
        text.Require(left.Count > 0, "all copies are placed, so this node cannot be opened");
        text.Require(left.Count + placed.Count <= MostCopies, "a tree is over the limit of 128 copies");
        text.Require(!keep || firstForm == 0, "a node that leaves out some forms cannot be kept");
        var stackingsBefore = stackings;
        var closesFrom = CloseChildren(node, firstForm, gap);
        if (keep && stackings == stackingsBefore)
            kept.Add(left.Key, node);
        return closesFrom <= placed.Count ? closesFrom : OnlyItself;
    }

    private int CloseChildren(in ProofNode node, int firstForm, Gap gap)
    {
        var free = claim.Capacity - node.Runs[0].Load;
        Span<LineRun> buffer = stackalloc LineRun[node.Runs.Length + 1];
        for (var index = firstForm; index < sweep.Forms.Length; index++)
        {
            var form = sweep.Forms[index];
            var end = node.Position + form.Length;
            var fitsGap = form.Load <= gap.Free && stackings == gap.StackingsAtLastPosition;
            if (form.Load > free || end > claim.Lines || !left.Has(form) || fitsGap)
                continue;
            var perLine = sweep.HalvesByWeight ? form.Weight : form.Load;
            var debt = node.Debt - Math.BigMul(perLine, left.Early(node.Position, end));
            left.Change(form.Kind, -1);
            placed.Add((node.Position, form));
            walk?.Enter(decision: 0, index);
            var closesFrom = Close(
                new ProofNode(node.Position, Raised(node.Runs, form, end, buffer), debt),
                index,
                gap
            );
            walk?.Leave();
            placed.RemoveAt(placed.Count - 1);
            left.Change(form.Kind, +1);
            if (closesFrom <= placed.Count)
                return closesFrom;
        }
        if (node.Runs.Length == 1)
            return OnlyItself;
        var next = new ProofNode(node.Runs[0].End, node.Runs[1..], node.Debt);
        walk?.Enter(decision: 0, sweep.Forms.Length);
        var closesOnMovingOn = Close(next, firstForm: 0, new Gap(free, gap.StackingsAtThisPosition, stackings));
        walk?.Leave();
        return closesOnMovingOn;
    }

    /// <summary>The runs with a form added on all lines before an end.</summary>
    private static Span<LineRun> Raised(ReadOnlySpan<LineRun> runs, Form form, long end, Span<LineRun> buffer)
    {
        var count = 0;
        var start = long.MinValue;
        foreach (var run in runs)
        {
            if (start < end)
                buffer[count++] = new LineRun(Math.Min(run.End, end), run.Load + form.Load, run.Weight + form.Weight);
            if (run.End > end)
                buffer[count++] = run;
            start = run.End;
        }
        return buffer[..count];
    }

    /// <summary>The load left free at the last position, and the stacking steps before that one and this.</summary>
    private readonly record struct Gap(long Free, long StackingsAtLastPosition, long StackingsAtThisPosition);
}

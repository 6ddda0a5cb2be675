namespace SppModels.Checking;

/// <summary>Walks a tree of intervals. The text gives each decision, and the check narrows each node itself.</summary>
internal sealed class IntervalCheck(ProofText text, Claim claim, NormalStarts normal)
{
    private const int MostDepth = 2200;

    /// <summary>What a closed node returns, unless its step also closes nodes above it.</summary>
    private const int OnlyItself = int.MaxValue;

    private const string Decisions = "flg";

    /// <summary>By depth.</summary>
    private readonly List<IntervalNode> nodes = [new IntervalNode(text, claim, normal)];

    private int Options => nodes[0].Options.Length;

    public void Run(Walk walk) => Close(depth: 0, walk);

    /// <summary>
    /// Reads the steps of a node. All nodes above it, up to the depth that it returns, are closed too.
    /// </summary>
    private int Close(int depth, Walk walk)
    {
        var step = text.Step();
        if (step is '<' or '>')
        {
            walk.LeaveToOthers(step);
            return step == '>' ? 0 : OnlyItself;
        }
        nodes[depth].Narrow();
        if (step == 'y')
            return CloseByStacking(depth);
        if (step != 'x')
            return Open(step, depth, walk);
        text.Require(nodes[depth].IsEmpty, "rule 'x' does not close this node");
        return OnlyItself;
    }

    private int Open(char step, int depth, Walk walk)
    {
        text.Require(Decisions.Contains(step), "this is no step");
        text.Require(depth < MostDepth, "the tree is over the limit of 2,200 levels");
        var option = (int)text.Number("an option", 0, Options - 1);
        var line = step == 'f' ? 0 : text.Number("a line", 0, claim.Lines);
        var decision = (((line * Options) + option) * Decisions.Length) + Decisions.IndexOf(step);
        if (nodes.Count == depth + 1)
            nodes.Add(new IntervalNode(text, claim, normal));
        var child = nodes[depth + 1];
        for (var branch = 0; branch < 2; branch++)
        {
            child.CopyFrom(nodes[depth]);
            ref var decided = ref child.Options[option];
            if ((step, branch) is ('f', 0))
                child.RuleOutOthers(option);
            else if (step == 'f')
                decided.Latest = -1;
            else if ((step, branch) is ('l', 0) or ('g', 1))
                decided.Latest = Math.Min(decided.Latest, line);
            else
                decided.Earliest = Math.Max(decided.Earliest, line + 1);
            walk.Enter(decision, branch);
            var closesFrom = Close(depth + 1, walk);
            walk.Leave();
            if (closesFrom <= depth)
                return closesFrom;
        }
        return OnlyItself;
    }

    /// <summary>A packing stays one when its copies are cut down to some of their compulsory parts.</summary>
    private int CloseByStacking(int depth)
    {
        var closed = (int)text.Number("a depth", 0, depth);
        var parts = new List<(long Start, Form Form)>();
        var listed = new HashSet<int>();
        for (var left = text.Number("the number of copies to stack", 1, Options); left > 0; left--)
        {
            var option = (int)text.Number("an option", 0, Options - 1);
            var start = text.Number("a line", 0, claim.Lines);
            var end = text.Number("a line", start + 1, claim.Lines);
            text.Require(listed.Add(option), "an option is stacked twice");
            text.Require(nodes[closed].Covers(option, start, end), "these lines are not compulsory");
            parts.Add((start, new Form(Kind: 0, end - start, nodes[0].Options[option].Form.Load, Weight: 0)));
        }
        new StackCheck(text, parts, claim.Capacity).Run();
        return closed;
    }
}

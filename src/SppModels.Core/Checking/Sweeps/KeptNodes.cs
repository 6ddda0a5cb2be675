namespace SppModels.Checking;

/// <summary>For each set of copies left, the latest few nodes that are known to have no completion.</summary>
internal sealed class KeptNodes(ProofText text, long mostSize = KeptNodes.MostSize)
{
    private const int PerSet = 10;

    // A node's size is its runs and a constant. The limit is about 400 MB.
    private const int SizeOfNode = 8;
    private const long MostSize = 16_000_000;

    private readonly Dictionary<UInt128, List<(long Position, LineRun[] Runs, Int128 Debt)>> bySet = [];
    private long size;

    public void Add(UInt128 set, in ProofNode node)
    {
        if (!bySet.TryGetValue(set, out var nodes))
            bySet[set] = nodes = [];
        if (nodes.Count == PerSet)
        {
            size -= SizeOfNode + nodes[0].Runs.Length;
            nodes.RemoveAt(0);
        }
        nodes.Add((node.Position, node.Runs.ToArray(), node.Debt));
        size += SizeOfNode + node.Runs.Length;
        text.Require(size <= mostSize, "the kept nodes are over the limit");
    }

    /// <summary>Whether each completion of a node would be one of a kept node, which is counted back from 0.</summary>
    public bool Covers(UInt128 set, int age, in ProofNode node)
    {
        if (!bySet.TryGetValue(set, out var nodes) || age >= nodes.Count)
            return false;
        var (position, runs, debt) = nodes[^(age + 1)];
        if (position > node.Position || debt > Int128.Max(0, node.Debt))
            return false;

        // Loads only fall from line to line, so it is enough to compare them on the last line of each kept run.
        var own = 0;
        foreach (var run in runs)
        {
            while (node.Runs[own].End < run.End)
                own++;
            if (run.End > node.Position && run.Load > node.Runs[own].Load)
                return false;
        }
        return true;
    }
}

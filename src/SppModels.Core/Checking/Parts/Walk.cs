namespace SppModels.Checking;

/// <summary>
/// One way down and through a tree, which may leave its first and its last nodes to other walks. It shows that no
/// packing's path lies from its start up to its end.
/// </summary>
internal sealed class Walk(ProofText text)
{
    /// <summary>A move is a decision times this, plus a branch.</summary>
    private const int MostBranches = 512;

    private readonly List<long> path = [];

    /// <summary>It sorts after every path.</summary>
    public static long[] Finish { get; } = [long.MaxValue];

    public long[] Start { get; private set; } = [];

    public long[] End { get; private set; } = Finish;

    /// <summary>
    /// Whether one path is no later than another. Where they part, both must have made the same decision.
    /// </summary>
    public static bool IsNoLater(long[] path, long[] other)
    {
        var level = path.CommonPrefixLength(other);
        if (level == path.Length || other == Finish)
            return true;
        if (level == other.Length)
            return false;
        return path[level] / MostBranches == other[level] / MostBranches && path[level] < other[level];
    }

    public static string Describe(long[] path) =>
        path.Length == 0 ? "the root" : "the path " + string.Join(',', path.Select(move => move % MostBranches));

    /// <param name="decision">How the node is divided, if the text says that. It is below 2⁵³.</param>
    /// <param name="branch">Which of its children this is.</param>
    public void Enter(long decision, int branch) => path.Add((decision * MostBranches) + branch);

    public void Leave() => path.RemoveAt(path.Count - 1);

    /// <summary>The step &lt;, after whose node it starts, or &gt;, at whose node it ends.</summary>
    public void LeaveToOthers(char step)
    {
        text.Require(path.Count > 0, "a walk must open the root");
        if (step == '<')
            Start = [.. path[..^1], path[^1] + 1];
        else
            End = [.. path];
    }
}

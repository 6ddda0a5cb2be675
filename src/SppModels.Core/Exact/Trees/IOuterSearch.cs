namespace SppModels.Exact;

/// <summary>A depth-first search of the subtree at the end of a path in an <see cref="ITree"/>. It can pause.</summary>
internal interface IOuterSearch
{
    long Nodes { get; }

    /// <summary>Whether all copies have their places at the current node.</summary>
    bool IsComplete { get; }

    /// <summary>
    /// Goes to the end of a path that a search of the same tree has given, or to the root if it is empty.
    /// </summary>
    void Begin(ReadOnlySpan<int> path);

    /// <summary>
    /// Goes to a <see cref="Cursor"/> or a path of the same tree. It then searches all of the tree from there on.
    /// </summary>
    void Seek(ReadOnlySpan<int> cursor);

    /// <summary>
    /// Once <see cref="Next"/> has given up: the current path and the next move. All that sorts before it has been
    /// searched.
    /// </summary>
    int[] Cursor();

    /// <summary>Goes on to the next solution or the next node of its frontier, for at most so many nodes.</summary>
    Verdict Next(long nodes);

    /// <summary>The work since this was last called, in rough nanoseconds.</summary>
    long TakeWork();

    /// <summary>The moves that lead to the current node. Paths sort in the order of the search.</summary>
    int[] Path();

    /// <summary>
    /// After a solution, skips all others that agree with it up to a stage of the <see cref="InnerPhase"/>.
    /// </summary>
    void Abandon(int stage);
}

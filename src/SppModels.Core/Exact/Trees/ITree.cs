using SppModels.Primitives;

namespace SppModels.Exact;

/// <summary>
/// One way to decide a box in two phases. An outer search gives each copy its place on one axis, such that no line
/// across that axis is overloaded. The <see cref="InnerPhase"/> then looks for the other coordinates.
/// </summary>
internal interface ITree
{
    Target Target { get; }

    /// <summary>The method that gets the credit for it.</summary>
    string Method { get; }

    /// <summary>The direction of its outer search.</summary>
    SweepKind Kind { get; }

    /// <summary>The time of one of its nodes, in nodes of a sweep.</summary>
    double NodeCost { get; }

    /// <summary>The same for a node of its inner phase.</summary>
    double InnerNodeCost { get; }

    /// <summary>The share of the nodes of an estimate that a search visits.</summary>
    double ShareVisited { get; }

    /// <summary>
    /// The numbers that decide what a path means. Under the same rules of branching, two trees that agree in them give
    /// the same nodes the same paths.
    /// </summary>
    IEnumerable<long> Numbering { get; }

    /// <summary>A search that stops at the roots of the subtrees which threads take.</summary>
    IOuterSearch NewTop();

    TreeWorker NewWorker();

    TreeEstimate NewEstimate(Rng rng);

    /// <summary>Whether it can go on from another tree: a subtree with no packing there then has none here.</summary>
    bool IsWithin(ITree other);

    /// <summary>Is told before any search that it will go on from a tree that it is within.</summary>
    void GoOnFrom(ITree higher) { }
}

using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>One thread's search of a tree, one range at a time.</summary>
internal interface IRangeWorker
{
    /// <summary>
    /// Moves the range's cursor on until it is past the end, the budget expires, or it finds a packing of the tree's
    /// target. The cursor moves only past what is decided.
    /// </summary>
    Layout? Search(RangeInHand range, Budget budget);

    /// <summary>Is told that it gets no further range for now.</summary>
    void Rest() { }
}

using SppModels.Search;

namespace SppModels.Exact;

/// <summary>A node of a <see cref="CountSearch"/>, as a proof needs it.</summary>
/// <param name="LinePrices">By the x of the line. Those of 0 are left out.</param>
/// <param name="BoundPrices">The same by the bound's place among those that have a row.</param>
/// <param name="FirstBranch">Null if the prices close it.</param>
internal sealed record CountNode((int, long)[] LinePrices, (int, long)[] BoundPrices, CountBound? FirstBranch);

/// <summary>A whole tree of counts, with its nodes in the order of the search.</summary>
internal sealed record CountArgument(long Height, Slots Slots, IReadOnlyList<CountNode> Nodes) : Argument(Height);

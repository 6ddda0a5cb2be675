using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// All that an <see cref="AssemblySearch"/> has kept, and each type's dual values as it lies and rotated.
/// </summary>
internal sealed record AssemblyArgument(
    long BoxHeight,
    Problem Problem,
    IReadOnlyList<Assembly> Kept,
    (long Lying, long Rotated)[] Weights
) : Argument(BoxHeight);

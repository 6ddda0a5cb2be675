using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>A bound for two stages: by a weight for each type, or by counting levels if there are none.</summary>
internal sealed record LevelArgument(long Height, Problem Problem, long[]? Weights) : Argument(Height);

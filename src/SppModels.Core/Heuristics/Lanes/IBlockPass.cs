using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>One pass over an order, which piles up blocks that leave ever fewer copies.</summary>
internal interface IBlockPass
{
    bool IsFinished { get; }

    /// <summary>Goes a step further, and returns the best stack there, if it has one.</summary>
    BlockStack? NextStage(Budget budget);
}

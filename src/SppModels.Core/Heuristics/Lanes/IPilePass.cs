using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>One pass over an order, which piles up blocks that leave ever fewer copies.</summary>
internal interface IPilePass
{
    bool IsFinished { get; }

    /// <summary>Goes a step further, and returns the best pile there, if it has one.</summary>
    Pile? NextStage(Budget budget);
}

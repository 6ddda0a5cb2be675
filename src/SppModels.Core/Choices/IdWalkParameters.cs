using System.ComponentModel.DataAnnotations;

namespace SppModels;

/// <summary>ID Walk's greedy rules, by the paper's names.</summary>
public enum IdWalkGreedy
{
    /// <summary>One of the others, drawn for each move.</summary>
    Random,

    /// <summary>Bottom-left fill, by decreasing width.</summary>
    Blfw,

    /// <summary>Bottom-left fill, by decreasing height.</summary>
    Blfh,

    /// <summary>Bottom-left fill, by decreasing area.</summary>
    Blfs,

    /// <summary>Best fit, by decreasing width.</summary>
    Bfw,

    /// <summary>Best fit, by decreasing height.</summary>
    Bfh,

    /// <summary>Best fit, by decreasing area.</summary>
    Bfs,
}

/// <summary>The parameters of <see cref="MethodNames.IdWalk"/>.</summary>
public sealed class IdWalkParameters : MethodParameters
{
    /// <summary>The worse neighbours seen before the best of them is taken. 0 tunes it.</summary>
    [Range(0, int.MaxValue)]
    public int MaxNeighbors { get; init; }

    /// <summary>The length of the first tuning walks. Each round is four times as long.</summary>
    [Range(1, int.MaxValue)]
    public int TuningMoves { get; init; } = 200;

    /// <summary>The length of the first long walk. Each round is four times as long.</summary>
    [Range(1, int.MaxValue)]
    public int WalkMoves { get; init; } = 10_000;

    /// <summary>The greedy rule that puts back the copies which a move displaces.</summary>
    public IdWalkGreedy Greedy { get; init; }

    /// <summary>At which end of its hole best fit puts a copy. With all, one is drawn for each move.</summary>
    public GapPolicy Policy { get; init; }
}

using System.Collections.ObjectModel;

namespace SppModels;

/// <summary>How to look for packings.</summary>
public sealed record SolveOptions : RunOptions
{
    /// <summary>The solver behind <c>milp</c>: <c>sat</c> (the default), <c>scip</c> or <c>cbc</c>. Behind <c>contiguous</c>: <c>sat</c> (the default) or <c>scip</c>.</summary>
    public string? Backend { get; init; }

    /// <summary>The heuristic that runs before a model is built. The default is <c>skyline</c>.</summary>
    public string? WarmStart { get; init; }

    /// <summary>A packing of the same instance to start from. The result is no higher.</summary>
    public Packing? Start { get; init; }

    /// <summary>Values for the method's own parameters, by the names in the manual.</summary>
    public IReadOnlyDictionary<string, string> Parameters { get; init; } = ReadOnlyDictionary<string, string>.Empty;
}

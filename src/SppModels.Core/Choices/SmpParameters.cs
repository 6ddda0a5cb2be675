using System.ComponentModel.DataAnnotations;

namespace SppModels;

/// <summary>The directions in which SMP bounds the waste.</summary>
public enum SmpWaste
{
    /// <summary>By columns and by rows.</summary>
    Both,

    /// <summary>By columns only.</summary>
    Vertical,

    /// <summary>Not at all.</summary>
    Off,
}

/// <summary>The axis whose positions SMP's outer phase chooses.</summary>
public enum SmpAxis
{
    /// <summary>Both are tried, and the first to finish answers.</summary>
    Both,

    /// <summary>Across the strip, as in the paper.</summary>
    X,

    /// <summary>Along the strip.</summary>
    Y,
}

/// <summary>The order in which SMP tries heights.</summary>
public enum SmpStrategy
{
    /// <summary>Upwards from the bound.</summary>
    Increase,

    /// <summary>Downwards from the best packing.</summary>
    Decrease,
}

/// <summary>The rules that SMP searches by.</summary>
public enum SmpRules
{
    /// <summary>The paper's and ours, with rotation.</summary>
    All,

    /// <summary>The paper's procedure as printed, for comparisons with its tables. No item may rotate.</summary>
    Paper,

    /// <summary>The paper's kinds of pruning in our quicker tree, on both axes and all threads.</summary>
    Quick,
}

/// <summary>The parameters of <see cref="MethodNames.Smp"/>.</summary>
public sealed class SmpParameters : MethodParameters
{
    /// <summary>Whether our own rules are added to the paper's.</summary>
    public SmpRules Rules { get; init; }

    /// <summary>The directions in which waste is bounded.</summary>
    public SmpWaste Waste { get; init; }

    /// <summary>
    /// The axis of the outer phase. One can be a thousand times quicker, so both are tried by default.
    /// </summary>
    public SmpAxis Axis { get; init; }

    /// <summary>Whether failures are remembered.</summary>
    public bool Memory { get; init; } = true;

    /// <summary>The cap on that memory, in megabytes. At the cap the search goes on.</summary>
    [Range(0, int.MaxValue)]
    public int MemoryMb { get; init; } = 512;

    /// <summary>How many dual feasible functions are checked at each node. Any chooses the paper's procedure.</summary>
    [Range(0, 16)]
    public int Dff { get; init; }

    /// <summary>Whether heights are tried upwards from the bound, or downwards from the best packing.</summary>
    public SmpStrategy Strategy { get; init; }
}

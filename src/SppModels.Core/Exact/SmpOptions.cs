using SppModels.Search;

namespace SppModels.Exact;

/// <summary>The directions in which SMP bounds the waste.</summary>
internal enum WasteBounds
{
    Both,
    Vertical,
    Off,
}

/// <summary>The axis whose positions SMP's outer phase chooses.</summary>
internal enum OuterAxis
{
    /// <summary>Both are searched in turn, and the first to finish answers.</summary>
    Both,
    X,
    Y,
}

/// <summary>The parts of SMP that can be switched.</summary>
internal sealed record SmpOptions
{
    public WasteBounds Waste { get; init; }

    public OuterAxis Axis { get; init; }

    /// <summary>The cap on the memory of failures, over all threads. 0 switches it off.</summary>
    public long MemoryBytes { get; init; } = 512L << 20;

    /// <summary>How many dual feasible functions are checked in each direction.</summary>
    public int Scales { get; init; }

    /// <summary>Whether the box gets all reductions, on both axes, and not only the paper's opening simplification.</summary>
    public bool Tightens { get; init; }

    /// <summary>The first node limit of the vertical search, or null for one that suits the number of copies.</summary>
    public long? FirstInnerLimit { get; init; }

    public static SmpOptions Read(Parameters parameters) => new()
    {
        Waste = Enum.Parse<WasteBounds>(parameters.Choice("waste", "both", "vertical", "off"), ignoreCase: true),
        Axis = Enum.Parse<OuterAxis>(parameters.Choice("axis", "both", "x", "y"), ignoreCase: true),
        MemoryBytes = ((long)parameters.Integer("memory-mb", 512, 0) << 20) * (parameters.Switch("memory", true) ? 1 : 0),
        Scales = parameters.Integer("dff", 0, 0, 16),
    };
}

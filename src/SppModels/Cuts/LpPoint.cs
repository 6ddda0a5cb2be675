using SppModels.Problems;

namespace SppModels.Cuts;

/// <summary>A solution of the linear relaxation, with the sizes that a cut family needs.</summary>
public sealed class LpPoint
{
    private readonly Func<Variable, double> value;

    internal LpPoint(CutContext context, long heightLimit, Func<Variable, double> value)
    {
        Context = context;
        HeightLimit = heightLimit;
        this.value = value;
    }

    /// <summary>The number of copies.</summary>
    public int Count => Problem.Count;

    /// <summary>W.</summary>
    public long StripWidth => Problem.Width;

    /// <summary>The model holds only packings that are at most this high.</summary>
    public long HeightLimit { get; }

    internal CutContext Context { get; }

    internal Problem Problem => Context.Problem;

    internal IEnumerable<int> Copies => Enumerable.Range(0, Count);

    /// <summary>
    /// A copy's width. For one that may rotate it is the shorter side, so that a cut made for fixed items stays valid.
    /// </summary>
    public long Width(int copy) => Problem.LeastWidth(copy);

    /// <summary>A copy's height. For one that may rotate it is the shorter side.</summary>
    public long Height(int copy) => Problem.H[copy];

    /// <summary>The value of a variable at this point.</summary>
    public double Value(Variable variable) => value(variable);
}

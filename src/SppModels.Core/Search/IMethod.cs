using SppModels.Problems;

namespace SppModels.Search;

/// <summary>
/// A heuristic, an exact method or both. It tells the incumbent what it finds, and returns nothing.
/// </summary>
internal interface IMethod
{
    string Name { get; }

    /// <summary>Whether it is given the reduced problem. A paper's method gets the instance as it is.</summary>
    bool WantsReductions => false;

    /// <summary>
    /// The constraints under which its packings and bounds are valid. It is never run under any other.
    /// </summary>
    ConstraintKinds Obeys => ConstraintKinds.FreeCuts;

    /// <summary>
    /// Whether it searches a given box even if a bound or the first packing has decided it, for the counts.
    /// </summary>
    bool SearchesEveryBox => false;

    /// <summary>Why it cannot run on the incumbent's problem, or null if it can.</summary>
    string? Refusal(Incumbent best) => null;

    /// <summary>
    /// Works until it has nothing more to try or the budget expires, which it does once the question is settled.
    /// </summary>
    void Run(Incumbent best, Budget budget);

    /// <summary>
    /// The same for the search for boxes, which runs it on one after another. Nearly all of those do not fit.
    /// </summary>
    IMethod ForManyBoxes() => this;

    /// <summary>Figures of the final packing that the method's paper reports, for the result's statistics.</summary>
    IEnumerable<(string Name, double Value)> Measures(Packing packing) => [];
}

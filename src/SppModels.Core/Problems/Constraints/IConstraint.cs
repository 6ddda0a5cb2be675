namespace SppModels.Problems;

/// <summary>
/// A condition on packings, beyond lying in the strip with no overlap. It only takes packings away, so every bound of
/// the problem without it holds. It speaks of copies by their indexes, and its <c>ToString</c> is what messages call
/// it, as in "cts cannot run with …".
/// </summary>
internal interface IConstraint
{
    ConstraintKinds Kind { get; }

    /// <summary>
    /// Whether the optimum stays the same when sizes are scaled or lifted and wide copies are laid on the floor.
    /// </summary>
    bool AllowsReductions => false;

    /// <summary>How a packing breaks it, in the words of a message, or null if it does not.</summary>
    /// <param name="copies">Each copy's place. They lie in the strip and do not overlap.</param>
    /// <param name="describe">Gives what a message calls a copy.</param>
    string? FindFault(PlacedCopies copies, Func<int, string> describe);

    /// <summary>The same condition on a problem of only these copies, numbered in this order.</summary>
    IConstraint For(int[] copies);

    /// <summary>
    /// Changes the quick packing that every run starts from, so that it meets the condition. That packing is in
    /// shelves, or among obstacles a skyline's. This runs with no clock, so it must take near-linear time.
    /// </summary>
    void Repair(Problem problem, Layout first) { }
}

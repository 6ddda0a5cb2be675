namespace SppModels.Search;

/// <summary>
/// A search that can pause, so that a scheduler can share the threads among several. It tells its incumbent what it
/// finds. One thread at a time calls it, unless it says otherwise.
/// </summary>
internal interface ISubsolver
{
    /// <summary>
    /// Whether a turn would do anything just now. It must be quick, and is asked while no turn is running.
    /// </summary>
    bool HasWork => true;

    /// <summary>Goes on from where it last stopped, until the slice expires or it has no work.</summary>
    /// <param name="slice">The turn.</param>
    /// <param name="whole">The run. A step that cannot pause goes on until this expires.</param>
    void Advance(Budget slice, Budget whole);
}

namespace SppModels.Formulations;

/// <summary>
/// The packings that a model leaves out because it keeps one that is as low. That holds only while nothing else is
/// asked of a packing.
/// </summary>
[Flags]
internal enum Pruning
{
    None = 0,

    /// <summary>Mirror images, and other orders of equal copies: see <see cref="Views.Symmetry"/>.</summary>
    Symmetry = 1,

    /// <summary>Those that are not pushed down and left. Only CP-SAT's model of a plain strip has this.</summary>
    Positions = 2,

    /// <summary>
    /// In the MILP, the solutions that say of a pair less than is true: that it is not stacked, though it is. Each
    /// packing stays, but no longer in many branches of the tree.
    /// </summary>
    Understatements = 4,

    All = Symmetry | Positions | Understatements,
}

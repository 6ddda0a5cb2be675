using SppModels.Views;

namespace SppModels.Search;

/// <summary>
/// What a search has noted while it refuted a height. A proof file is made from it with no further search.
/// </summary>
/// <param name="Height">The height, of the problem of the incumbent that holds it.</param>
internal abstract record Argument(long Height)
{
    /// <summary>
    /// A scale is brought down to this capacity for a proof, which keeps a checker's knapsack within its limits.
    /// </summary>
    public const int MostWeight = 1 << 18;

    /// <summary>The way from that problem to the search's own. Before each, some copies may be left out.</summary>
    public IReadOnlyList<Reduction> Reductions { get; init; } = [];

    /// <summary>The same for the problem of which this is a view, or null if a proof cannot follow that view.</summary>
    public Argument? Before(IView view) =>
        view switch
        {
            Reduction reduction => this with
            {
                Height = reduction.Restore(Height + 1) - 1,
                Reductions = [reduction, .. Reductions],
            },
            Subset or Relaxation => this,
            _ => null,
        };
}

internal sealed record RefutationArgument(Refutation Refutation) : Argument(Refutation.Height);

using SppModels.Search;
using SppModels.Views;

namespace SppModels.Checkpoints;

/// <summary>Runs the user's method under a <see cref="Checkpoint"/>, for a while at a time.</summary>
internal sealed class MethodTurns(IMethod method, Incumbent best, Checkpoint checkpoint, Shard shard)
{
    /// <summary>Whether it has ended before its time, and so has nothing more to give.</summary>
    public bool IsThrough { get; private set; }

    /// <summary>
    /// The reduced problem if the method wants that, unless the best packing is none of the lifted items'.
    /// </summary>
    public Incumbent NewView()
    {
        if (!method.WantsReductions)
            return best;
        var reduction = Reduction.Of(best.Problem);
        var reduced = best.Through(reduction);
        if (reduction.Reduce(best.Layout) is { } layout)
            reduced.Offer(layout, best.HeightMethod);
        reduced.OfferBound(reduction.Reduce(best.ExactBound - 1) + 1, best.BoundMethod);
        var losesPacking = reduction.Restore(reduced.Height) > best.Height && best.HeightMethod != MethodNames.Shelf;
        return losesPacking ? best : reduced;
    }

    /// <summary>Each turn has a seed of its own, so that it repeats neither the last nor another shard's.</summary>
    public void Take(Budget turn)
    {
        var stream = shard.Number - 1 + (shard.Count * (long)Math.Ceiling(checkpoint.MethodSeconds));
        var view = NewView();
        turn = turn.WithSeed(unchecked(turn.Seed + stream)).Until(() => view.IsSettled);
        checkpoint.Begin(method: true);
        if (!turn.Expired)
            method.Run(view, turn);
        IsThrough = !turn.Expired || view.IsSettled;
        checkpoint.Begin();
    }
}

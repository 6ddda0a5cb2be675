namespace SppModels.Exact;

/// <summary>
/// Which kind of tree decided the last box. Boxes that follow one another are alike, so that kind gets a head start in
/// the next <see cref="Race"/>. If it ends within that, no other tree is started or estimated.
/// </summary>
internal sealed class Precedent
{
    /// <summary>The head start is so many times the most that a box has cost.</summary>
    private const double Growth = 2;

    /// <summary>
    /// It has at most so many nodes. The limit grows whenever an interval search overruns it and still beats the
    /// others. That of a sweep does not, since the better axis for a sweep changes from box to box.
    /// </summary>
    private const double MostNodes = 300_000;
    private const double StreakGrowth = 8;

    /// <summary>A box that is decided sooner than this says little about the next.</summary>
    private const double LeastNodes = 5000;

    private (string Method, bool IsAlongLongerSide)? kind;
    private double dearest;
    private double mostNodes = MostNodes;

    public double HeadStartOf(ITree tree) => KindOf(tree) == kind ? Math.Min(Growth * dearest, mostNodes) : 0;

    public void Learn(Candidate winner)
    {
        if (kind is not null && winner.Spent < LeastNodes)
            return;
        if (kind != KindOf(winner.Tree))
            mostNodes = MostNodes;
        else if (winner is { Tree: IntervalTree, Estimate.Passes: > 0 })
            mostNodes *= StreakGrowth;
        kind = KindOf(winner.Tree);
        dearest = Math.Max(dearest, winner.Spent);
    }

    private static (string, bool) KindOf(ITree tree)
    {
        var isLying = tree.Target.Problem.Width >= tree.Target.ReducedHeight;
        return (tree.Method, isLying == (tree.Kind == SweepKind.Rightwards));
    }
}

using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// Chooses the rungs of a <see cref="SweepPlanner"/>: heights below the top, each with a tree many times the size of
/// the last. A tree grows about as a power of its slack, so a rung is interpolated between a height that was decided
/// and one that is too dear.
/// </summary>
internal sealed class Ladder(BestSoFar best)
{
    /// <summary>The nodes that the first rungs may take.</summary>
    private const double FirstNodes = 300_000;

    /// <summary>
    /// A later rung may take so many times the nodes of all before it. To aim above the optimum costs little, since
    /// packings then turn up early, and each lowers the rung.
    /// </summary>
    private const double Growth = 8;

    /// <summary>The last rung aims at this share of what the run can still afford.</summary>
    private const double LastShare = 0.6;

    /// <summary>A rung that would take more than this share of the last one's nodes is the last itself.</summary>
    private const double MostShareBeforeLast = 0.25;

    /// <summary>A rung is given up if it is expected to take more than so many times its due.</summary>
    private const double MostExcess = 3;

    /// <summary>Where a tree was too large to estimate, it is taken to have so many nodes.</summary>
    private const double MostNodes = 1e15;

    private Point? decided;
    private Point? tooDear;
    private double spent;

    /// <summary>The nodes that the next rung should take.</summary>
    public double Due(double affordable)
    {
        var due = Math.Max(FirstNodes, Growth * spent);
        var last = LastShare * affordable;
        return due > MostShareBeforeLast * last ? last : due;
    }

    /// <summary>A rung that is under way may overrun its due, as long as the run can afford it.</summary>
    public bool IsTooDear(Contest rung, double affordable) =>
        rung.Expected > Math.Max(Math.Min(MostExcess * Due(affordable), affordable), rung.Spent);

    /// <summary>The first rung is the bound itself, where packings with no waste are found.</summary>
    public long NextHeight(long lowest, Contest top, double affordable)
    {
        if (decided is not { } low)
            return lowest;
        var due = Due(affordable);
        var isBracket = tooDear is { } known && known.Height > lowest && known.Height < top.Height && known.Nodes > due;
        var high = isBracket ? tooDear!.Value : new Point(top.Height, top.Expected);
        var share = Math.Log(due / low.Nodes) / Math.Log(Math.Clamp(high.Nodes, 2 * low.Nodes, MostNodes) / low.Nodes);
        var slack = SlackOf(low.Height) * Math.Pow(SlackOf(high.Height) / SlackOf(low.Height), Math.Clamp(share, 0, 1));
        var height = low.Height + (long)Math.Round(slack - SlackOf(low.Height));
        return Math.Max(lowest, Math.Min(height, high.Height - 1));
    }

    /// <summary>Takes note of a rung that is over, whether it was decided or not.</summary>
    public void Learn(Contest rung)
    {
        spent += rung.Spent;
        if (rung.Height < best.Lowest)
            decided = new Point(rung.Height, 1 + rung.Spent);
        else if (rung.Height <= best.Highest)
            tooDear = new Point(rung.Height, rung.Spent + rung.Expected);
    }

    /// <summary>
    /// The height above the best scale's bound. A tree with no slack is not empty, so a little is added: a unit, and a
    /// thousandth of the height.
    /// </summary>
    private double SlackOf(long height) => Math.Max(0, height - (best.Prices?.Value ?? 0)) + 1 + (height / 1000.0);

    private readonly record struct Point(long Height, double Nodes);
}

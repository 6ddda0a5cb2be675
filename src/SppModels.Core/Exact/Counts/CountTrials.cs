using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// The job <c>counts</c>: one <see cref="CountSearch"/> after another, each with a node limit. Two trees of one box can
/// differ a thousandfold in size, so many short trials beat a long one. They go in turn to a height near the bound,
/// which may be refuted, and to a random open one, which may give a packing.
/// </summary>
/// <param name="best">The run's incumbent.</param>
/// <param name="rng">Varies the trees.</param>
internal sealed class CountTrials(Incumbent best, Rng rng) : ISubsolver
{
    public const string Name = "counts";

    /// <summary>The listing of slots takes time in proportion to the width.</summary>
    public const int WidestStrip = 5000;

    /// <summary>More would let the sums of <see cref="Prices"/> overflow.</summary>
    public const int MostCopies = 300;

    private const double FirstNodes = 3000;

    /// <summary>The node limit grows by this factor after each trial that it stops with nothing found.</summary>
    private const double Growth = 1.2;

    /// <summary>The vertical search's nodes for each solution.</summary>
    private const long VerticalNodes = 3000;

    /// <summary>
    /// Random heights are drawn with this power, which favours the low ones. There the LP steers better.
    /// </summary>
    private const double LowBias = 2;

    /// <summary>
    /// A trial ends after so many solutions, since its further ones are like them and seldom easier to stack.
    /// </summary>
    private const int MostSolutions = 4;

    private readonly Slots? slots = Slots.Of(best.Problem);
    private readonly VerticalSearch vertical = new();
    private CountSearch? search;
    private bool isForBound;
    private long height;
    private double nodeLimit = FirstNodes;
    private long nodesLeft;
    private int solutions;

    /// <summary>
    /// A trial for the bound aims to raise it by so much. It doubles with each success, and halves otherwise.
    /// </summary>
    private long step = 1;

    public bool HasWork => slots is not null;

    public void Advance(Budget slice, Budget whole)
    {
        do
        {
            if (search is null || height < best.Lowest || height > best.Highest)
                Begin();
            if (search is null)
                return;
            var nodesBefore = search.Nodes;
            var verdict = search.Next(nodesLeft, slice);
            nodesLeft -= search.Nodes - nodesBefore;
            best.Count("counts.nodes", search.Nodes - nodesBefore);
            if (verdict == Verdict.Found)
            {
                solutions++;
                Stack(search.Placement(), whole);
            }
            if (verdict == Verdict.None || nodesLeft <= 0 || solutions == MostSolutions)
                End(isRefuted: verdict == Verdict.None && search.IsExhaustive);
        } while (!slice.Expired);
    }

    private void Begin()
    {
        var (lowest, highest) = (best.Lowest, best.Highest);
        isForBound = !isForBound;
        var random = (long)((highest - lowest + 1) * Math.Pow(rng.NextDouble(), LowBias));
        height = lowest + (isForBound ? Math.Min(step - 1, (highest - lowest) / 2) : random);
        search = slots is not null && lowest <= highest ? new CountSearch(slots, height, rng) : null;

        // A proof has no slots for a shape that is higher than the box.
        if (search is not null && best.Log.KeepsArguments && slots!.MostLoad <= height)
            search.Noted = [];
        nodesLeft = (long)nodeLimit;
        solutions = 0;
    }

    private void End(bool isRefuted)
    {
        if (isRefuted && search!.Noted is { } nodes)
            best.Offer(new CountArgument(height, slots!, nodes));
        search = null;
        if (isRefuted)
            best.OfferBound(height + 1, Name);
        else if (nodesLeft <= 0 && solutions == 0)
            nodeLimit *= Growth;
        if (isForBound)
            step = isRefuted ? 2 * step : Math.Max(1, step / 2);
    }

    /// <summary>
    /// Y's that are hard to find in the box are often easy a little higher. So each packing halves the distance.
    /// </summary>
    private void Stack(Layout? placement, Budget budget)
    {
        for (var above = best.Highest - height; placement is not null && above >= 0; above = (best.Height - height) / 2)
        {
            var ceiling = (int)Math.Min(height + above, best.Highest);
            var verdict = vertical.CompleteByShortTries(best.Problem, placement, ceiling, VerticalNodes, budget, rng);
            if (verdict != Verdict.Found || !best.Offer(placement, Name) || best.Height <= height)
                return;
        }
    }
}

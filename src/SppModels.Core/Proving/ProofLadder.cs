using SppModels.Exact;
using SppModels.Search;

namespace SppModels.Proving;

/// <summary>
/// Proves the greatest height that the time and the size allow, by trees. A cheap height comes first, so that there is
/// something to show. Then comes the goal if it may be in reach, and failing that whatever is. Heights here are in
/// units of the grid.
/// </summary>
internal sealed class ProofLadder(ProofSweeps sweeps, ProofFile start, long mostBytes, Budget budget)
{
    /// <summary>What one thread writes in a second, roughly.</summary>
    private const double BytesPerSecond = 4e6;

    /// <summary>Every sweep first gets so many bytes, which settles most small boxes with no estimate.</summary>
    private const long StartBytes = 50_000;

    // The shares of what can be afforded that are planned for: the cheap height, the goal, and later heights.
    private const double CheapShare = 0.01;
    private const double HopefulShare = 3;
    private const double LaterShare = 0.4;

    /// <summary>The share of the time left that the cheap height may take, and that the goal may.</summary>
    private const double CheapTime = 0.1;
    private const double HopefulTime = 0.9;

    /// <summary>A sweep with an estimate this many times the best one's does not get a thread.</summary>
    private const double MostLag = 100;

    private readonly Dictionary<long, List<ProofSweep>> estimated = [];
    private double bytesPerNode = 2;

    /// <summary>No greater height is still tried.</summary>
    private long highest;

    public ProofFile Best { get; private set; } = start;

    /// <summary>Whether a proof was given up for its size.</summary>
    public bool MetSizeLimit { get; private set; }

    private long Lowest => Best.LowerBound / sweeps.Unit;

    private bool IsOver => Lowest > highest || budget.Expired;

    private double Affordable => Math.Min(mostBytes, BytesPerSecond * budget.Remaining);

    /// <param name="goal">A height, in the instance's units, at which nothing fits.</param>
    public void Climb(long goal)
    {
        highest = goal / sweeps.Unit;
        if (IsOver || TryAtOnce())
            return;
        var cheap = HighestWithin(CheapShare);
        if (cheap >= Lowest && cheap < highest)
            Try(cheap, budget.Slice(CheapTime * budget.Remaining));
        var isOnlyHeight = Lowest == highest;
        if (!IsOver && !isOnlyHeight && Expected(highest) <= HopefulShare * Affordable)
            TryOrStayBelow(highest, budget.Slice(HopefulTime * budget.Remaining));
        while (!IsOver)
            TryOrStayBelow(Math.Max(Lowest, HighestWithin(LaterShare)), budget);
    }

    private bool TryAtOnce()
    {
        foreach (var sweep in sweeps.At(highest, budget))
        {
            var attempt = sweep.Try(Math.Min(StartBytes, mostBytes), budget);
            if (attempt.Verdict == Verdict.Found)
            {
                OmitFewer(highest);
                return TryAtOnce();
            }
            if (attempt.Proof is not { } proof)
                continue;
            Best = proof;
            return true;
        }
        return false;
    }

    /// <summary>The greatest open height whose proof is expected within a share, or one below the lowest.</summary>
    private long HighestWithin(double share)
    {
        var low = Lowest - 1;
        var high = highest;
        for (var height = high; low < high; height = (low + high + 1) / 2)
        {
            if (Expected(height) <= share * Affordable)
                low = height;
            else
                high = height - 1;
        }
        return low;
    }

    private double Expected(long height) =>
        Ranked(height) is [var best, ..] ? bytesPerNode * best.Nodes : double.PositiveInfinity;

    /// <summary>The sweeps of a height, with the smallest estimate first.</summary>
    private List<ProofSweep> Ranked(long height)
    {
        if (estimated.TryGetValue(height, out var known))
            return known;
        var listed = budget.Expired ? [] : sweeps.At(height, budget);
        foreach (var sweep in listed)
            sweep.Estimate(MostLag * Affordable, budget);
        return estimated[height] = [.. listed.OrderBy(sweep => sweep.Nodes)];
    }

    private void TryOrStayBelow(long height, Budget slice)
    {
        if (!Try(height, slice))
            highest = height - 1;
    }

    /// <summary>Each thread takes one of the best sweeps, and the first to end stops the others.</summary>
    private bool Try(long height, Budget slice)
    {
        var ranked = Ranked(height);
        var chosen = ranked.Take(slice.Threads).Where(sweep => sweep.Nodes <= MostLag * ranked[0].Nodes).ToList();
        if (chosen.Count == 0)
            return false;
        var attempts = new ProofSweep.Attempt?[chosen.Count];
        var shared = slice.WithThreads(chosen.Count).Until(() => Array.Exists(attempts, IsDecided));
        Workers.Run(shared, (worker, own) => Volatile.Write(ref attempts[worker], chosen[worker].Try(mostBytes, own)));

        var decided = Array.Find(attempts, IsDecided);
        if (decided?.Verdict == Verdict.Found)
        {
            OmitFewer(height);
            return Try(height, slice);
        }
        var ratio = (decided ?? attempts[0]!).Bytes / Math.Max(StartBytes, chosen[0].Nodes);
        bytesPerNode = Math.Max(decided is null ? 2 * bytesPerNode : 1, ratio);
        MetSizeLimit |= decided is null && Array.Exists(attempts, attempt => attempt!.IsTooLong);
        Best = decided?.Proof ?? Best;
        return decided is not null;

        static bool IsDecided(ProofSweep.Attempt? attempt) => attempt is { Verdict: not Verdict.GaveUp };
    }

    /// <summary>The copies that a sweep used fit. If those were all, the bound to be proved is wrong.</summary>
    private void OmitFewer(long height)
    {
        var omitted = sweeps.OmittedAt(height).Length;
        if (omitted == 0)
            throw new InvalidOperationException("the lower bound failed its proof: the items fit below it");
        sweeps.MostOmitted = omitted - 1;
        estimated.Clear();
    }
}

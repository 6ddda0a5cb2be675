using SppModels.Decoders;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;
using static SppModels.Decoders.SkylinePolicy;

namespace SppModels.Heuristics;

/// <summary>
/// One thread's skyline search. It aims at the highest height still wanted, with the area left above it as the
/// cost, which tells apart far more sequences than the height does. It keeps moves that are little or no
/// worse, and when it stalls it starts afresh with another order and policy, at times on the transposed box.
/// </summary>
internal sealed class SkylineWalk(Incumbent best, Rng rng, int firstOrder = 0) : ISubsolver
{
    /// <summary>Above this many shapes the indexes beat the vector scan: see the decoder benchmark.</summary>
    private const int MostScanned = 700;

    /// <summary>While all sides are below this, the scan uses 16-bit lanes, twice as many to a vector.</summary>
    private const int ShortLaneLimit = short.MaxValue / 2;

    /// <summary>With more copies there are too many sequences to do without scores.</summary>
    private const int MostInOrder = 12;
    private const double InOrderChance = 0.2;

    // How often a start packs from the side. That pays where the box is less than twice as high as it is wide.
    private const long TallBoxRatio = 2;
    private const double LowBoxTransposeChance = 0.3;
    private const double TallBoxTransposeChance = 0.05;

    // A start's temperature is one of these two shares of the mean area of a copy.
    private const double ColdShare = 0.002;
    private const double WarmShare = 0.015;
    private const double ColdChance = 0.5;

    // The factors of a start's patience: see DrawPatience.
    private const long IndexedPatiencePerStart = 20;
    private const int MostStartsCounted = 30;
    private const double PatienceSpread = 20;

    // Work, in rough nanoseconds. The budget is asked after each batch of moves.
    private const int WorkPerBatch = 20_000;
    private const int WorkBetweenBatches = 100;

    /// <summary>A target above every height, which makes the next batch aim the decoder.</summary>
    private const long NotAimed = long.MaxValue;

    private static readonly SkylinePolicy OverflowingWithoutSlivers = Overflowing with { NoSliver = 3 };
    private static readonly SkylinePolicy CappedWithoutSlivers = Capped with { NoSliver = 3 };
    private static readonly SkylinePolicy CappedToCeiling = Capped with { Ceiling = 1, NoSliver = 1 };

    /// <summary>The policies that a start draws from. The first is listed twice, to be drawn twice as often.</summary>
    private static readonly SkylinePolicy[] Policies =
    [
        Overflowing,
        Overflowing,
        OverflowingWithoutSlivers,
        Capped,
        CappedWithoutSlivers,
        CappedToCeiling,
    ];

    private readonly Problem problem = best.Problem;
    private readonly Layout layout = new(best.Problem.Count);

    // Each is made when first used.
    private ISkylineDecoder? uprightDecoder;
    private ISkylineDecoder? transposedDecoder;

    private Budget? wholeBudget;
    private int starts;

    // The current start.
    private SkylinePolicy policy = Overflowing;
    private bool transposed;
    private long target;
    private double temperature;
    private double leastCost;

    /// <summary>The moves since the least cost last fell.</summary>
    private long idleMoves;

    /// <summary>How many idle moves end the start.</summary>
    private long patience;

    /// <summary>
    /// Goes on from where it last stopped, until the slice expires. A long decode is given up only when the whole
    /// budget does.
    /// </summary>
    public void Advance(Budget slice, Budget whole)
    {
        wholeBudget = whole;
        long moves = 0;
        long unreportedWork = 0;
        while (!best.IsSettled && !slice.Spend(unreportedWork))
        {
            if (idleMoves >= patience)
                Restart();
            var decoder = Decoder();
            var workBefore = decoder.Work;
            if (target > best.Highest)
                Aim(decoder);
            moves += MoveUntil(decoder, workBefore + WorkPerBatch);
            Offer(decoder);
            unreportedWork = decoder.Work - workBefore + WorkBetweenBatches;
        }
        best.Count("skyline.moves", moves);
    }

    /// <summary>Makes moves until the decoder's work reaches a mark, or the start ends, and counts them.</summary>
    private long MoveUntil(ISkylineDecoder decoder, long workMark)
    {
        long moves = 0;
        while (decoder.Cost > 0 && idleMoves < patience && decoder.Work < workMark)
        {
            // As in annealing, a move that is worse by d is kept with the probability exp(−d / temperature).
            var allowance = -temperature * Math.Log(1 - rng.NextDouble());
            decoder.TryMove(rng, decoder.Cost + allowance);
            idleMoves = decoder.Cost < leastCost ? 0 : idleMoves + 1;
            leastCost = Math.Min(leastCost, decoder.Cost);

            // The next move could lose a new best packing.
            if (!transposed && decoder.Height < best.Height)
                break;
            moves++;
        }
        return moves;
    }

    private ISkylineDecoder Decoder()
    {
        ref var decoder = ref transposed ? ref transposedDecoder : ref uprightDecoder;
        decoder ??= CreateDecoder();
        return decoder;
    }

    private ISkylineDecoder CreateDecoder()
    {
        // A decoder is told its box when it is aimed, so the transposed problem's own width does not matter.
        var copies = transposed ? problem.Transposed(1) : problem;
        var isBeyondScan = CopyShape.CountOf(problem) > MostScanned || best.Height > Limits.Size;
        if (isBeyondScan || problem.Obstacles is not null)
            return new IndexedSkyline(copies, work => wholeBudget?.WouldExpireWith(work) == true);
        var longestSide = Math.Max(problem.W.Max(), problem.H.Max());
        return longestSide < ShortLaneLimit ? new ScanSkyline<short>(copies) : new ScanSkyline<int>(copies);
    }

    /// <summary>
    /// Picks the next start. The first few are plain decodes of each order, to have a good packing early.
    /// </summary>
    private void Restart()
    {
        var orders = ItemOrders.All;
        var isOpening = starts < orders.Length;
        transposed = !isOpening && DrawTransposed();
        policy = isOpening ? Overflowing : DrawPolicy();
        temperature = DrawTemperature();
        patience = isOpening ? 0 : DrawPatience();
        var order = isOpening ? (starts + firstOrder) % orders.Length : rng.Next(orders.Length);
        Decoder().Sort(orders[order]);
        idleMoves = 0;
        target = NotAimed;
        starts++;
    }

    private bool DrawTransposed()
    {
        if (best.Height > Limits.Size || problem.Obstacles is not null)
            return false;
        var isLowBox = best.Height < TallBoxRatio * problem.Width;
        return rng.Chance(isLowBox ? LowBoxTransposeChance : TallBoxTransposeChance);
    }

    private SkylinePolicy DrawPolicy()
    {
        if (problem.Count <= MostInOrder && rng.Chance(InOrderChance))
            return InOrder;
        var drawn = Policies[rng.Next(Policies.Length)];

        // The top of the transposed box is the side of the strip, which nothing may cross.
        return transposed ? drawn with { MayOverflow = false } : drawn;
    }

    private double DrawTemperature()
    {
        var meanArea = (double)problem.Area / problem.Count;
        return meanArea * (rng.Chance(ColdChance) ? ColdShare : WarmShare);
    }

    /// <summary>Mostly short walks, which reach more of the landscape, and ever longer ones now and then.</summary>
    private long DrawPatience()
    {
        if (problem.Count > MostScanned)
            return IndexedPatiencePerStart * starts;
        var least = problem.Count * Math.Min(starts, MostStartsCounted);
        return (long)(least * Math.Pow(PatienceSpread, rng.NextDouble()));
    }

    private void Aim(ISkylineDecoder decoder)
    {
        target = best.Highest;
        if (transposed)
            decoder.Aim((int)target, problem.Width, policy);
        else
            decoder.Aim(problem.Width, target, policy);
        leastCost = decoder.Cost;
        idleMoves = 0;
    }

    private void Offer(ISkylineDecoder decoder)
    {
        var improves = transposed ? decoder.Height <= problem.Width : decoder.Height < best.Height;
        if (improves)
        {
            decoder.WriteTo(layout);
            best.Offer(transposed ? layout.Transposed() : layout, MethodNames.Skyline);
        }
        else if (decoder.Cost <= 0 && target <= best.Highest)
        {
            // The cost of a huge instance has been rounded away, so this walk cannot tell sequences apart.
            idleMoves = patience;
        }
    }
}

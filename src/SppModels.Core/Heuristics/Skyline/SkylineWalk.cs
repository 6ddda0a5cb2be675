using SppModels.Decoders;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;
using static SppModels.Decoders.SkylineRule;

namespace SppModels.Heuristics;

/// <summary>
/// One thread's skyline search. It aims at the highest height still wanted, with the area left above it as the
/// cost, which tells apart far more sequences than the height does. It keeps moves that are little or no
/// worse, and when it stalls it starts afresh with another order and rule, at times on the transposed box.
/// </summary>
internal sealed class SkylineWalk(BestSoFar best, Rng rng, int firstOrder = 0)
{
    /// <summary>Above this many shapes the indexes beat the vector scan: see the decoder benchmark.</summary>
    private const int MostScanned = 700;

    /// <summary>With more copies there are too many sequences to do without scores.</summary>
    private const int MostInOrder = 12;

    private static readonly SkylineRule[] Rules =
    [
        Overflowing,
        Overflowing,
        Overflowing with
        {
            NoSliver = 3,
        },
        Capped,
        Capped with
        {
            NoSliver = 3,
        },
        Capped with
        {
            Ceiling = 1,
            NoSliver = 1,
        },
    ];

    private readonly Problem problem = best.Problem;
    private readonly Layout layout = new(best.Problem.Count);

    // Upright and transposed, each made when first used.
    private readonly ISkylineDecoder?[] decoders = new ISkylineDecoder?[2];
    private Budget? current;
    private SkylineRule rule = Overflowing;
    private bool transposed;
    private int starts;
    private long target;
    private double temperature;
    private double leastCost;
    private long patience;
    private long idle;

    /// <summary>Goes on from where it last stopped, until the slice expires. A long decode is given up only when the whole budget does.</summary>
    public void Advance(Budget slice, Budget budget)
    {
        current = budget;
        long moves = 0;
        for (long work = 0; !best.IsSettled && !slice.Spend(work); )
        {
            if (idle >= patience)
                Choose();
            var decoder = decoders[transposed ? 1 : 0] ??= CreateDecoder();
            var before = decoder.Work;
            if (target > best.Highest)
                Aim(decoder);
            for (; decoder.Cost > 0 && idle < patience && decoder.Work - before < 20_000; moves++)
            {
                decoder.TryMove(rng, decoder.Cost - (temperature * Math.Log(1 - rng.NextDouble())));
                idle = decoder.Cost < leastCost ? 0 : idle + 1;
                leastCost = Math.Min(leastCost, decoder.Cost);
                if (!transposed && decoder.Height < best.Height)
                    break;
            }
            Offer(decoder);
            work = decoder.Work - before + 100;
        }
        best.Count("skyline.moves", moves);
    }

    private ISkylineDecoder CreateDecoder()
    {
        var copies = transposed ? problem.Transposed(1) : problem;
        if (problem.Count + problem.Turns.Count(turns => turns) > MostScanned || best.Height > Limits.Size)
            return new IndexedSkyline(copies, () => current is { Expired: true });
        return Math.Max(problem.W.Max(), problem.H.Max()) < short.MaxValue / 2
            ? new ScanSkyline<short>(copies)
            : new ScanSkyline<int>(copies);
    }

    /// <summary>Picks the next start. The first few are plain decodes of each order, to have a good packing early.</summary>
    private void Choose()
    {
        var opening = starts < ItemOrders.All.Length;
        var fewRows = best.Height < 2L * problem.Width;
        transposed = !opening && best.Height <= Limits.Size && rng.Chance(fewRows ? 0.3 : 0.05);
        rule =
            opening ? Overflowing
            : problem.Count <= MostInOrder && rng.Chance(0.2) ? InOrder
            : Rules[rng.Next(Rules.Length)];
        rule = transposed ? rule with { MayOverflow = false } : rule;
        temperature = (double)problem.Area / problem.Count * (rng.Chance(0.5) ? 0.002 : 0.015);

        // Mostly short walks, which reach more of the landscape, and ever longer ones now and then.
        patience =
            opening ? 0
            : problem.Count > MostScanned ? 20L * starts
            : (long)(problem.Count * Math.Min(starts, 30) * Math.Pow(20, rng.NextDouble()));
        (idle, target) = (0, long.MaxValue);
        (decoders[transposed ? 1 : 0] ??= CreateDecoder()).Sort(
            ItemOrders.All[opening ? (starts + firstOrder) % ItemOrders.All.Length : rng.Next(ItemOrders.All.Length)]
        );
        starts++;
    }

    private void Aim(ISkylineDecoder decoder)
    {
        target = best.Highest;
        if (transposed)
            decoder.Aim((int)target, problem.Width, rule);
        else
            decoder.Aim(problem.Width, target, rule);
        (leastCost, idle) = (decoder.Cost, 0);
    }

    private void Offer(ISkylineDecoder decoder)
    {
        if (transposed ? decoder.Height <= problem.Width : decoder.Height < best.Height)
        {
            decoder.WriteTo(layout);
            best.Offer(transposed ? layout.Transposed() : layout, MethodNames.Skyline);
        }
        else if (decoder.Cost <= 0 && target <= best.Highest)
        {
            // The cost of a huge instance has been rounded away, so this walk cannot tell sequences apart.
            idle = patience;
        }
    }
}

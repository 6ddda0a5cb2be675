using SppModels.Heuristics;
using SppModels.Primitives;
using SppModels.Search;

namespace SppModels;

/// <summary>
/// Finds all the boxes of least area by deciding boxes in increasing order of area (Huang and Korf 2013). A
/// packing pushed down and left has a sum of widths as its width and a sum of heights as its height, and a least
/// box is no larger than its packing, so only those sums are tried.
/// </summary>
/// <param name="items">The items, as an instance whose width is ignored.</param>
/// <param name="options">The method that decides each box, and the limits.</param>
/// <param name="padding">What margins and kerf add to each side of a box before its area is taken.</param>
internal sealed class BoxFinder(Instance items, SolveOptions options, long padding)
{
    private const int MostSums = 1_000_000;

    private readonly IMethod method = Methods.CreateExact(options);
    private readonly List<Packing> found = [];
    private readonly Dictionary<string, double> counters = [];
    private readonly List<string> notes = [];
    private readonly long narrowest = items.Items.Max(item =>
        item.CanRotate ? Math.Min(item.Width, item.Height) : item.Width
    );
    private readonly long lowest = items.Items.Max(item =>
        item.CanRotate ? Math.Min(item.Width, item.Height) : item.Height
    );
    private readonly Int128 itemArea = items.Items.Aggregate(Int128.Zero, (sum, item) =>
        sum + ((Int128)item.Width * item.Height * item.Quantity)
    );
    private readonly bool symmetric = Sizes(items, turned: false).SequenceEqual(Sizes(items, turned: true));

    private Int128 BestArea => found.Count == 0 ? Int128.MaxValue : Area(found[0].Instance.Width, found[0].Height);

    public BoxResult Find(Budget budget)
    {
        var rng = new Rng(budget.Seed);
        Guess(rng, budget.Slice(Math.Min(0.02, budget.Remaining / 10)), 0.002);
        var proved = Decide(budget.Slice(0.9 * budget.Remaining));
        if (!proved && !budget.Expired)
            Guess(rng, budget, budget.Remaining / 20);
        var record = new RunRecord(options.Method, budget.Elapsed, budget.CountsWork, [], counters)
        {
            Notes = [.. notes.Distinct()],
        };
        return new BoxResult([.. found.OrderBy(box => box.Instance.Width)], proved, symmetric, record);
    }

    private static IEnumerable<((long, long, bool) Size, int Copies)> Sizes(Instance instance, bool turned) =>
        instance
            .Items.GroupBy(item =>
                (item.CanRotate ? item.Width < item.Height : turned)
                    ? (item.Height, item.Width, item.CanRotate)
                    : (item.Width, item.Height, item.CanRotate)
            )
            .Select(same => (same.Key, same.Sum(item => item.Quantity)))
            .Order();

    private Int128 Area(long width, long height) => (Int128)(width + padding) * (height + padding);

    /// <summary>Packs strips of random widths, mostly near the square's, so that there is an answer however the proof goes.</summary>
    private void Guess(Rng rng, Budget budget, double secondsEach)
    {
        do
        {
            var width = Math.Clamp(
                (long)(Math.Sqrt((double)itemArea) * Math.Pow(4, rng.NextDouble() - rng.NextDouble())),
                narrowest,
                Limits.Size
            );
            var run = Start(width, reduce: true, null, budget.Slice(secondsEach));
            run.Apply(new SkylineSearch());
            Keep(run.Packing());
        } while (!budget.Spend(100_000));
    }

    private bool Decide(Budget budget)
    {
        var (widest, highest) = (
            (BestArea / (lowest + padding)) - padding,
            (BestArea / (narrowest + padding)) - padding
        );
        if (
            Sums(across: true, (long)Int128.Min(widest, long.MaxValue / 2), budget) is not { } widths
            || Sums(across: false, (long)Int128.Min(highest, long.MaxValue / 2), budget) is not { } heights
        )
        {
            return false;
        }
        var open = new PriorityQueue<(long Width, long Height), Int128>();
        foreach (var width in widths.Where(width => width >= narrowest))
            Enqueue(width, Math.Max(lowest, (long)((itemArea + width - 1) / width)));
        while (open.TryDequeue(out var box, out var area) && area <= BestArea)
        {
            if (box.Width > Limits.Size || budget.Spend(100_000))
                return false;
            var run = Start(box.Width, method.WantsReductions, box.Height, budget);
            run.Apply(method);
            foreach (var (name, count) in run.Best.Counters().Append(new("box.tested", 1)))
                counters[name] = counters.GetValueOrDefault(name) + count;
            notes.AddRange(run.Best.Notes());
            if (!run.Best.IsSettled || run.Best.IsFloatingPoint)
                return false;
            Keep(run.Packing());
            if (run.Reduction.Restore(run.Best.Bound) is var bound && bound > box.Height)
                Enqueue(box.Width, bound);
        }
        return true;

        void Enqueue(long width, long leastHeight)
        {
            var index = heights.BinarySearch(leastHeight);
            index = index < 0 ? ~index : index;
            if (
                index < heights.Count
                && Area(width, heights[index]) <= BestArea
                && !(symmetric && heights[index] > width)
            )
                open.Enqueue((width, heights[index]), Area(width, heights[index]));
        }
    }

    private Run Start(long width, bool reduce, long? goal, Budget budget)
    {
        var run = new Run(
            new Instance(width, items.Items, items.Name),
            options with
            {
                Progress = null,
            },
            reduce,
            goal,
            budget
        );
        run.Best.OfferSimpleBounds();
        return run;
    }

    /// <summary>Keeps a packing, in the box that just holds it, if no box known is smaller.</summary>
    private void Keep(Packing packing)
    {
        var (width, height, placements) = (
            packing.Placements.Max(p => p.X + p.Width),
            packing.Height,
            packing.Placements
        );
        if (Area(width, height) > BestArea)
            return;
        if (symmetric && height > width && height <= Limits.Size)
            (width, height, placements) = (height, width, Turned(placements));
        if (Area(width, height) < BestArea)
            found.Clear();
        if (!found.Exists(box => box.Instance.Width == width))
            found.Add(new Packing(new Instance(width, items.Items, items.Name), placements));
    }

    /// <summary>The packing with x and y exchanged, and each place given to an item of the size that it then has.</summary>
    private List<Placement> Turned(IReadOnlyList<Placement> placements)
    {
        var free = items
            .Items.Index()
            .Where(row => !row.Item.CanRotate)
            .GroupBy(row => (row.Item.Width, row.Item.Height))
            .ToDictionary(
                same => same.Key,
                same => new Queue<int>(same.SelectMany(row => Enumerable.Repeat(row.Index, row.Item.Quantity)))
            );
        return
        [
            .. placements.Select(p =>
                items.Items[p.Item].CanRotate
                    ? new Placement(p.Item, p.Y, p.X, p.Height, p.Width, p.Height != items.Items[p.Item].Width)
                    : new Placement(free[(p.Height, p.Width)].Dequeue(), p.Y, p.X, p.Height, p.Width, false)
            ),
        ];
    }

    /// <summary>The sums of the sizes up to a limit, in order, or null if they are too many.</summary>
    private List<long>? Sums(bool across, long limit, Budget budget)
    {
        HashSet<long> sums = [0];
        foreach (var item in items.Items)
        {
            long[] sizes = item.CanRotate ? [item.Width, item.Height] : [across ? item.Width : item.Height];
            long[] newest = [.. sums];
            for (var copy = 0; copy < item.Quantity && newest.Length > 0; copy++)
            {
                newest =
                [
                    .. newest
                        .SelectMany(sum => sizes.Select(size => sum + size))
                        .Where(sum => sum <= limit && sums.Add(sum)),
                ];
                if (sums.Count > MostSums || budget.Spend(50L * newest.Length))
                    return null;
            }
        }
        return [.. sums.Order()];
    }
}

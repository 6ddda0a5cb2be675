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
    /// <summary>With more candidate widths or heights than this, no proof is tried.</summary>
    private const int MostSums = 1_000_000;

    /// <summary>The first guesses only give the proof an area to beat, so they get at most so many seconds.</summary>
    private const double FirstGuessesSeconds = 0.02;

    /// <summary>Nor do they get more than one part in so many of the time.</summary>
    private const int FirstGuessesDivisor = 10;

    private const double SecondsPerFirstGuess = 0.002;

    /// <summary>The proof's share of the time. If it fails, the rest goes to longer guesses.</summary>
    private const double ProofShare = 0.9;

    /// <summary>About how many guesses share the time that a failed proof leaves.</summary>
    private const int LastGuesses = 20;

    /// <summary>A guessed width is within this factor of the side of a square of the items' area.</summary>
    private const double GuessSpread = 4;

    /// <summary>The work counted for setting up a run, in rough nanoseconds.</summary>
    private const long WorkPerRun = 100_000;

    /// <summary>The work counted for each new sum of sizes, in rough nanoseconds.</summary>
    private const long WorkPerSum = 50;

    /// <summary>A side up to this long can have a size added to it without overflow.</summary>
    private const long LongestSide = long.MaxValue / 2;

    private readonly IMethod method = Methods.CreateExact(options).ForManyBoxes();

    /// <summary>The boxes of the least area known, one for each width.</summary>
    private readonly List<Packing> found = [];

    private readonly RunLog log = new();

    /// <summary>No box is narrower than this.</summary>
    private readonly long narrowest = items.Items.Max(LeastWidth);

    /// <summary>No box is lower than this.</summary>
    private readonly long lowest = items.Items.Max(LeastHeight);

    private readonly Int128 itemArea = items.Items.Aggregate(Int128.Zero, (sum, item) => sum + AreaOfAllCopies(item));

    /// <summary>
    /// Whether a box holds the items just when it does rotated. Then only boxes lying down are tried.
    /// </summary>
    private readonly bool isSymmetric = Transposition.KeepsSizes(items);

    private Int128 BestArea => found.Count == 0 ? Int128.MaxValue : Area(found[0].Instance.Width, found[0].Height);

    /// <exception cref="InputException">The items come with a constraint.</exception>
    public BoxResult Find(Budget budget)
    {
        if (items.Constraints.All is [var constraint, ..])
            throw new InputException($"the search for boxes does not work with {constraint}: ask fit about each box");
        return Salvage.Guard(() => Search(budget), SoFar);

        BoxResult? SoFar()
        {
            log.Note(Salvage.FaultNote);
            return found.Count == 0 ? null : Result(proved: false, budget);
        }
    }

    private static long LeastWidth(Item item) => item.CanRotate ? Math.Min(item.Width, item.Height) : item.Width;

    private static long LeastHeight(Item item) => item.CanRotate ? Math.Min(item.Width, item.Height) : item.Height;

    private static Int128 AreaOfAllCopies(Item item) => (Int128)item.Width * item.Height * item.Quantity;

    private BoxResult Search(Budget budget)
    {
        var rng = new Rng(budget.Seed);
        var firstSeconds = Math.Min(FirstGuessesSeconds, budget.Remaining / FirstGuessesDivisor);
        Guess(rng, budget.Slice(firstSeconds), SecondsPerFirstGuess);
        var proved = false;
        if (!Heap.LastsFor(() => proved = Prove(budget.Slice(ProofShare * budget.Remaining))))
            log.Note(Salvage.MemoryNote);
        if (!proved && !budget.Expired)
            Guess(rng, budget, budget.Remaining / LastGuesses);
        return Result(proved, budget);
    }

    private BoxResult Result(bool proved, Budget budget)
    {
        var record = new RunRecord(options.Method, budget.Elapsed, budget.CountsWork, [], log.Counters())
        {
            Notes = log.Notes(),
        };
        return new BoxResult([.. found.OrderBy(box => box.Instance.Width)], proved, isSymmetric, record);
    }

    private Int128 Area(long width, long height) => (Int128)(width + padding) * (height + padding);

    /// <summary>The longest that one side of a box can be, beside the other, within the least area known.</summary>
    private long LongestBeside(long side) => (long)Int128.Min((BestArea / (side + padding)) - padding, LongestSide);

    /// <summary>
    /// Packs strips of random widths, mostly near the square's, so that there is an answer however the proof goes.
    /// </summary>
    private void Guess(Rng rng, Budget budget, double secondsEach)
    {
        var squareSide = Math.Sqrt((double)itemArea);
        do
        {
            // The difference of two draws lies between -1 and 1, and mostly near 0.
            var stretch = Math.Pow(GuessSpread, rng.NextDouble() - rng.NextDouble());
            var width = Math.Clamp((long)(squareSide * stretch), narrowest, Limits.Size);
            var run = Start(width, reduce: true, goal: null, budget.Slice(secondsEach));
            run.Apply(new SkylineSearch());
            Keep(run.Packing());
        } while (!budget.Spend(WorkPerRun));
    }

    /// <summary>
    /// Decides every box up to the least area known, smallest first, and says whether it got through.
    /// </summary>
    private bool Prove(Budget budget)
    {
        if (Sums(across: true, LongestBeside(lowest), budget) is not { } widths)
            return false;
        if (Sums(across: false, LongestBeside(narrowest), budget) is not { } heights)
            return false;

        // For each width, the lowest box that is not yet refuted.
        var open = new PriorityQueue<(long Width, long Height), Int128>();
        foreach (var width in widths.Where(width => width >= narrowest))
        {
            var heightByArea = (long)((itemArea + width - 1) / width);
            Enqueue(width, Math.Max(lowest, heightByArea));
        }
        while (open.TryDequeue(out var box, out var area) && area <= BestArea)
        {
            if (box.Width > Limits.Size || budget.Spend(WorkPerRun))
                return false;
            var run = Decide(box.Width, box.Height, budget);
            if (!run.Best.IsSettled || run.Best.IsFloatingPoint)
                return false;
            Keep(run.Packing());
            var bound = run.Reduction.Restore(run.Best.Bound);
            if (bound > box.Height)
                Enqueue(box.Width, bound);
        }
        return true;

        void Enqueue(long width, long leastHeight)
        {
            var index = heights.BinarySearch(leastHeight);
            if (index < 0)
                index = ~index;
            if (index == heights.Count)
                return;
            var height = heights[index];
            var isTriedLyingDown = isSymmetric && height > width;
            if (Area(width, height) <= BestArea && !isTriedLyingDown)
                open.Enqueue((width, height), Area(width, height));
        }
    }

    /// <summary>Runs the exact method on one box, and keeps its counters and notes.</summary>
    private Run Decide(long width, long height, Budget budget)
    {
        var run = Start(width, method.WantsReductions, height, budget);
        run.Apply(method);
        foreach (var (name, amount) in run.Best.Log.Counters())
            log.Count(name, amount);
        log.Count("box.tested", 1);
        Array.ForEach(run.Best.Log.Notes(), log.Note);
        return run;
    }

    private Run Start(long width, bool reduce, long? goal, Budget budget)
    {
        var withoutProgress = options with { Progress = null };
        var run = new Run(Strip(width), withoutProgress, reduce, goal, budget);
        run.Best.OfferSimpleBounds();
        return run;
    }

    private Instance Strip(long width) => new(width, items.Items, items.Name);

    /// <summary>Keeps a packing, in the box that just holds it, if no box known is smaller.</summary>
    private void Keep(Packing packing)
    {
        var placements = packing.Placements;
        var width = placements.Max(placement => placement.X + placement.Width);
        var height = packing.Height;
        var area = Area(width, height);
        if (area > BestArea)
            return;
        if (isSymmetric && height > width && height <= Limits.Size)
        {
            width = height;
            placements = Transposition.Of(items, placements);
        }
        if (area == BestArea && found.Exists(box => box.Instance.Width == width))
            return;
        var kept = new Packing(Strip(width), placements);
        if (area < BestArea)
            found.Clear();
        found.Add(kept);
    }

    /// <summary>The sums of the sizes up to a limit, in order, or null if they are too many.</summary>
    private List<long>? Sums(bool across, long limit, Budget budget)
    {
        HashSet<long> sums = [0];
        foreach (var item in items.Items)
        {
            var unturned = across ? item.Width : item.Height;
            long[] sizes = item.CanRotate ? [item.Width, item.Height] : [unturned];

            // A further copy can make new sums only from those that the last copy made.
            List<long> newest = [.. sums];
            for (var copy = 0; copy < item.Quantity && newest.Count > 0; copy++)
            {
                newest = AddToEach(newest, sizes);
                if (sums.Count > MostSums || budget.Spend(WorkPerSum * newest.Count))
                    return null;
            }
        }
        return [.. sums.Order()];

        // Records the sums, and returns those that are new.
        List<long> AddToEach(List<long> earlier, long[] sizes)
        {
            var added = new List<long>();
            foreach (var sum in earlier)
            {
                foreach (var size in sizes)
                {
                    if (sum + size <= limit && sums.Add(sum + size))
                        added.Add(sum + size);
                }
            }
            return added;
        }
    }
}

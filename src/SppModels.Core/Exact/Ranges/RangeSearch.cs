using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// Searches ranges of one tree on any number of threads, and can say at any moment which ranges have no packing. A
/// thread that finds nothing left to take splits the range of another.
/// </summary>
internal sealed class RangeSearch(Func<IRangeWorker> newWorker)
{
    /// <summary>How long a thread waits when the last ranges are in other hands, and cannot be split.</summary>
    private const int IdleMilliseconds = 1;

    private readonly Lock gate = new();

    /// <summary>
    /// The ranges with no packing that it has been through itself, and those with all that it was told of.
    /// </summary>
    private readonly RangeSet own = new();
    private readonly RangeSet known = new();
    private readonly Stack<PathRange> waiting = [];
    private readonly List<RangeInHand> inHand = [];
    private readonly Stack<IRangeWorker> idle = [];
    private volatile Layout? layout;

    /// <summary>A packing of the tree's target, once one is found. The search ends then.</summary>
    public Layout? Layout => layout;

    /// <summary>The ranges in which it has itself found no packing, up to this moment.</summary>
    public IReadOnlyList<PathRange> Finished()
    {
        lock (gate)
        {
            own.AddAll(inHand.Select(piece => piece.Done));
            return [.. own.Ranges];
        }
    }

    /// <summary>
    /// Is told of ranges with no packing, and leaves those out from now on. Where another search is ahead of a thread,
    /// that thread drops its range, so that the two do not go on side by side.
    /// </summary>
    public void Skip(IEnumerable<PathRange> done)
    {
        lock (gate)
        {
            known.AddAll(done);
            foreach (var piece in inHand)
            {
                var left = new PathRange(piece.Cursor, piece.End);
                var gap = known.GapsIn(left).FirstOrDefault(left with { To = left.From });
                piece.End = PathRange.IsBefore(left.From, gap.From) ? left.From : gap.To;
            }
        }
    }

    /// <summary>
    /// Searches these ranges, in this order, until the budget expires. What a thread dropped may be left.
    /// </summary>
    public void Run(IEnumerable<PathRange> ranges, Budget budget)
    {
        lock (gate)
        {
            waiting.Clear();
            foreach (var range in ranges.Reverse())
                waiting.Push(range);
        }
        Workers.Run(budget.Until(() => layout is not null), (_, mine) => Work(mine));
    }

    private void Work(Budget budget)
    {
        IRangeWorker worker;
        lock (gate)
            worker = idle.TryPop(out var used) ? used : newWorker();
        while (!budget.Expired)
        {
            if (Take(out var isOver) is { } piece)
                Search(worker, piece, budget);
            else if (isOver)
                break;
            else
                Thread.Sleep(IdleMilliseconds);
        }
        worker.Rest();
        lock (gate)
            idle.Push(worker);
    }

    private RangeInHand? Take(out bool isOver)
    {
        lock (gate)
        {
            var range = NextWaiting() ?? SplitOff();
            if (range is not null)
                inHand.Add(new RangeInHand(range.Value));
            isOver = inHand.Count == 0;
            return range is null ? null : inHand[^1];
        }
    }

    private PathRange? NextWaiting()
    {
        while (waiting.TryPop(out var range))
        {
            foreach (var gap in known.GapsIn(range))
            {
                waiting.Push(range with { From = gap.To });
                return gap;
            }
        }
        return null;
    }

    /// <summary>Takes the end of a range in hand, as near to the root as can be.</summary>
    private PathRange? SplitOff()
    {
        var offers = inHand
            .Where(piece => piece.HasBegun)
            .SelectMany(piece =>
                new PathRange(piece.Cursor, piece.End).Splits().Take(1).Select(split => (Piece: piece, Split: split))
            );
        foreach (var (piece, split) in offers.OrderBy(offer => offer.Split.Length))
        {
            var taken = new PathRange(split, piece.End);
            piece.End = split;
            return taken;
        }
        return null;
    }

    /// <summary>
    /// The cursor moves only past what is decided, so whatever ends this, the range before it has no packing.
    /// </summary>
    private void Search(IRangeWorker worker, RangeInHand piece, Budget budget)
    {
        if (worker.Search(piece, budget) is { } found)
            layout ??= found;
        lock (gate)
        {
            own.Add(piece.Done);
            known.Add(piece.Done);
            inHand.Remove(piece);
        }
    }
}

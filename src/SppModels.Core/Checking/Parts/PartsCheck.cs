using System.Collections.Concurrent;
using static System.FormattableString;

namespace SppModels.Checking;

/// <summary>Checks the parts of a tree on all threads, and then that their walks leave no path out.</summary>
/// <param name="text">The proof, at the word <c>parts</c>.</param>
/// <param name="checkerOf">For the text of a part, gives what checks each of its walks.</param>
/// <param name="mostMoves">The limit on what it remembers of the walks.</param>
internal sealed class PartsCheck(
    ProofText text,
    Func<ProofText, Action<Walk>> checkerOf,
    long mostMoves = PartsCheck.MostMoves
)
{
    private const int MostPartBytes = 100_000_000;

    /// <summary>Of the starts and ends of all walks, and a constant for each walk. That is about 400 MB.</summary>
    private const long MostMoves = 50_000_000;
    private const int MovesPerWalk = 16;

    private readonly ConcurrentQueue<(long[] Start, long[] End, long Part)> walks = [];
    private long moves;

    public void Run()
    {
        AllThreads.ForEach(ReadParts(), Check);
        RequireNoGap();
    }

    private IEnumerable<ProofText> ReadParts()
    {
        text.Expect("parts");
        var count = text.Number("the number of parts", 1, MostMoves);
        for (var number = 1; number <= count; number++)
        {
            var isThere = text.Word() == "part" && text.Number("a part's number", 1, count) == number;
            text.Require(isThere, Invariant($"part {number} of {count} is missing"));
            yield return text.NextPart(number, (int)text.Number("a part's length", 1, MostPartBytes));
        }
    }

    private void Check(ProofText part)
    {
        var check = checkerOf(part);
        while (!part.IsAtEnd)
        {
            var walk = new Walk(part);
            check(walk);
            walks.Enqueue((walk.Start, walk.End, part.Part));
            var all = Interlocked.Add(ref moves, MovesPerWalk + walk.Start.Length + walk.End.Length);
            part.Require(all <= mostMoves, "the walks are over the limit");
        }
    }

    private void RequireNoGap()
    {
        var inOrder = Comparer<long[]>.Create((one, other) => one.SequenceCompareTo(other));
        (long[] Path, long Part) reached = ([], 0);
        foreach (var (start, end, part) in walks.OrderBy(walk => walk.Start, inOrder))
        {
            if (Walk.IsNoLater(start, reached.Path) && inOrder.Compare(end, reached.Path) > 0)
                reached = (end, part);
        }
        var after = reached.Part == 0 ? "" : Invariant($", where part {reached.Part} stops");
        text.Require(
            reached.Path == Walk.Finish,
            $"a part is missing: none goes on from {Walk.Describe(reached.Path)}{after}"
        );
    }
}

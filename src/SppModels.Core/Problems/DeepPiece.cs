using SppModels.Primitives;

namespace SppModels.Problems;

/// <summary>
/// A piece that <see cref="Sawing"/> takes through very many stages, as it does a staircase. It finds a stage's runs
/// without passing over all its rectangles, keeps the longest run, and gives up the others. Each of those has at most
/// half of the rectangles that it began with, so no rectangle is given up more than log n times.
/// </summary>
internal sealed class DeepPiece
{
    private readonly int[] rectangles;
    private readonly Side across;
    private readonly Side along;
    private readonly List<int> runStarts = [];

    public DeepPiece(int[] rectangles, Sawing.Axis across, Sawing.Axis along)
    {
        this.rectangles = rectangles;
        this.across = new Side(rectangles, across);
        this.along = new Side(rectangles, along);
    }

    /// <summary>Where the rectangles that it still has begin and end, on the axis that a stage divides.</summary>
    public (long Start, long End) Extent(bool runsAcross) => (runsAcross ? along : across).Extent;

    /// <summary>
    /// The runs of a stage, in order. It gives up the rectangles of each but the longest, which is null.
    /// </summary>
    public List<int[]?> Divide(bool runsAcross)
    {
        var side = runsAcross ? along : across;
        runStarts.Clear();
        side.Crossed.ListFree(runStarts);
        runStarts.Add(rectangles.Length);
        var longest = Enumerable.Range(0, runStarts.Count - 1).MaxBy(run => runStarts[run + 1] - runStarts[run]);
        var runs = new List<int[]?>();
        for (var run = 0; run < runStarts.Count - 1; run++)
            runs.Add(run == longest ? null : GiveUp(side.Between(runStarts[run], runStarts[run + 1])));
        return runs;
    }

    public int[] GiveUpAll() => GiveUp(across.Between(0, rectangles.Length));

    private int[] GiveUp(List<int> members)
    {
        foreach (var member in members)
        {
            across.Remove(member);
            along.Remove(member);
        }
        return [.. members.Select(member => rectangles[member])];
    }

    /// <summary>The rectangles on one axis. A member is an index of the piece's rectangles.</summary>
    private sealed class Side
    {
        // By member.
        private readonly long[] starts;
        private readonly long[] ends;
        private readonly int[] startRank;
        private readonly int[] endRank;

        /// <summary>How many members start before this one ends.</summary>
        private readonly int[] reach;

        private readonly int[] byStart;
        private readonly int[] byEnd;

        // The ranks of the members that are left.
        private readonly SuccessorSet startsLeft;
        private readonly SuccessorSet endsLeft;

        public Side(int[] rectangles, Sawing.Axis axis)
        {
            var count = rectangles.Length;
            starts = Array.ConvertAll(rectangles, rectangle => axis.Starts[rectangle]);
            ends = Array.ConvertAll(rectangles, rectangle => axis.Ends[rectangle]);
            (byStart, byEnd) = (Ordering.Ascending(starts), Ordering.Ascending(ends));
            (startRank, endRank) = (Ordering.Inverse(byStart), Ordering.Inverse(byEnd));
            (startsLeft, endsLeft) = (new SuccessorSet(count), new SuccessorSet(count + 1));
            reach = new int[count];
            Crossed = new Coverage(count);
            var started = 0;
            foreach (var member in byEnd)
            {
                while (started < count && starts[byStart[started]] < ends[member])
                    started++;
                reach[member] = started;
                Crossed.Add(startRank[member] + 1, started);
                startsLeft.Add(startRank[member]);
                endsLeft.Add(endRank[member]);
            }
        }

        /// <summary>
        /// By rank of start. A member begins a run, and is not covered, if no earlier one reaches it.
        /// </summary>
        public Coverage Crossed { get; }

        public (long Start, long End) Extent =>
            (starts[byStart[FirstFrom(0)]], ends[byEnd[endsLeft.Before(ends.Length)]]);

        /// <summary>The members that are left between two ranks of start.</summary>
        public List<int> Between(int first, int end)
        {
            var members = new List<int>();
            for (var rank = FirstFrom(first); rank >= 0 && rank < end; rank = startsLeft.After(rank))
                members.Add(byStart[rank]);
            return members;
        }

        public void Remove(int member)
        {
            var rank = startRank[member];
            Crossed.Remove(rank + 1, reach[member]);
            Crossed.Add(rank, rank + 1);
            startsLeft.Remove(rank);
            endsLeft.Remove(endRank[member]);
        }

        private int FirstFrom(int rank) => startsLeft.Contains(rank) ? rank : startsLeft.After(rank);
    }
}

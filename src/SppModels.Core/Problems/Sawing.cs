using SppModels.Primitives;

namespace SppModels.Problems;

/// <summary>
/// Saws a packing apart. Each stage makes every cut that it can, in every piece. A cut never hinders a later one, so no
/// plan has fewer stages, and a piece that resists two stages in a row resists all. It takes O(n) for each stage, and
/// shares no code with any method.
/// </summary>
internal sealed class Sawing
{
    private readonly Axis across;
    private readonly Axis along;

    /// <summary>For each rectangle, where its new piece begins in the orders.</summary>
    private readonly int[] pieceOf;

    /// <summary>For each new piece, by where it begins, the next free place in <see cref="regrouped"/>.</summary>
    private readonly int[] nextPlace;
    private readonly int[] regrouped;

    /// <summary>The rectangles must not overlap.</summary>
    public Sawing(long[] lefts, long[] rights, long[] bottoms, long[] tops)
    {
        across = new Axis(lefts, rights, Ordering.Ascending(lefts));
        along = new Axis(bottoms, tops, Ordering.Ascending(bottoms));
        pieceOf = new int[lefts.Length];
        nextPlace = new int[lefts.Length];
        regrouped = new int[lefts.Length];
    }

    /// <summary>The rectangles of a piece that no cut parts, once the cuts have ended at one.</summary>
    public int[]? Knot { get; private set; }

    public static Sawing Of(IReadOnlyList<Placement> placements)
    {
        var lefts = new long[placements.Count];
        var rights = new long[placements.Count];
        var bottoms = new long[placements.Count];
        var tops = new long[placements.Count];
        for (var i = 0; i < placements.Count; i++)
        {
            var placement = placements[i];
            lefts[i] = placement.X;
            rights[i] = placement.X + placement.Width;
            bottoms[i] = placement.Y;
            tops[i] = placement.Y + placement.Height;
        }
        return new Sawing(lefts, rights, bottoms, tops);
    }

    /// <summary>
    /// The fewest stages that free every rectangle, or null if cuts cannot. This uses up the object, as
    /// <see cref="Cuts"/> does.
    /// </summary>
    public int? CountStages()
    {
        var stages = 1;

        // Where the sheet's edges lie changes only which waste is cut off.
        foreach (var cut in Cuts(left: 0, right: long.MaxValue, bottom: 0))
        {
            if (!cut.IsTrim)
                stages = cut.Stage;
        }
        return Knot is null ? stages : null;
    }

    /// <summary>
    /// The cuts of a sheet that is open at the top, stage by stage. They leave each rectangle as a piece of its exact
    /// size, or else end at a <see cref="Knot"/>.
    /// </summary>
    public IEnumerable<SawCut> Cuts(long left, long right, long bottom)
    {
        var sheet = new Piece(First: 0, End: pieceOf.Length, From: bottom, To: long.MaxValue, left, right);
        List<Piece> pieces = [sheet];
        var cuts = new List<SawCut>();
        for (var stage = 1; pieces.Count > 0; stage++)
        {
            var next = new List<Piece>();
            foreach (var piece in pieces)
            {
                cuts.Clear();
                Divide(piece, stage, cuts, next);
                if (Knot is not null)
                    yield break;
                foreach (var cut in cuts)
                    yield return cut;
            }
            pieces = next;
        }
    }

    /// <summary>Cuts on both sides of each run of rectangles that no cut of this stage parts.</summary>
    private void Divide(Piece piece, int stage, List<SawCut> cuts, List<Piece> next)
    {
        var runsAcross = stage % 2 == 1;
        var (starts, ends, order) = runsAcross ? along : across;
        var isTrim = stage > 1 && piece.End - piece.First == 1;
        var edge = piece.From;
        var place = piece.First;
        while (place < piece.End)
        {
            var first = place;
            var start = starts[order[first]];
            var end = ends[order[first]];
            for (; place < piece.End && starts[order[place]] < end; place++)
            {
                end = Math.Max(end, ends[order[place]]);
                pieceOf[order[place]] = first;
            }
            if (stage > 1 && !isTrim && place - first == piece.End - piece.First)
                Knot = order[first..place];
            if (start > edge)
                CutAt(start);
            if (end < piece.To)
                CutAt(end);
            edge = end;
            nextPlace[first] = first;

            // A lone rectangle that fills its piece from side to side needs no more.
            var isExact = place - first == 1 && Fills(order[first], runsAcross ? across : along, piece);
            if (!isExact)
                next.Add(new Piece(first, place, From: piece.SideFrom, To: piece.SideTo, start, end));
        }
        Regroup(runsAcross ? across.Order : along.Order, piece);

        void CutAt(long position)
        {
            cuts.Add(
                runsAcross
                    ? new SawCut(stage, piece.SideFrom, position, piece.SideTo, position, isTrim)
                    : new SawCut(stage, position, piece.SideFrom, position, piece.SideTo, isTrim)
            );
        }
    }

    private static bool Fills(int rectangle, Axis side, Piece piece) =>
        side.Starts[rectangle] == piece.SideFrom && side.Ends[rectangle] == piece.SideTo;

    /// <summary>Sorts the piece's part of the other order by new piece, and leaves each of those in order.</summary>
    private void Regroup(int[] order, Piece piece)
    {
        for (var place = piece.First; place < piece.End; place++)
        {
            ref var free = ref nextPlace[pieceOf[order[place]]];
            regrouped[free] = order[place];
            free++;
        }
        Array.Copy(regrouped, piece.First, order, piece.First, piece.End - piece.First);
    }

    /// <summary>The rectangles on one axis. Each piece has a stretch of the order, sorted by start.</summary>
    private sealed record Axis(long[] Starts, long[] Ends, int[] Order);

    /// <summary>A piece as its next stage sees it.</summary>
    /// <param name="First">Where its rectangles begin in both orders.</param>
    /// <param name="End">Where they end.</param>
    /// <param name="From">Its lesser edge that is parallel to the cuts.</param>
    /// <param name="To">Its greater one.</param>
    /// <param name="SideFrom">The edge at which the cuts start.</param>
    /// <param name="SideTo">The edge at which they end.</param>
    private readonly record struct Piece(int First, int End, long From, long To, long SideFrom, long SideTo);
}

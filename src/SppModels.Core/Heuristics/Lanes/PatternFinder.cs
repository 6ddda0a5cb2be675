using SppModels.Exact;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>
/// Finds patterns that are nearly as good as the LP's own at its dual values. The fewer bands a pattern has, the more
/// often its lanes end together, so the best are listed for each number of bands on its own.
/// </summary>
internal sealed class PatternFinder(Problem problem, Rng rng)
{
    /// <summary>More bands than this hardly ever end together.</summary>
    private const int MostBands = 4;

    /// <summary>The patterns that are kept for each number of bands. More cost as much as they bring.</summary>
    private const int Kept = 16;

    /// <summary>
    /// The nodes for each number of bands. The shapes are shuffled, so each call sees other patterns.
    /// </summary>
    private const int MostNodes = 8000;

    /// <summary>Of the numbers of lanes that fit, at most about so many are tried for a band.</summary>
    private const int MostLaneCounts = 16;

    /// <summary>In rough nanoseconds.</summary>
    private const int WorkPerNode = 12;

    private readonly PriorityQueue<Band[], double> kept = new();
    private readonly Band[] chosen = new Band[MostBands];
    private Shape[] shapes = [];

    /// <summary>For each index, the greatest worth for a unit of width among the shapes from there on.</summary>
    private double[] densities = [];

    // The current search.
    private int bands;
    private int nodes;
    private double worthToBeat;

    public List<Band[]> Find(int[] counts, double[] duals, Budget budget)
    {
        ListShapes(counts, duals);
        var found = new List<Band[]>();
        for (bands = 1; bands <= MostBands; bands++)
        {
            nodes = 0;
            worthToBeat = 0;
            Extend(depth: 0, firstShape: 0, problem.Width, worth: 0);
            budget.Spend(WorkPerNode * nodes);
            while (kept.Count > 0)
                found.Add(kept.Dequeue());
        }
        return found;
    }

    private void ListShapes(int[] counts, double[] duals)
    {
        var listed = new List<Shape>();
        for (var type = 0; type < counts.Length; type++)
        {
            if (counts[type] == 0)
                continue;
            Add(Band.Of(problem.Types, type, rotated: false, counts[type]));
            if (problem.Types[type].CanRotate)
                Add(Band.Of(problem.Types, type, rotated: true, counts[type]));
        }
        shapes = [.. listed];
        rng.Shuffle<Shape>(shapes);
        densities = new double[shapes.Length + 1];
        for (var i = shapes.Length - 1; i >= 0; i--)
            densities[i] = Math.Max(densities[i + 1], shapes[i].LaneWorth / shapes[i].Widest.LaneWidth);

        void Add(Band widest) => listed.Add(new Shape(widest, duals[widest.Type] / widest.RowHeight));
    }

    /// <summary>Chooses the next band. The last one takes as many lanes as fit.</summary>
    private void Extend(int depth, int firstShape, int room, double worth)
    {
        for (var index = firstShape; index < shapes.Length && nodes < MostNodes; index++)
        {
            if (worth + (room * densities[index]) <= worthToBeat)
                return;
            nodes++;
            var (widest, laneWorth) = shapes[index];
            if (widest.LaneWidth > room)
                continue;
            var mostLanes = Math.Min(widest.Lanes, room / widest.LaneWidth);
            if (depth == bands - 1)
            {
                chosen[depth] = widest with { Lanes = mostLanes };
                Keep(worth + (mostLanes * laneWorth));
                continue;
            }
            var stride = 1 + (mostLanes / MostLaneCounts);
            for (var lanes = mostLanes; lanes > 0; lanes -= stride)
            {
                chosen[depth] = widest with { Lanes = lanes };
                Extend(depth + 1, index + 1, room - chosen[depth].Width, worth + (lanes * laneWorth));
            }
        }
    }

    private void Keep(double worth)
    {
        if (worth <= worthToBeat)
            return;
        kept.Enqueue(chosen[..bands], worth);
        if (kept.Count > Kept && kept.TryDequeue(out _, out var dropped))
            worthToBeat = dropped;
    }

    /// <param name="Widest">A size in one orientation, with a lane for each copy that is left.</param>
    /// <param name="LaneWorth">The dual values in a unit of height of one lane.</param>
    private readonly record struct Shape(Band Widest, double LaneWorth);
}

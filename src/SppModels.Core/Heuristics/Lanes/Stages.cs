using SppModels.Exact;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Heuristics;

/// <summary>
/// The steps that wait in a <see cref="BlockBeam"/>, sorted by how much area they leave. Each stage leaves a fixed
/// share less than the one before, so ten times the copies add only a fixed number of stages.
/// </summary>
internal sealed class Stages
{
    /// <summary>
    /// A stage takes one part in so many of the area left, and in one more for each size. The LP has about a pattern
    /// for each size, and a block of one must be long enough to reach a later stage.
    /// </summary>
    private const int LeastParts = 16;

    private readonly List<PriorityQueue<Step, double>?> queues = [];

    /// <summary>The logarithm of the ratio between the areas left at two stages in a row.</summary>
    private readonly double length;

    /// <summary>The most area left at stage 0. It is drawn, so that each pass has other borders.</summary>
    private readonly double firstArea;

    /// <summary>Less than this counts as this much, since nothing left would have no stage.</summary>
    private readonly double leastArea;

    public Stages(Problem problem, Rng rng)
    {
        length = 1.0 / (LeastParts + problem.Types.Length);
        firstArea = (double)problem.Area * Math.Exp(length * rng.NextDouble());
        leastArea = (double)problem.Area / problem.Count / 2;
    }

    /// <summary>The stage whose steps were taken last.</summary>
    public int Current { get; private set; }

    public bool IsEmpty => Current + 1 >= queues.Count;

    public int Of(double areaLeft) => (int)(Math.Log(firstArea / Math.Max(leastArea, areaLeft)) / length);

    public double MostAreaLeft(int stage) => firstArea * Math.Exp(-length * stage);

    public void Add(int stage, Step step, double score)
    {
        while (queues.Count <= stage)
            queues.Add(null);
        var queue = queues[stage] ??= new PriorityQueue<Step, double>();
        queue.Enqueue(step, score);
    }

    /// <summary>Goes on to the next stage that has steps, and hands them over.</summary>
    public PriorityQueue<Step, double> TakeNext()
    {
        Current = queues.FindIndex(Current + 1, queue => queue is not null);
        var steps = queues[Current]!;
        queues[Current] = null;
        return steps;
    }

    /// <summary>A block that could go on a stack: a pattern, cut at a height.</summary>
    public readonly record struct Step(BlockStack Parent, Band[] Pattern, long Height);
}

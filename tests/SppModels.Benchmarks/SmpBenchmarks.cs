using BenchmarkDotNet.Attributes;
using SppModels.Exact;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Benchmarks;

/// <summary>The time and allocation of one node in each phase.</summary>
public class SmpBenchmarks
{
    private const int Nodes = 10_000;

    private readonly VerticalSearch vertical = new();
    private readonly Budget budget = new(1e9);
    private readonly Strip[] strips =
    [
        .. Enumerable.Range(0, 20).Select(i => new Strip(i * 7 % 16, 2 + (i % 5), 1 + (i * 3 % 7))),
    ];
    private SweepSearch outer = null!;

    /// <summary>
    /// The rectangles 1 × 26 to 26 × 1 in a box with almost no slack, whose tree outlasts the benchmark. The memory
    /// fills during warm-up.
    /// </summary>
    [GlobalSetup]
    public void Setup()
    {
        var sizes = Enumerable.Range(1, 26);
        var problem = new Problem(67, [.. sizes], [.. sizes.Reverse()]);
        var box = new SweepBox(new Target(problem, height: 49), SweepKind.Rightwards);
        outer = new SweepSearch(box, SmpWaste.Both, new SharedFailures(box, mostBytes: 16 << 20));
        outer.Begin([]);
    }

    [Benchmark(OperationsPerInvoke = Nodes)]
    public void OuterNode()
    {
        if (outer.Next(Nodes) == Verdict.None)
            throw new InvalidOperationException("The tree has ended.");
    }

    [Benchmark]
    public long VerticalSearchOf20()
    {
        vertical.Solve(strips, height: 100, Nodes, budget);
        return vertical.Nodes;
    }
}

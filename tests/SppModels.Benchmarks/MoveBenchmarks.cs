using BenchmarkDotNet.Attributes;
using SppModels.Generators;
using SppModels.Heuristics;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Benchmarks;

/// <summary>The time and allocation of one move of ID Walk, CTS and PVS.</summary>
public class MoveBenchmarks
{
    private static readonly IdWalkParameters AnyRule = new();

    private const int PvsMoves = 2000;
    private const int Width = 100;

    /// <summary>The box is one unit too low, so that no search ends.</summary>
    private const int Height = 99;

    private readonly Rng rng = new(1);
    private readonly Budget budget = new(1e9);
    private IncrementalMove walk = null!;
    private PartialPacking partial = null!;
    private HorizontalSearch horizontal = null!;

    [Params(50, 200)]
    public int Copies { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        var problem = Problem.From(InstanceGenerator.Generate("non-guillotine", Copies, width: Width));
        walk = new IncrementalMove(problem);
        partial = new PartialPacking(problem, rng, leastTenure: 2, mostTenure: 6);
        horizontal = new HorizontalSearch(problem, rng, new PvsParameters());
        walk.Construct(new GreedyHeuristic(IsBestFit: false, ItemOrder.Width), budget);
        partial.Reset(walk.Layout, Height);
    }

    [Benchmark]
    public void IdWalkNeighbour()
    {
        if (walk.Draw(rng, GreedyHeuristic.Of(AnyRule, rng)) is not { } move)
            return;
        walk.Try(move, IncrementalMove.Objective.Worst);
        walk.Undo();
    }

    [Benchmark]
    public void CtsMove()
    {
        if (!partial.Move(budget))
            partial.Reset(walk.Layout, Height);
    }

    [Benchmark(OperationsPerInvoke = PvsMoves)]
    public bool PvsMove() => horizontal.Run(Height, PvsMoves, budget);
}

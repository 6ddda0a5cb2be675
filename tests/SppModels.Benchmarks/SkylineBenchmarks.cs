using BenchmarkDotNet.Attributes;
using SppModels.Decoders;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Benchmarks;

/// <summary>A whole decode by vector scan and by index, and a move, which resumes and stops early.</summary>
public class SkylineBenchmarks
{
    private static readonly SkylineRule Rule = new(4, 2, 1, 0, 0, MayOverflow: true);

    private readonly Rng rng = new(1);
    private ScanSkyline<short> scan = null!;
    private IndexedSkyline indexed = null!;
    private long target;

    [Params(50, 200, 700, 2000)]
    public int Copies { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        var problem = new Problem(300, Sizes(), Sizes());
        target = (long)(problem.Area / 300) + 1;
        (scan, indexed) = (new ScanSkyline<short>(problem), new IndexedSkyline(problem));
        scan.Sort(ItemOrder.Perimeter);
        indexed.Sort(ItemOrder.Perimeter);
        DecodeByScan();

        int[] Sizes() => [.. Enumerable.Range(0, Copies).Select(_ => rng.Between(1, 100))];
    }

    [Benchmark]
    public void DecodeByScan() => scan.Aim(300, target, Rule);

    [Benchmark]
    public void DecodeByIndex() => indexed.Aim(300, target, Rule);

    [Benchmark]
    public void MoveByScan() => scan.TryMove(rng, scan.Cost);
}

using BenchmarkDotNet.Attributes;
using SppModels.Decoders;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Benchmarks;

/// <summary>A whole decode by vector scan and by index, and a move, which resumes and stops early.</summary>
public class SkylineBenchmarks
{
    private const int Width = 300;
    private const int LongestSide = 100;

    private readonly Rng rng = new(1);
    private ScanSkyline<short> scan = null!;
    private IndexedSkyline indexed = null!;
    private long target;

    [Params(50, 200, 700, 2000)]
    public int Copies { get; set; }

    [GlobalSetup]
    public void Setup()
    {
        var problem = new Problem(Width, Sizes(), Sizes());
        target = (long)(problem.Area / Width) + 1;
        scan = new ScanSkyline<short>(problem);
        indexed = new IndexedSkyline(problem);
        scan.Sort(ItemOrder.Perimeter);
        indexed.Sort(ItemOrder.Perimeter);

        // A move starts from a decoded sequence.
        DecodeByScan();

        int[] Sizes() => [.. Enumerable.Range(0, Copies).Select(_ => rng.Between(1, LongestSide))];
    }

    [Benchmark]
    public void DecodeByScan() => scan.Aim(Width, target, SkylinePolicy.Overflowing);

    [Benchmark]
    public void DecodeByIndex() => indexed.Aim(Width, target, SkylinePolicy.Overflowing);

    [Benchmark]
    public void MoveByScan() => scan.TryMove(rng, scan.Cost);
}

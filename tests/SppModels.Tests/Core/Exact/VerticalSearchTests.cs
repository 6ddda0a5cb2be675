using CsCheck;
using SppModels.Exact;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Tests.Core.Exact;

public sealed class VerticalSearchTests
{
    [Fact]
    public void The_least_height_for_fixed_xs_equals_that_of_dropping_the_items_in_every_order()
    {
        var (search, aboveTheLoad) = (new VerticalSearch(), 0);
        Gen.Int[0, int.MaxValue - 1]
            .Select(seed => Hardest(new Rng(seed)))
            .ForAll(500, strips =>
            {
                var load = Enumerable.Range(0, 12).Max(x => strips.Where(s => s.X <= x && x < s.X + s.W).Sum(s => s.H));
                var least = load;
                while (!Drops(strips, least, new int[12], 0, []))
                    least++;
                aboveTheLoad += least > load ? 1 : 0;
                search.Solve(strips, least - 1, long.MaxValue, Samples.Work()).ShouldBe(Verdict.None);
                search.Solve(strips, least, long.MaxValue, Samples.Work()).ShouldBe(Verdict.Found);
                var (problem, layout) = (
                    new Problem(12, [.. strips.Select(s => s.W)], [.. strips.Select(s => s.H)]),
                    new Layout(strips.Length)
                );
                for (var i = 0; i < strips.Length; i++)
                    layout.Set(i, strips[i].X, search.Y[i], false);
                (PackingCheck.IsValid(problem, layout), layout.Height(problem)).ShouldBe((true, least));
            });
        aboveTheLoad.ShouldBeGreaterThan(20);
    }

    [Fact]
    public void At_its_node_limit_or_at_the_end_of_the_stack_it_gives_up_and_never_says_none()
    {
        var tower = Enumerable.Range(0, 1500).Select(i => new Strip(0, 1, 1 + (i % 3))).ToArray();
        new VerticalSearch().Solve(tower, 3000, 10, Samples.Work()).ShouldBe(Verdict.GaveUp);
        var verdict = Verdict.None;
        var thread = new Thread(
            () => verdict = new VerticalSearch().Solve(tower, 3000, long.MaxValue, Samples.Work()),
            maxStackSize: 160 << 10
        );
        thread.Start();
        thread.Join();
        verdict.ShouldNotBe(Verdict.None);
    }

    /// <summary>Placements with no y's at their load are rare, so each sample is the one of many that needs the most nodes.</summary>
    private static Strip[] Hardest(Rng rng) =>
        Enumerable
            .Range(0, 30)
            .Select(_ => Brim(rng))
            .MaxBy(strips =>
            {
                var search = new VerticalSearch();
                return
                    search.Solve(strips, strips.Where(s => s.X == 0).Sum(s => s.H), 1000, Samples.Work())
                    == Verdict.Found
                    ? search.Nodes - strips.Length
                    : 1000;
            })!;

    /// <summary>Items that load every column fully, which is where y's are most often missing.</summary>
    private static Strip[] Brim(Rng rng)
    {
        var (strips, free) = (new List<Strip>(), Enumerable.Repeat(rng.Between(4, 8), rng.Between(6, 12)).ToArray());
        for (var x = 0; x < free.Length; x++)
        {
            while (free[x] > 0 && strips.Count < 16)
            {
                var strip = new Strip(
                    x,
                    rng.Between(1, Math.Min(4, free.Length - x)),
                    rng.Between(Math.Min(free[x], 1 + rng.Next(2)), Math.Min(4, free[x]))
                );
                strips.Add(strip);
                for (var c = x; c < x + strip.W; c++)
                    free[c] -= strip.H;
            }
        }
        return [.. strips];
    }

    private static bool Drops(Strip[] strips, int height, int[] tops, int placed, HashSet<(int, long)> failed)
    {
        Span<int> loads = [.. tops];
        for (var i = 0; i < strips.Length; i++)
        {
            foreach (ref var load in loads.Slice(strips[i].X, (placed >> i & 1) == 0 ? strips[i].W : 0))
                load += strips[i].H;
        }
        if (
            loads.ContainsAnyInRange(height + 1, int.MaxValue)
            || !failed.Add((placed, tops.Aggregate(0L, (key, top) => (32 * key) + top)))
        )
            return false;
        for (var i = 0; i < strips.Length; i++)
        {
            var (x, w, h) = strips[i];
            if ((placed >> i & 1) != 0)
                continue;
            int[] after = [.. tops];
            Array.Fill(after, tops[x..(x + w)].Max() + h, x, w);
            if (Drops(strips, height, after, placed | (1 << i), failed))
                return true;
        }
        return placed == (1 << strips.Length) - 1;
    }
}

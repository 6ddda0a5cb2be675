using CsCheck;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Tests;

/// <summary>Random instances, and a way to test many of them that gives the same ones in every run.</summary>
internal static class Samples
{
    /// <summary>SPP_TEST_SCALE multiplies the number of samples, for a longer run than CI's.</summary>
    public static readonly int Scale = int.TryParse(Environment.GetEnvironmentVariable("SPP_TEST_SCALE"), out var scale)
        ? scale
        : 1;

    /// <summary>
    /// Small enough for brute force, with equal items, common divisors and, if asked, some items that may rotate.
    /// </summary>
    public static Gen<Instance> Small(bool rotate, int mostRows = 6) =>
        from width in Gen.Int[2, 8]
        from unit in Gen.OneOf(1, 1, 1, 1, 1, 2)
        from items in (
            from w in Gen.Int[1, width]
            from h in Gen.Int[1, 6]
            from quantity in Gen.OneOf(1, 1, 1, 1, 2, 3)
            from turns in Gen.OneOf(rotate, rotate, false)
            select new Item(w, h, quantity, CanRotate: turns)
        ).List[1, mostRows]
        where items.Sum(item => item.Quantity) <= mostRows + 1
        select unit == 1 || items.Count > 3 ? new Instance(width, items) : Doubled(width, items);

    /// <summary>Too large for brute force.</summary>
    public static Gen<Instance> Medium(bool rotate, int largestSize = 30) =>
        from width in Gen.Int[largestSize, 3 * largestSize]
        from items in (
            from w in Gen.Int[1, largestSize]
            from h in Gen.Int[1, largestSize]
            from quantity in Gen.OneOf(1, 1, 1, 4)
            from turns in Gen.OneOf(rotate, rotate, false)
            select new Item(w, h, quantity, CanRotate: turns)
        ).List[5, 40]
        select new Instance(width, items);

    /// <summary>Runs a check on so many values from a fixed seed. A failure names the value.</summary>
    public static void ForAll<T>(this Gen<T> values, int count, Action<T> check) =>
        values.ForAll(count, stream: 0, check);

    /// <summary>The same with other values for each stream.</summary>
    public static void ForAll<T>(this Gen<T> values, int count, int stream, Action<T> check)
    {
        var random = new PCG(1 + (uint)stream, 20260101);
        for (var sample = 0; sample < count * Scale; sample++)
        {
            var value = values.Generate(random, null, out _);
            try
            {
                check(value);
            }
            catch (Exception error)
            {
                throw new InvalidOperationException($"Sample {sample} fails: {Describe(value)}", error);
            }
        }
    }

    /// <summary>Thirty items on which no quick search meets the bound.</summary>
    public static Problem OpenGap =>
        Problem.From(Formats.InstanceFile.Read(Workspace.Instance("open-gap.txt")).Instance);

    public static Instance Of(long width, params (long W, long H)[] sizes) =>
        new(width, sizes.Select(size => new Item(size.W, size.H)));

    /// <summary>One thread and counted work, so that a test does the same on a slow machine.</summary>
    public static Budget Work(double units = 1000) => new(units, countsWork: true);

    public static SolveOptions With(string method, double work = 1000, params string[] parameters) =>
        new()
        {
            Method = method,
            Threads = 1,
            WorkLimit = work,
            Parameters = parameters.Select(pair => pair.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]),
        };

    /// <summary>Runs a method with no bounds, reductions or warm start to lean on.</summary>
    public static Incumbent RunAlone(this IMethod method, Problem problem, long? goal = null, Budget? budget = null)
    {
        var best = new Incumbent(problem, goal);
        best.OfferBound(problem.H.Max(), "tallest");
        if (!best.IsSettled)
            method.Run(best, (budget ?? Work()).Until(() => best.IsSettled));
        return best;
    }

    /// <summary>The items at twice their size, on a strip whose width their common divisor does not divide.</summary>
    private static Instance Doubled(int width, List<Item> items) =>
        new((2 * width) + 1, items.Select(item => item with { Width = 2 * item.Width, Height = 2 * item.Height }));

    private static string Describe<T>(T value) =>
        value switch
        {
            Instance instance => Describe(instance),
            Planted planted => planted.ToString(),
            _ => Check.Print(value),
        };

    private static string Describe(Instance instance) =>
        $"W = {instance.Width}: {string.Join(", ", instance.Items.Select(DescribeRow))}";

    private static string DescribeRow(Item item) =>
        $"{item.Quantity} of {item.Width}x{item.Height}{(item.CanRotate ? "r" : "")}";
}

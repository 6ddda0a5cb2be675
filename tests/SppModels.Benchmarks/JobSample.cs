using SppModels.Formats;
using SppModels.Generators;

namespace SppModels.Benchmarks;

/// <summary>The instances on which <see cref="JobWorth"/> judges the jobs.</summary>
internal static class JobSample
{
    private const int Seed = 1;

    /// <summary>Of each public set, one file in so many is taken.</summary>
    private static readonly (string Set, int Stride)[] Sets =
    [
        ("classic", 3),
        ("gcut", 4),
        ("hopper-n", 4),
        ("hopper-turton", 5),
        ("clautiaux", 6),
        ("zdf", 3),
    ];

    public static IEnumerable<Instance> Generated()
    {
        string[] classes = [.. Enumerable.Range(1, 10).Select(number => $"class{number}")];
        Instance[] orders = [Order(6, copies: 100), Order(15, copies: 200)];
        Instance[] free =
        [
            .. Of(20, classes),
            .. Of(40, "class3", "class5", "class7", "class8", "class10"),
            .. Of(100, "class5", "class9", "class10"),
            .. Of(16, "coarse", "flat", "panels", "parts"),
            .. Of(20, "coarse", "panels", "squares", "equal-perimeter"),
            .. Of(25, "pvs-a", "pvs-c", "pvs-e", "guillotine", "non-guillotine"),
            .. Of(50, "guillotine", "non-guillotine"),
            .. Of(2000, "parts", "pvs-mix", "class5", "class7"),
            .. Of(18, "coarse", "class3").Select(WithKerf),
            .. orders,
        ];
        Instance[] constrained =
        [
            .. Of(14, "parts", "panels"),
            .. Of(20, "class3", "class7", "class8"),
            .. Of(60, "class9"),
            orders[0],
        ];
        return
        [
            .. free,
            .. constrained.Select(Rotating),
            .. constrained.Select(instance => Named(instance, "guillotine").WithGuillotine()),
            .. constrained.Select(instance => Named(instance, "two stages").WithGuillotine(stages: 2)),
            .. Blocked(12, "coarse", "parts", "panels", "class5"),
            .. Blocked(30, "class7", "class9"),
            .. Blocked(2000, "class6"),
        ];
    }

    public static IEnumerable<Instance> Public(string folder) =>
        from set in Sets
        from file in Directory.GetFiles(Path.Combine(folder, set.Set)).Order(StringComparer.Ordinal).Chunk(set.Stride)
        select InstanceFile.Read(file[0]).Instance;

    private static IEnumerable<Instance> Of(int items, params string[] families) =>
        families.Select(family => InstanceGenerator.Generate(family, items, Seed));

    private static IEnumerable<Instance> Blocked(int items, params string[] families) =>
        families.Select(family =>
            InstanceGenerator.GenerateBlocked(family, items + 2, blocked: 2, Seed, width: null, height: null)
        );

    private static Instance Order(int sizes, int copies) =>
        Changed(InstanceGenerator.Generate("parts", sizes, Seed), "order", item => item with { Quantity = copies });

    private static Instance Rotating(Instance instance) =>
        Changed(instance, "rotate", item => item with { CanRotate = true });

    private static Instance Named(Instance instance, string suffix) => Changed(instance, suffix, item => item);

    private static Instance Changed(Instance instance, string suffix, Func<Item, Item> change) =>
        new(instance.Width, instance.Items.Select(change), $"{instance.Name} {suffix}");

    /// <summary>Round sizes in millimetres, each with a saw's kerf.</summary>
    private static Instance WithKerf(Instance instance)
    {
        var items = instance.Items.Select(item => item with { Width = Grown(item.Width), Height = Grown(item.Height) });
        return new Instance(Grown(instance.Width) + 40, items, $"{instance.Name} kerf");

        static long Grown(long size) => (50 * size) + 3;
    }
}

using System.Text.RegularExpressions;
using SppModels.Generators;

namespace SppModels.Tests.Core.Generators;

public sealed partial class InstanceGeneratorTests
{
    [Fact]
    public void Every_family_gives_its_count_and_the_same_items_for_the_same_seed()
    {
        foreach (var family in InstanceGenerator.Families)
        {
            var instance = InstanceGenerator.Generate(family, 37, seed: 4);
            instance.CopyCount.ShouldBe(37, family);
            InstanceGenerator.Generate(family, 37, seed: 4).Items.ShouldBe(instance.Items, family);
            var reseeded = InstanceGenerator.Generate(family, 37, seed: 5);
            reseeded.Items.SequenceEqual(instance.Items).ShouldBe(family is "squares" or "equal-perimeter", family);
        }
    }

    [Fact]
    public void The_sizes_follow_the_published_distributions()
    {
        var widths = Items("class3").Select(item => item.Width);
        widths.Distinct().Order().ShouldBe(Enumerable.Range(1, 35).Select(i => (long)i));
        Items("flat").ShouldAllBe(item => item.Width >= 100 && item.Width <= 600 && item.Height <= 400);
        Items("class7").Count(item => item is { Width: >= 67, Height: <= 50 }).ShouldBeInRange(1350, 1470);
        Items("class8").Count(item => item is { Width: <= 50, Height: >= 67 }).ShouldBeInRange(1350, 1470);
        Items("pvs-c").Count(item => item.Width >= 2300).ShouldBeInRange(900, 1100);
        Items("pvs-mix").Count(item => Math.Max(item.Width, item.Height) <= 550).ShouldBeInRange(600, 740);
        Items("pvs-e")
            .ShouldAllBe(item =>
                item.Width * item.Height >= 350_000 && item.Width * item.Height <= 400_000 && item.Width <= 1000
            );

        static IReadOnlyList<Item> Items(string family) => InstanceGenerator.Generate(family, 2000).Items;
    }

    [Theory]
    [InlineData("guillotine")]
    [InlineData("non-guillotine")]
    public void A_waste_free_instance_is_never_refuted_at_its_height(string family)
    {
        for (var seed = 0; seed < 60; seed++)
        {
            var instance = InstanceGenerator.Generate(family, 5 + (seed % 10), seed, 12 + seed, 17);
            instance.Items.Sum(item => item.Width * item.Height).ShouldBe(instance.Width * 17);
            StripSolver.Fit(instance, 17, Samples.With(seed % 2 == 0 ? "smp" : "auto")).Status.ShouldBe(FitStatus.Fits);
        }
        InstanceGenerator.Generate(family, 20, 0, 4, 5).Items.ShouldAllBe(item => item.Width * item.Height == 1);
    }

    [Fact]
    public void The_commands_in_the_instances_readme_give_the_files_beside_it()
    {
        var commands = Command().Matches(File.ReadAllText(Workspace.Instance("README.md")));
        commands.Count.ShouldBeGreaterThan(5);
        foreach (Match command in commands)
        {
            var file = Workspace.Instance(command.Groups["file"].Value);
            var arguments = command.Groups["arguments"].Value.Split(' ');
            Workspace.Spp(arguments).Output.ShouldBe(File.ReadAllText(file));
        }
    }

    [GeneratedRegex(@"\| `(?<file>\S+)` \| `spp (?<arguments>generate [^`]+)`")]
    private static partial Regex Command();
}

using SppModels.Formats;
using SppModels.Lab;
using static SppModels.Tests.Workspace;

namespace SppModels.Tests.Lab;

public sealed class ExportTests : IDisposable
{
    private readonly Workspace files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public void The_library_writes_the_model_that_the_tool_writes()
    {
        var source = Path.Combine(Repository, "models", "examples", "three.txt");
        var options = new SolveOptions { Method = MethodNames.Contiguous };
        Export.Model(files.PathOf("a.lp"), InstanceFile.Read(source).Instance, options, height: 9);
        Spp("export", source, "--model", "contiguous", "--height", "9", "-o", files.PathOf("b.lp"))
            .ExitCode.ShouldBe(0);
        File.ReadAllText(files.PathOf("a.lp")).ShouldBe(File.ReadAllText(files.PathOf("b.lp")));
    }

    [Theory]
    [InlineData(null, MethodNames.Milp)]
    [InlineData(2, MethodNames.Levels)]
    public void The_default_model_follows_the_stages(int? stages, string model)
    {
        var instance = InstanceFile.Read(Instance("pinwheel.txt"), new ReadOptions { Stages = stages }).Instance;
        Export.Model(files.PathOf("a.lp"), instance);
        Export.Model(files.PathOf("b.lp"), instance, new SolveOptions { Method = model });
        File.ReadAllText(files.PathOf("a.lp")).ShouldBe(File.ReadAllText(files.PathOf("b.lp")));
    }

    [Fact]
    public void A_refused_model_leaves_no_file()
    {
        var instance = new Instance(5, [new Item(4, 2)]);
        Should
            .Throw<InputException>(() => Export.Model(files.PathOf("a.lp"), instance, height: 1))
            .Message.ShouldContain("taller");
        Directory.GetFiles(files.Folder).ShouldBeEmpty();
    }
}

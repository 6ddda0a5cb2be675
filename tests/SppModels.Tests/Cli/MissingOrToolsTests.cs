using System.Diagnostics;
using static SppModels.Tests.Workspace;

namespace SppModels.Tests.Cli;

/// <summary>A copy of the tool with no native libraries beside it.</summary>
public sealed class MissingOrToolsTests : IDisposable
{
    private readonly Workspace files = new();

    public MissingOrToolsTests()
    {
        foreach (var path in Directory.GetFiles(AppContext.BaseDirectory))
            File.Copy(path, files.PathOf(Path.GetFileName(path)));
    }

    public void Dispose() => files.Dispose();

    [Fact]
    public void Auto_goes_on_with_the_native_methods_and_says_what_is_missing()
    {
        var result = Run("solve", Instance("open-gap.txt"), "--stages", "2", "--work-limit", "1", "--json");
        result.Json.GetProperty("placements").GetArrayLength().ShouldBe(30);
        result.Json.GetProperty("notes")[0].GetString().ShouldNotBeNull().ShouldContain("OR-Tools did not load");
        result.Error.ShouldContain("OR-Tools did not load");
    }

    [Fact]
    public void What_cannot_do_without_it_is_refused_in_one_line()
    {
        var path = Instance("open-gap.txt");
        foreach (var method in new List<string> { "milp", "cpsat", "contiguous" })
            Run("solve", path, "--method", method, "--warm-start", "shelf").ShouldRefuse("OR-Tools did not load");
        Run("bound", path, "--method", "cuts").ShouldRefuse("OR-Tools did not load");
        Run("export", path, "--model", "cpsat", "-o", files.PathOf("model.pbtxt"))
            .ShouldRefuse("OR-Tools did not load");
    }

    private Outcome Run(params string[] args)
    {
        var start = new ProcessStartInfo("dotnet", [files.PathOf("spp.dll"), .. args])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        var error = process.StandardError.ReadToEndAsync();
        var output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return new Outcome(process.ExitCode, output, error.Result);
    }
}

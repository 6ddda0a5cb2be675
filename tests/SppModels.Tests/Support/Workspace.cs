using System.Text;
using System.Text.Json;
using SppModels.Cli.ConsoleIO;

namespace SppModels.Tests;

/// <summary>A scratch folder, and the tool run in process.</summary>
internal sealed class Workspace : IDisposable
{
    public static string Repository { get; } = FindRepository();

    /// <summary>The tool as built beside the tests, for what only a real process shows.</summary>
    public static string ToolPath => Path.Combine(AppContext.BaseDirectory, "spp.dll");

    public string Folder { get; } = Directory.CreateTempSubdirectory("spp-test-").FullName;

    public static string Instance(string name) => Path.Combine(Repository, "instances", name);

    public static Outcome Spp(params string[] args) => SppWithInput("", args);

    public static Outcome SppWithInput(string input, params string[] args)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        var terminal = new Terminal(OpenInput, output, error, false, CancellationToken.None);
        var exitCode = SppModels.Cli.Spp.Run(args, terminal);
        return new Outcome(exitCode, Encoding.UTF8.GetString(output.ToArray()), error.ToString());

        Stream OpenInput() => new MemoryStream(Encoding.UTF8.GetBytes(input));
    }

    public string PathOf(string name) => Path.Combine(Folder, name);

    public string Write(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    public string Write(string name, byte[] bytes)
    {
        File.WriteAllBytes(PathOf(name), bytes);
        return PathOf(name);
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "SppModels.sln")))
            folder = folder.Parent ?? throw new InvalidOperationException("The tests run outside the repository.");
        return folder.FullName;
    }
}

internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    /// <summary>The output of a command that must have answered.</summary>
    public JsonElement Json
    {
        get
        {
            ExitCode.ShouldBe(0, Error);
            return JsonElement.Parse(Output);
        }
    }

    public decimal Number(string field) => Json.GetProperty(field).GetDecimal();

    public string? Text(string field) => Json.GetProperty(field).GetString();

    /// <summary>Exit 2, no result, and a last line that says these things.</summary>
    public void ShouldRefuse(params string[] words)
    {
        ExitCode.ShouldBe(2, Output + Error);
        Output.ShouldBeEmpty();
        var message = Error.TrimEnd().Split('\n')[^1];
        message.ShouldStartWith("spp: ");
        foreach (var word in words)
            message.ShouldContain(word);
    }
}

namespace SppModels.Tests.Project;

/// <summary>The formatter breaks code, but not comments and strings.</summary>
public sealed class LineLengthTests
{
    private const int LongestLine = 120;

    [Theory]
    [InlineData("src")]
    [InlineData("tests")]
    [InlineData("models")]
    public void No_line_of_code_is_too_long(string folder)
    {
        var root = Path.Combine(Workspace.Repository, folder);
        var tooLong =
            from path in Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            let name = Path.GetRelativePath(root, path)
            where !name.Split(Path.DirectorySeparatorChar).Contains("obj")
            from line in File.ReadLines(path).Index()
            where line.Item.Length > LongestLine
            select $"{name}:{line.Index + 1}";
        tooLong.ShouldBeEmpty();
    }
}

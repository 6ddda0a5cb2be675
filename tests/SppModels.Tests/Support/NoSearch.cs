using SppModels.Search;

namespace SppModels.Tests;

/// <summary>
/// An exact search that finds nothing out. With it, a floating-point solver's own word is what a test sees.
/// </summary>
internal sealed class NoSearch : IMethod
{
    public string Name => "nothing";

    public void Run(Incumbent best, Budget budget) { }
}

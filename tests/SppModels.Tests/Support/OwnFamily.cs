using SppModels.Cuts;

namespace SppModels.Tests;

/// <summary>A user's cut family, whose one cut says that the height is at least some number.</summary>
internal sealed class OwnFamily(Func<double> leastHeight) : ICutFamily
{
    public string Name => "mine";

    public IEnumerable<Cut> Separate(LpPoint point) => [new Cut([(Variable.Height, 1)], leastHeight())];
}

namespace SppModels;

/// <summary>The parameters of <see cref="MethodNames.Blf"/>.</summary>
public sealed class BlfParameters : MethodParameters
{
    /// <summary>The decreasing order in which the copies are taken.</summary>
    public ItemOrder Order { get; init; }
}

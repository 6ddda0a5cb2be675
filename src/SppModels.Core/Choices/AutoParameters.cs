namespace SppModels;

/// <summary>The parameters of <see cref="MethodNames.Auto"/>.</summary>
public sealed class AutoParameters : MethodParameters
{
    /// <summary>The jobs that are left out.</summary>
    public IReadOnlyList<string> Without { get; init; } = [];

    /// <summary>If any are named, the only jobs that may run.</summary>
    public IReadOnlyList<string> Only { get; init; } = [];
}

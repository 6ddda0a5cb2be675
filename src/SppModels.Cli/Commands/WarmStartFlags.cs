namespace SppModels.Cli.Commands;

/// <summary>The options that choose the heuristic which runs before a model, and its time.</summary>
/// <param name="command">The command.</param>
/// <param name="description">What the heuristic is for, and its default.</param>
/// <param name="usualTime">The default of its time, in words.</param>
internal sealed class WarmStartFlags(SppCommand command, string description, string usualTime)
{
    /// <summary>The default of the cut bound and of exports.</summary>
    public const string FixedWork = "a fixed amount of work, about 0.05 s";

    private readonly Flag<string?> name = command.Declare<string?>("--warm-start M", description);
    private readonly Flag<decimal?> time = command.DeclareNumber(
        "--warm-start-time SECONDS",
        $"The warm start's part of the limit. Default: {usualTime}."
    );

    public string? Name() => name.Value;

    public TimeSpan? Time() => time.Value is { } seconds ? RunFlags.Duration(seconds) : null;
}

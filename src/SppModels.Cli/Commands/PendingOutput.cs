namespace SppModels.Cli.Commands;

/// <summary>A file that is still to be written, and the step that writes it.</summary>
internal sealed record PendingOutput(string Path, Action Write);

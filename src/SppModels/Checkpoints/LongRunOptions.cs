namespace SppModels.Checkpoints;

/// <summary>The options of a run that bear on its checkpoint.</summary>
internal sealed record LongRunOptions(string Folder, Shard Shard, Action<SearchProgress>? Report, long MostProofBytes);

namespace SppModels;

/// <summary>One of several shares of a search, which processes with the same checkpoint work on apart.</summary>
/// <param name="Number">Which share, counted from 1.</param>
/// <param name="Count">How many there are.</param>
public readonly record struct Shard(int Number, int Count);

namespace SppModels.Checking;

/// <summary>The load and the weight that the placed copies put on each line, from the last run's end to this.</summary>
internal readonly record struct LineRun(long End, long Load, long Weight);

/// <summary>A node of a proof's tree, but for its copies.</summary>
/// <param name="position">The first line on which a copy left may start.</param>
/// <param name="runs">The lines from there on. The last run ends with the box.</param>
/// <param name="debt">The mass that the copies left must bring into the first half, in half lines.</param>
internal readonly ref struct ProofNode(long position, ReadOnlySpan<LineRun> runs, Int128 debt)
{
    public long Position { get; } = position;

    public ReadOnlySpan<LineRun> Runs { get; } = runs;

    public Int128 Debt { get; } = debt;
}

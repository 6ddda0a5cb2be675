namespace SppModels.Exact;

/// <summary>
/// A decision of the <see cref="CountSearch"/>: a range of slots holds at most so many copies, or more than that.
/// </summary>
internal readonly record struct CountBound(SlotRange Range, int Count, bool IsMore)
{
    /// <summary>As a row, it says that Sign × the copies in the range is at most Sign × <see cref="Limit"/>.</summary>
    public int Sign => IsMore ? -1 : 1;

    public int Limit => IsMore ? Count + 1 : Count;

    public CountBound Opposite => this with { IsMore = !IsMore };

    public CountBound Mirrored => this with { Range = Range.Mirrored };
}

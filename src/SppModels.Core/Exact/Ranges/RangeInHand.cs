namespace SppModels.Exact;

/// <summary>A range that a thread has in hand. Others may move its end forwards.</summary>
internal sealed class RangeInHand(PathRange range)
{
    public volatile int[] Cursor = range.From;
    public volatile int[] End = range.To;

    public bool IsOver => !PathRange.IsBefore(Cursor, End);

    /// <summary>Only then may it be split, or two threads could hand one range back and forth for ever.</summary>
    public bool HasBegun => Cursor != range.From;

    /// <summary>
    /// The search runs a little past the end, and that is not counted, so that no other part seems begun.
    /// </summary>
    public PathRange Done => range with { To = PathRange.Earlier(Cursor, range.To) };
}

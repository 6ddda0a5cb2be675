namespace SppModels.Checking;

/// <summary>
/// A way in which the copies of a kind can lie: how many lines they cross, and what they put on each.
/// </summary>
internal readonly record struct Form(int Kind, long Length, long Load, long Weight);

/// <summary>Equal copies, and those of their forms that fit the box.</summary>
internal sealed record CopyKind(int Count, Form[] Forms);

/// <summary>That these copies do not fit a box, which is cut into so many lines with so much room for load.</summary>
internal sealed record Claim(long Lines, long Capacity, List<CopyKind> Kinds)
{
    /// <summary>In the order of the text.</summary>
    public Form[] Forms { get; } = [.. Kinds.SelectMany(kind => kind.Forms)];
}

namespace SppModels.Formats;

/// <summary>
/// An area that no part may overlap, in the user's units, measured from the corner of the strip with its margin.
/// </summary>
/// <param name="X">The left side.</param>
/// <param name="Y">The lower side.</param>
/// <param name="Width">The side across the strip.</param>
/// <param name="Height">The side along the strip.</param>
public sealed record BlockedRectangle(decimal X, decimal Y, decimal Width, decimal Height)
{
    /// <summary>As results record it, and as <see cref="Parse"/> reads it.</summary>
    internal string Text => Invariant($"{X},{Y},{Width},{Height}");

    /// <summary>The area of four numbers with commas between them, or null if the text is anything else.</summary>
    internal static BlockedRectangle? Parse(string text)
    {
        var words = text.Split(',', StringSplitOptions.TrimEntries);
        var figures = Array.ConvertAll(words, word => Figure.Parse(new Cell(word)));
        var numbers = Array.ConvertAll(figures, figure =>
            figure is { Unit: null } plain ? Units.Trimmed(plain.Value) : (decimal?)null
        );
        return numbers is [{ } x, { } y, { } width, { } height] ? new BlockedRectangle(x, y, width, height) : null;
    }
}

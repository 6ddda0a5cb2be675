using System.Text.RegularExpressions;

namespace SppModels.Formats;

/// <summary>Two or three sizes in one text: <c>600 x 400</c>, <c>60×40×1.8 cm</c>, <c>36"H by 24"W</c>.</summary>
internal static partial class SizeText
{
    /// <summary>A longer text is no size, and is not searched.</summary>
    private const int MostCharacters = 100;

    public static bool IsSize(Cell cell) => Split(cell) is not null;

    /// <summary>Whether a cell holds only the x of a size that is spread over three cells.</summary>
    public static bool IsTimes(Cell cell) => cell.Text is "x" or "X" or "×";

    /// <summary>
    /// The sizes in a cell, or null if it holds anything else. A unit at the end is that of them all.
    /// </summary>
    public static Sizes? Split(Cell cell)
    {
        var text = cell.Text;
        if (text.Length > MostCharacters || !text.AsSpan().ContainsAnyInRange('0', '9'))
            return null;
        var pieces = Times().Split(text);
        if (pieces.Length is not (2 or 3))
            return null;
        var cells = new Cell[pieces.Length];
        var sides = new Term[pieces.Length];
        string? lastUnit = null;
        for (var i = 0; i < pieces.Length; i++)
        {
            (cells[i], sides[i]) = WithoutSideLetter(pieces[i].Trim());
            if (Figure.Parse(cells[i]) is not { } figure)
                return null;
            lastUnit = figure.Unit;
        }
        var isNamed = Array.TrueForAll(sides, side => side != Term.Unknown);
        return new Sizes(Array.ConvertAll(cells, size => size.WithUnit(lastUnit)), isNamed ? sides : null);
    }

    /// <summary>The parts of a heading such as <c>L x W</c>.</summary>
    public static string[] Factors(string text) => HeadingTimes().Split(text);

    private static (Cell Size, Term Side) WithoutSideLetter(string piece)
    {
        if (piece.Length > 1 && SideOf(piece[0]) is var before and not Term.Unknown)
            return (new Cell(piece[1..].TrimStart(' ', ':', '=')), before);
        var isPlain = piece.Length <= 1 || Figure.Parse(new Cell(piece)) is not null;
        if (!isPlain && SideOf(piece[^1]) is var after and not Term.Unknown)
            return (new Cell(piece[..^1].TrimEnd()), after);
        return (new Cell(piece), Term.Unknown);
    }

    private static Term SideOf(char letter) =>
        char.ToUpperInvariant(letter) switch
        {
            'W' or 'B' => Term.Width,
            'L' => Term.Length,
            'H' => Term.Height,
            'D' or 'T' => Term.Depth,
            _ => Term.Unknown,
        };

    [GeneratedRegex(@"[xX×*хХ]| by ")]
    private static partial Regex Times();

    [GeneratedRegex(@"[xX×*х/]| by ")]
    private static partial Regex HeadingTimes();

    /// <param name="Cells">The sizes, in the order written.</param>
    /// <param name="Sides">Which side each is, if letters say so.</param>
    public sealed record Sizes(Cell[] Cells, Term[]? Sides);
}

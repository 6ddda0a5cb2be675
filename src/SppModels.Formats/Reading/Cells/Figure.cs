using System.Globalization;

namespace SppModels.Formats;

/// <summary>A number as people write it: 1 840 mm, 412,5, 1'250.5, 12 3/8", 2' 6½".</summary>
/// <param name="Value">Its value, with a mark that is in doubt taken as the decimal mark.</param>
/// <param name="Unit">Its unit, if it has one.</param>
/// <param name="Mark">The decimal mark that it shows the file to use, or the one in doubt, or none.</param>
/// <param name="InDoubt">Whether the mark could also separate thousands, as in 1,250.</param>
internal readonly record struct Figure(
    decimal Value,
    string? Unit = null,
    char Mark = Figure.NoMark,
    bool InDoubt = false
)
{
    public const char NoMark = '\0';

    /// <summary>Far beyond every limit. Larger values are cut to it, so that no product overflows.</summary>
    public const decimal Largest = 1e18m;

    /// <summary>A whole number of this many characters is below <see cref="Largest"/>.</summary>
    private const int LongestWholeNumber = 18;

    /// <summary>A longer text is no figure, and is not searched.</summary>
    private const int MostCharacters = 60;

    /// <summary>A double has 16 digits, of which a few operations spoil the last two.</summary>
    private const decimal RelativeNoise = 1e-14m;

    /// <summary>A small difference of two sizes keeps the noise of the sizes.</summary>
    private const decimal AbsoluteNoise = 1e-9m;

    /// <summary>The other reading of a mark that is in doubt: as one between thousands.</summary>
    public decimal ValueIfGrouped => 1000 * Value;

    /// <summary>Whether it is in doubt, and only <see cref="ValueIfGrouped"/> is a whole number.</summary>
    public bool IsWholeOnlyIfGrouped => InDoubt && Value % 1 != 0;

    /// <summary>The figure in a cell, or null if it holds anything else.</summary>
    public static Figure? Parse(Cell cell)
    {
        // Most cells hold a plain whole number, which needs no pattern.
        var text = cell.Text;
        var isShort = text.Length <= LongestWholeNumber;
        if (isShort && long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out var whole))
            return new Figure(whole);
        if (cell.IsTyped)
            return FigureSyntax.Plain(text) is { } value ? new Figure(value) : null;
        return text.Length <= MostCharacters ? FigureSyntax.Parse(text) : null;
    }

    /// <summary>A value without what floating-point arithmetic left in it: 412.49999999999994 is 412.5.</summary>
    public static decimal WithoutNoise(decimal value)
    {
        if (value.Scale <= Limits.Decimals)
            return value;
        var rounded = decimal.Round(value, Limits.Decimals);
        var noise = Math.Max(AbsoluteNoise, RelativeNoise * Math.Abs(value));
        return Math.Abs(value - rounded) <= noise ? rounded : value;
    }

    /// <summary>Text that reads back as the value, whatever else is in the file.</summary>
    public static string Write(decimal value)
    {
        var trimmed = Units.Trimmed(value);
        var text = trimmed.ToString(CultureInfo.InvariantCulture);

        // 1.125 could be read as 1125, and 1.1250 cannot.
        var wouldBeInDoubt = trimmed.Scale == 3 && value is >= 1 and < 1000;
        return wouldBeInDoubt ? text + "0" : text;
    }
}

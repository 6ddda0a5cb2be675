using System.Globalization;

namespace SppModels.Formats;

/// <summary>A cell's place in a sheet, such as B7.</summary>
/// <param name="Line">Its row, from 1.</param>
/// <param name="Column">Its column, from 0.</param>
internal readonly record struct CellAddress(int Line, int Column)
{
    private const int Letters = 26;
    private const int MostLetters = 3;

    /// <exception cref="FormatException">The text is no address.</exception>
    public static CellAddress Parse(string text)
    {
        var letters = text.AsSpan().IndexOfAnyExceptInRange('A', 'Z');
        if (letters is < 1 or > MostLetters)
            throw new FormatException($"{Source.Quote(text)} is no cell");
        var column = 0;
        foreach (var letter in text.AsSpan(0, letters))
            column = (column * Letters) + (letter - 'A' + 1);
        var line = int.Parse(text.AsSpan(letters), NumberStyles.None, CultureInfo.InvariantCulture);
        return new CellAddress(line, column - 1);
    }

    public override string ToString()
    {
        var name = "";
        for (var rest = Column; rest >= 0; rest = (rest / Letters) - 1)
            name = (char)('A' + (rest % Letters)) + name;
        return Invariant($"{name}{Line}");
    }
}

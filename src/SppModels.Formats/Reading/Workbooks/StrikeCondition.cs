using System.Text.RegularExpressions;

namespace SppModels.Formats;

/// <summary>A check list's usual condition, such as <c>$E2="done"</c>: a test of one cell in the same row.</summary>
/// <param name="Column">The column that is tested, or null if each cell tests itself.</param>
/// <param name="IsEqual">Whether the cell must equal the value, or differ from it.</param>
/// <param name="Value">As in the formula: a text in quotes, a whole number, TRUE or FALSE.</param>
internal sealed partial record StrikeCondition(int? Column, bool IsEqual, string Value)
{
    private const string False = "FALSE";
    private const string Literal = @"(?<value>""[^""]*""|0|[1-9][0-9]*|TRUE|FALSE)";

    /// <summary>Null for any other formula.</summary>
    /// <param name="formula">Without the first equals sign.</param>
    /// <param name="firstLine">The row that it is written for. In the others, its reference moves along.</param>
    public static StrikeCondition? OfFormula(string formula, int firstLine)
    {
        var match = TestOfCell().Match(formula);
        if (!match.Success)
            return null;
        var tested = CellAddress.Parse(match.Groups["cell"].Value);
        if (tested.Line != firstLine)
            return null;

        // A reference alone, as to a check box, holds unless the cell is false.
        return match.Groups["value"] is { Success: true, Value: var value }
            ? new StrikeCondition(tested.Column, IsEqual: match.Groups["sign"].Value == "=", value)
            : new StrikeCondition(tested.Column, IsEqual: false, False);
    }

    /// <summary>Null unless the formula is a plain value.</summary>
    public static StrikeCondition? OfOwnValue(bool isEqual, string formula) =>
        OnlyLiteral().IsMatch(formula) ? new StrikeCondition(Column: null, isEqual, formula) : null;

    /// <summary>Whether it holds for the cell in this column, or depends on a value that was not saved.</summary>
    public bool MayHold(List<Cell> row, int column)
    {
        var tested = Column ?? column;
        var cell = tested < row.Count ? row[tested] : Cell.Empty;
        return cell.Has(CellTraits.Unsaved) || HasValue(cell) == IsEqual;
    }

    [GeneratedRegex(@"^\$(?<cell>[A-Z]{1,3}[0-9]{1,7})(?: ?(?<sign>=|<>) ?" + Literal + ")?$")]
    private static partial Regex TestOfCell();

    [GeneratedRegex("^" + Literal + "$")]
    private static partial Regex OnlyLiteral();

    /// <summary>As in a spreadsheet, letter case is ignored, and an empty cell is also 0 and false.</summary>
    private bool HasValue(Cell cell)
    {
        var isEmptyValue = cell.IsEmpty && (Value is "0" or False);
        var text = Value.Trim('"').Trim();
        return isEmptyValue || cell.Text.Equals(text, StringComparison.OrdinalIgnoreCase);
    }
}

namespace SppModels.Formats;

/// <summary>
/// Whether a row's part may turn. Four columns may say so, and a no in any of them overrules the others.
/// </summary>
internal sealed class Turning(Source source, Columns columns)
{
    private readonly int rotate = columns[Term.Rotate];
    private readonly int oriented = columns[Term.Oriented];
    private readonly int locked = columns[Term.Locked];
    private readonly int grain = columns[Term.Grain];
    private readonly HashSet<string> grains = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Null if no cell says.</summary>
    public bool? Of(Row row)
    {
        // MaxCut's heading explains that 2 leaves it to the material.
        var isLeftOpen = row[rotate].Text == "2" && columns.Headings[rotate].Words.Contains("2");
        var mayRotate = isLeftOpen ? null : YesOrNo(row, rotate);
        var isOriented = YesOrNo(row, oriented);
        var hasGrain = HasGrain(row[grain]);
        if (mayRotate == false || isOriented == true || hasGrain == true || YesOrNo(row, locked) == true)
            return false;
        if (mayRotate == true || isOriented == false || hasGrain == false)
            return true;
        return null;
    }

    public bool? YesOrNo(Row row, int column)
    {
        if (row[column].IsBlank)
            return null;
        var text = row[column].Text;
        if (CellText.Answer(text) is { } answer)
            return answer;
        var advice = $"; {columns.Choice.With($"ignore={columns.Named(column)}")} leaves the column out";
        return CellText.YesOrNo(source, row.Line, text, columns.Quoted(column), advice);
    }

    public void Note()
    {
        if (grains.Count <= 1)
            return;
        var directions = Source.FirstFew([.. grains.Select(Source.Quote)]);
        source.Notes.Add(
            $"There are several grain directions ({directions}). "
                + "Each such part lies as its row is written, and none is turned to match another."
        );
    }

    /// <summary>Null if the cell does not say. Each direction is kept.</summary>
    private bool? HasGrain(Cell cell)
    {
        if (cell.IsBlank)
            return null;
        var text = cell.Text;
        if (!grains.Contains(text) && (CellText.Answer(text) == false || Vocabulary.Means(text, Term.NoGrain)))
            return columns.Headings[grain].IsWeak ? null : false;
        grains.Add(text);
        return true;
    }
}

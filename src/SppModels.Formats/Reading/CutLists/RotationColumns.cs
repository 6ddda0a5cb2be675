namespace SppModels.Formats;

/// <summary>
/// Whether a row's part may turn. Four columns may say so, and a no in any of them overrules the others.
/// </summary>
internal sealed class RotationColumns(Source source, Columns columns, bool isTransposed)
{
    private const string Along = "along";
    private const string Across = "across";

    private readonly int rotate = columns[Term.Rotate];
    private readonly int oriented = columns[Term.Oriented];
    private readonly int locked = columns[Term.Locked];
    private readonly int grain = columns[Term.Grain];

    /// <summary>The first cell that gave a direction, and the direction that it stands for.</summary>
    private (string Text, string Direction)? firstGrain;

    /// <summary>Null if no cell says.</summary>
    public bool? Of(Row row)
    {
        // MaxCut's heading explains that 2 leaves it to the material.
        var isLeftOpen = row[rotate].Text == "2" && columns.Headings[rotate].Words.Contains("2");
        var mayRotate = isLeftOpen ? null : YesOrNo(row, rotate);
        var isOriented = YesOrNo(row, oriented);
        var hasGrain = HasGrain(row);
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

    /// <summary>
    /// Null if the cell does not say. A part with a grain lies as it is written, which is right only if its grain then
    /// runs along the strip.
    /// </summary>
    private bool? HasGrain(Row row)
    {
        const string Advice = "exchange the sides of each part whose grain runs across, and write yes for every grain";
        const string OrAll = "; or, if it is so in all rows, give ReadOptions.Transpose";
        var text = row[grain].Text;
        if (row[grain].IsBlank || text == firstGrain?.Text)
            return row[grain].IsBlank ? null : true;
        if (CellText.Answer(text) == false || Vocabulary.Means(text, Term.NoGrain))
            return columns.Headings[grain].IsWeak ? null : false;
        var direction = DirectionOf(text);
        if (firstGrain is null && direction is not (Along or Across))
            source.NoteCaveat($"The grain {Source.Quote(text)} is taken to run along the strip.");
        firstGrain ??= (text, direction);
        if (direction == Across && !isTransposed)
            throw source.Fault(row.Line, $"the grain {Source.Quote(text)} would run across the strip", Advice + OrAll);
        if (direction != firstGrain.Value.Direction)
            throw source.Fault(row.Line, $"the grain {Source.Quote(text)} differs from an earlier one", Advice);
        return true;
    }

    /// <summary>Along or across the strip, if the words show that, and else the words themselves.</summary>
    private string DirectionOf(string text)
    {
        var words = Folding.Words(text);
        var isYes = CellText.Answer(text) == true;
        var named = words
            .Select(word => ColumnHeading.Of(word).Meaning)
            .LastOrDefault(side => side is >= Term.Width and <= Term.Height);
        var along = columns.Has(Term.Length) ? columns.Headings[columns[Term.Length]].Meaning : Term.Length;
        if (along == Term.Height && words is ["h" or "horizontal" or "v" or "vertical"])
            named = words[0][0] == 'h' ? Term.Width : Term.Height;
        else if (Vocabulary.Mentions(words, Term.CrossGrain) || (isYes && columns.Headings[grain].Mentions(Term.Width)))
            named = Term.Width;
        if (named != Term.Unknown)
            return (named == Term.Width) == (along == Term.Width) ? Along : Across;
        return isYes || Vocabulary.Means(text, Term.LongGrain) ? Along : string.Concat(words);
    }
}

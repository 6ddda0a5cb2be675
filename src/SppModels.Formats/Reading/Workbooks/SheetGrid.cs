namespace SppModels.Formats;

/// <summary>The cells of one sheet, as a reader of workbooks hands them in.</summary>
internal sealed class SheetGrid(CellCount count, string name)
{
    /// <summary>In points. Nothing can be read in a lower row, so it counts as hidden.</summary>
    public const double LeastVisibleHeight = 1;

    private readonly SortedDictionary<int, List<Cell>> lines = [];
    private readonly HashSet<int> hiddenLines = [];
    private int lastFilledLine;

    public string Name => name;

    public void Hide(int line) => hiddenLines.Add(line);

    public void Set(CellAddress at, Cell cell)
    {
        if (cell.IsEmpty)
            return;
        if (!lines.TryGetValue(at.Line, out var cells))
            lines[at.Line] = cells = [];
        lastFilledLine = Math.Max(lastFilledLine, at.Line);
        Span(Math.Max(1, at.Column + 1 - cells.Count));
        while (cells.Count <= at.Column)
            cells.Add(Cell.Empty);
        cells[at.Column] = cell;
    }

    /// <summary>Gives a cell one more trait, unless it is empty.</summary>
    public void Mark(CellAddress at, CellTraits trait)
    {
        if (!lines.TryGetValue(at.Line, out var cells) || at.Column >= cells.Count)
            return;
        var cell = cells[at.Column];
        Set(at, cell with { Traits = cell.Traits | trait });
    }

    /// <summary>Marks the cells that a conditional format may strike through.</summary>
    public void Apply(StrikeRule rule)
    {
        var end = Math.Min(rule.Last.Line, lastFilledLine);
        Span(Math.Max(0L, (long)end - rule.First.Line));
        for (var line = end; line >= rule.First.Line; line--)
        {
            if (!lines.TryGetValue(line, out var cells))
                continue;
            var lastColumn = Math.Min(rule.Last.Column, cells.Count - 1);
            Span(Math.Max(0, lastColumn - rule.First.Column));
            for (var column = rule.First.Column; column <= lastColumn; column++)
            {
                if (rule.Condition?.MayHold(cells, column) != false)
                    Mark(new CellAddress(line, column), CellTraits.MayBeStruck);
            }
        }
    }

    /// <summary>A merged cell applies to each of its rows that has anything else in it.</summary>
    public void Merge(CellAddress first, int lastLine)
    {
        if (!lines.TryGetValue(first.Line, out var top) || first.Column >= top.Count)
            return;
        Span(Math.Max(0L, (long)lastLine - first.Line));
        for (var line = lastLine; line > first.Line; line--)
        {
            if (lines.ContainsKey(line))
                Set(first with { Line = line }, top[first.Column]);
        }
    }

    /// <summary>The rows that are not empty.</summary>
    public List<Row> Rows() =>
        [.. lines.Select(line => new Row(line.Key, [.. line.Value]) { IsHidden = hiddenLines.Contains(line.Key) })];

    /// <summary>Counts cells that have to be gone through, empty or not.</summary>
    public void Span(long cells) => count.Add(cells, name);
}

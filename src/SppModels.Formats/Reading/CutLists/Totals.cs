namespace SppModels.Formats;

/// <summary>
/// Knows a totals row: by its label, by its formulas, or because its numbers are the sums of those above.
/// </summary>
internal sealed class Totals(Source source, bool mayBeTyped)
{
    /// <summary>Sums below this agree by chance too often to raise a doubt, unless the quantities agree too.</summary>
    private const int LeastTellingSum = 50;

    /// <summary>Over this many rows, three sums do not agree by chance.</summary>
    private const int SureRows = 3;

    private readonly Sums all = new();
    private Sums block = new();
    private int labelledRows;

    /// <summary>Whether a row's first cell says nothing but that it is a total.</summary>
    public static bool IsLabelled(Row row)
    {
        var first = Array.Find(row.Cells, cell => !cell.IsEmpty).Text;
        return first is not null && !char.IsAsciiDigit(first[0]) && Vocabulary.Means(first, Term.Total);
    }

    /// <summary>Whether a text mentions a total. It may still be the name of a part.</summary>
    public static bool IsLabel(string text) => Folding.Words(text).Exists(word => Vocabulary.Has(word, Term.Total));

    public void Add(PartCells part, string label)
    {
        var width = Figure.Parse(part.Width);
        var length = Figure.Parse(part.Length);
        var copies = part.Copies;
        all.Add(width, length, copies);
        block.Add(width, length, copies);
        if (label.Length > 0)
            labelledRows++;
    }

    /// <summary>A subtotal is the sum of the rows since this.</summary>
    public void StartBlock() => block = new Sums();

    /// <param name="row">A row that has a size or a quantity.</param>
    /// <param name="part">Its numbers.</param>
    /// <param name="label">Its label.</param>
    /// <param name="endsBlock">Whether no part follows it directly.</param>
    /// <exception cref="InputException">It may be a total, and it may be a part.</exception>
    public bool IsTotal(Row row, PartCells part, string label, bool endsBlock)
    {
        if (IsLabelled(row) || IsSummedByFormulas(part))
            return true;
        var width = Figure.Parse(part.Width);
        var length = Figure.Parse(part.Length);
        var quantity = Figure.Parse(CellText.WithoutCountWord(part.Quantity));
        var match = all.Compare(width, length, quantity);
        if (block.Compare(width, length, quantity) is var inBlock && inBlock.Agreeing > match.Agreeing)
            match = inBlock;
        if (part.HasBothSizes && match.Agreeing == 0)
            return false;

        var isAllSums = match.Agreeing == match.Numbers && match.Numbers > 0;
        if (Array.Exists(row.Cells, cell => IsLabel(cell.Text)))
            return !part.HasBothSizes || match.Agreeing >= Math.Min(2, match.Numbers) || Refuse(row, match);

        // The parts have labels, and this row has none.
        var standsOut = label.Length == 0 && 2 * labelledRows > all.Rows;
        if (!part.HasBothSizes)
            return isAllSums && (label.Length == 0 || (endsBlock && match.Rows > 1));
        if (match.Rows < 2 || !mayBeTyped)
            return false;
        if (isAllSums && (standsOut || (endsBlock && match.Numbers == 3 && match.Rows >= SureRows)))
            return true;
        var isTelling = match.Numbers == 3 || width?.Value + length?.Value >= 2 * LeastTellingSum;
        var mayBeTotal = (standsOut && match.Agreeing >= 2) || (isAllSums && endsBlock && isTelling);
        return mayBeTotal && Refuse(row, match);
    }

    private static bool IsSummedByFormulas(PartCells part)
    {
        var areSizesSums =
            (part.Width.IsEmpty || part.Width.Has(CellTraits.Sum))
            && (part.Length.IsEmpty || part.Length.Has(CellTraits.Sum));
        return areSizesSums && (!part.HasNoSize || part.Quantity.Has(CellTraits.Sum));
    }

    private bool Refuse(Row row, Agreement match)
    {
        const string Advice = "if it is a total, start it with the word Total; if it is a part, move it higher up";
        var text = Source.Quote(row.Text);
        throw source.Fault(row.Line, $"{text} has the sums of the {match.Rows} rows above it", Advice);
    }

    /// <param name="Rows">The rows that were added up.</param>
    /// <param name="Numbers">How many of a row's two sizes and quantity are numbers.</param>
    /// <param name="Agreeing">How many of those equal their sum.</param>
    private readonly record struct Agreement(int Rows, int Numbers, int Agreeing);

    private sealed class Sums
    {
        private readonly ColumnSum widths = new();
        private readonly ColumnSum lengths = new();
        private readonly ColumnSum copies = new();

        public int Rows { get; private set; }

        public void Add(Figure? width, Figure? length, decimal count)
        {
            widths.Add(width, (double)count);
            lengths.Add(length, (double)count);
            copies.Add(new Figure(count), 1);
            Rows++;
        }

        public Agreement Compare(Figure? width, Figure? length, Figure? quantity)
        {
            var numbers = 0;
            var agreeing = 0;
            Compare(widths, width);
            Compare(lengths, length);
            Compare(copies, quantity);
            return new Agreement(Rows, numbers, agreeing);

            void Compare(ColumnSum sum, Figure? cell)
            {
                if (cell is not { } figure)
                    return;
                numbers++;
                if (Rows > 0 && sum.IsGivenBy(figure))
                    agreeing++;
            }
        }
    }

    /// <summary>
    /// A column's sum in each way that people take it: by rows or by copies, and with 1.250 read both ways.
    /// </summary>
    private sealed class ColumnSum
    {
        /// <summary>The error of adding a million doubles is below this share.</summary>
        private const double Tolerance = 1e-9;

        private double byRows;
        private double byCopies;
        private double groupedByRows;
        private double groupedByCopies;

        public void Add(Figure? cell, double copies)
        {
            if (cell is not { } figure)
                return;
            byRows += (double)figure.Value;
            byCopies += copies * (double)figure.Value;
            groupedByRows += Grouped(figure);
            groupedByCopies += copies * Grouped(figure);
        }

        public bool IsGivenBy(Figure figure) =>
            Near(byRows, (double)figure.Value)
            || Near(byCopies, (double)figure.Value)
            || Near(groupedByRows, Grouped(figure))
            || Near(groupedByCopies, Grouped(figure));

        private static double Grouped(Figure figure) => (double)(figure.InDoubt ? figure.ValueIfGrouped : figure.Value);

        private static bool Near(double sum, double value) => Math.Abs(sum - value) <= Tolerance * Math.Abs(value);
    }
}

namespace SppModels.Formats;

/// <summary>The cells that a workbook's sheets span together: in each row, those up to the last one filled.</summary>
internal sealed class CellCount(Source source)
{
    /// <summary>A workbook within the limit on bytes has fewer that are filled.</summary>
    private const long MostCells = 10_000_000;

    private long cells;

    public void Add(long more, string sheet)
    {
        const string Advice = "delete unused rows and columns";
        cells += more;
        if (cells > MostCells)
            throw source.Fault(
                $"the sheets up to {Source.Quote(sheet)} pass the limit of {MostCells:N0} cells: {Advice}"
            );
    }
}

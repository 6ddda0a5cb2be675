namespace SppModels.Formats;

/// <summary>Which of the numbers in <c>600 x 400 x 18</c> is which, by their places from 0.</summary>
/// <param name="Across">The side across the strip.</param>
/// <param name="Along">The side along it.</param>
/// <param name="ThirdIs">What the other number is: the quantity, a third size, or unknown.</param>
internal sealed record SizeOrder(int Across, int Along, Term ThirdIs)
{
    private const int SumOfPlaces = 0 + 1 + 2;

    public int Third => SumOfPlaces - Across - Along;

    /// <param name="named">The sides, if a heading names them.</param>
    /// <param name="sample">Some of the sizes.</param>
    /// <param name="hasQuantity">Whether the copies are given elsewhere.</param>
    public static SizeOrder Of(Term[]? named, List<SizeText.Sizes> sample, bool hasQuantity)
    {
        if (named?.Length == 3)
            return Of(named);
        var triples = sample.FindAll(sizes => sizes.Cells.Length == 3);
        var isOtherFirst = triples.Count > 0 && triples.TrueForAll(StartsWithSmallest);
        var others = triples.ConvertAll(sizes => CellText.Count(sizes.Cells[isOtherFirst ? 0 : 2]));
        var areCounts = !hasQuantity && triples.Exists(sizes => sizes.Sides is null) && !others.Contains(null);

        // Hardly any list for one roll has several thicknesses, of which one is 1 or 2.
        var mustBeCopies = others.Distinct().Count() > 1 && others.Exists(count => count is 1 or 2);
        var thirdIs = (areCounts, mustBeCopies) switch
        {
            (false, _) => Term.Depth,
            (true, true) => Term.Quantity,
            (true, false) => Term.Unknown,
        };
        var sides = named is null ? new SizeOrder(0, 1, thirdIs) : Of(named);
        var shift = isOtherFirst ? 1 : 0;
        return new SizeOrder(sides.Across + shift, sides.Along + shift, thirdIs);
    }

    public (Cell Across, Cell Along, Cell Third) Apply(SizeText.Sizes sizes)
    {
        var order = sizes.Sides is null ? this : Of(sizes.Sides);
        var cells = sizes.Cells;
        if (cells.Length == 3)
            return (cells[order.Across], cells[order.Along], cells[order.Third]);
        return order.Across < order.Along ? (cells[0], cells[1], Cell.Empty) : (cells[1], cells[0], Cell.Empty);
    }

    /// <summary>
    /// The length runs along the strip, or else the height. The width runs across, or else the last side left.
    /// </summary>
    private static SizeOrder Of(Term[] sides)
    {
        var places = Enumerable.Range(0, sides.Length);
        var hasWidth = sides.Contains(Term.Width);
        var along = places.MinBy(place =>
            sides[place] switch
            {
                Term.Length when hasWidth || !sides.Contains(Term.Height) => 0,
                Term.Height => 1,
                Term.Width => 3,
                _ => 2,
            }
        );
        var across = places.Where(place => place != along).MinBy(place => sides[place]);
        return new SizeOrder(across, along, Term.Depth);
    }

    private static bool StartsWithSmallest(SizeText.Sizes sizes)
    {
        var values = Array.ConvertAll(sizes.Cells, cell => Figure.Parse(cell)?.Value);
        return values[0] < values[1] && values[0] < values[2];
    }
}

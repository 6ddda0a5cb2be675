namespace SppModels.Formats;

/// <summary>
/// The exact map between a user's units and an <see cref="Instance"/>'s whole ones. Decimals are scaled away.
/// Every item grows by the kerf on its right and top, and the strip loses its margins and gains one kerf, so
/// that a kerf lies between parts and not at the edges.
/// </summary>
public sealed class Units
{
    /// <summary>The longest length in whole units. A few of them can be added without overflow.</summary>
    internal const long LongestWhole = long.MaxValue / 4;

    /// <summary>A user's height is cut to this, so that scaling it cannot overflow a <see cref="decimal"/>.</summary>
    private const decimal GreatestHeight = 1e18m;

    /// <summary>Dividing by this leaves a <see cref="decimal"/> with only the places that it needs.</summary>
    private const decimal OneWithAllPlaces = 1.0000000000000000000000000000m;

    /// <summary>The whole units in one of the user's.</summary>
    private readonly decimal scale = 1;

    internal Units(int decimals, decimal kerf, decimal margin, string? name = null)
    {
        for (var i = 0; i < decimals; i++)
            scale *= 10;
        Kerf = kerf;
        Margin = margin;
        Name = name;
    }

    /// <summary>The user's unit, such as mm, if the file or the options name one.</summary>
    public string? Name { get; }

    /// <summary>The space between parts.</summary>
    public decimal Kerf { get; }

    /// <summary>The space left on all four sides.</summary>
    public decimal Margin { get; }

    /// <summary>By how many whole units the user's extents are longer than the instance's.</summary>
    internal long Padding => (long)(((2 * Margin) - Kerf) * scale);

    internal static Units Whole { get; } = new(0, 0, 0);

    /// <summary>The user's width or height of an item.</summary>
    public decimal Size(long size) => Trimmed((size / scale) - Kerf);

    /// <summary>The user's x or y of a placement.</summary>
    public decimal Coordinate(long coordinate) => Trimmed((coordinate / scale) + Margin);

    /// <summary>The user's width of the strip, height of a packing, or bound.</summary>
    public decimal Extent(long extent) => extent == 0 ? 0 : Trimmed((extent / scale) - Kerf + (2 * Margin));

    /// <summary>The instance's greatest whole height within a user's height.</summary>
    public long Height(decimal height)
    {
        var scaled = FromExtent(Math.Clamp(height, 0, GreatestHeight));
        return (long)Math.Clamp(decimal.Floor(scaled), 0, LongestWhole);
    }

    /// <summary>
    /// The instance's whole units to one of the user's. An instance's size is (size + kerf) × this, and its coordinate
    /// is (coordinate − margin) × this.
    /// </summary>
    public long Scale => (long)scale;

    internal double Extent(double extent) => (extent / (double)scale) + (double)((2 * Margin) - Kerf);

    internal decimal? HeightOf(Packing? packing) => packing is null ? null : Extent(packing.Height);

    internal decimal? BoundOf(Proof? proof) => proof is null ? null : Extent(proof.LowerBound);

    /// <summary>The user's position and size of a blocked area.</summary>
    internal BlockedRectangle Rectangle(BlockedArea area) =>
        new(Coordinate(area.X), Coordinate(area.Y), Trimmed(area.Width / scale), Trimmed(area.Height / scale));

    /// <summary>A length that gains no kerf, such as a side of a blocked area.</summary>
    internal decimal FromLength(decimal length) => length * scale;

    internal decimal FromSize(decimal size) => (size + Kerf) * scale;

    internal decimal FromCoordinate(decimal coordinate) => (coordinate - Margin) * scale;

    internal decimal FromExtent(decimal extent) => (extent + Kerf - (2 * Margin)) * scale;

    /// <summary>The same number with no zeros at the end of its fraction.</summary>
    internal static decimal Trimmed(decimal value) => value.Scale == 0 ? value : value / OneWithAllPlaces;
}

namespace SppModels.Formats;

/// <summary>A conditional format that strikes through the cells of one range while its condition holds.</summary>
/// <param name="First">The range's upper left cell.</param>
/// <param name="Last">Its lower right cell.</param>
/// <param name="Condition">Null if it is not understood. It may then hold for any cell.</param>
internal sealed record StrikeRule(CellAddress First, CellAddress Last, StrikeCondition? Condition)
{
    /// <summary>For a format of which neither the range nor the condition is read.</summary>
    public static StrikeRule Anywhere { get; } =
        new(new CellAddress(1, 0), new CellAddress(int.MaxValue, int.MaxValue), Condition: null);
}

namespace SppModels.Formats;

/// <summary>
/// The unit of a cut list's sizes that have none: from their heading, the other side's, or the title.
/// </summary>
internal static class SideUnits
{
    public static void Set(Draft draft, Columns columns, PartColumns parts, Sections text, Source source)
    {
        const string Advice = "add it to that heading, as in Width (mm)";
        var (across, along) = parts.Sides;
        draft.WidthUnit = columns.UnitOf(across);
        draft.HeightUnit = columns.UnitOf(along);
        var hasBareWidth = draft.WidthUnit is null && draft.Items.Exists(item => IsBare(item.Width));
        var hasBareHeight = draft.HeightUnit is null && draft.Items.Exists(item => IsBare(item.Height));
        if (!hasBareWidth && !hasBareHeight)
            return;
        var unit = text.Unit();
        if (unit is null && (draft.WidthUnit ?? draft.HeightUnit) is { } other)
        {
            var bare = columns.Quoted(hasBareWidth ? across : along);
            if (UnitNames.IsCoarse(other))
                throw source.Fault(draft.Line, $"one side is in {other}, and {bare} has no unit", Advice);
            unit = other;
        }
        if (unit is null)
            return;
        draft.WidthUnit ??= unit;
        draft.HeightUnit ??= unit;
        source.Notes.Add($"Sizes without a unit are in {unit}, as the table says.");
    }

    private static bool IsBare(Cell cell) => Figure.Parse(cell) is { Unit: null };
}

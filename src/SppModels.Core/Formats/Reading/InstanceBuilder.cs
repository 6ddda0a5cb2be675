using SppModels.Primitives;
using static System.FormattableString;

namespace SppModels.Formats;

/// <summary>Turns a <see cref="Draft"/> into an instance in whole units. Every fault is told in the user's units, with its line.</summary>
internal sealed class InstanceBuilder(Source source, Draft draft, ReadOptions options)
{
    private readonly Notation notation = new(source, draft, options);

    /// <summary>Advice that names the row with the most decimals.</summary>
    private string finest = "";

    public InstanceFile Build()
    {
        var parts = ReadParts();
        var width = options.IgnoreWidth
            ? null
            : options.Width ?? Optional(draft.Width, draft.WidthUnit, "the strip's width") ?? options.FallbackWidth;
        if (width is null && !options.IgnoreWidth)
            throw source.Fault(draft.Line, $"{draft.WhyNoWidth}, so --width is needed");
        var decimals = Math.Max(
            Math.Max(options.LeastDecimals, Decimals(width ?? 0, "--width")),
            Math.Max(Decimals(options.Kerf, "--kerf"), Decimals(options.Margin, "--margin"))
        );
        foreach (var part in parts)
        {
            if (Math.Max(part.Width.Scale, part.Height.Scale) is var places && places > decimals)
                (decimals, finest) = (
                    places,
                    Invariant($"; round the sizes on line {part.Written.Line}, and any others with as many")
                );
        }
        var units = new Units(decimals, Units.Trimmed(options.Kerf), Units.Trimmed(options.Margin), notation.Unit);
        if (width <= 2 * options.Margin)
            throw source.Fault(
                draft.Line,
                $"the strip's width is {width}, but must be {(options.Margin > 0 ? "more than its two margins" : "positive")}"
            );
        var strip = width is { } given
            ? Whole(units.FromExtent(given), given, draft.Line, "the strip's width", decimals)
            : Limits.Size;
        var items = new Item[parts.Count];
        var rows = parts[^1].Written.Row == parts.Count - 1 ? null : new int[parts.Count];
        for (var i = 0; i < items.Length; i++)
        {
            var (written, w, h, copies) = parts[i];
            items[i] = new Item(
                Whole(units.FromSize(w), w, written.Line, "the width", decimals),
                Whole(units.FromSize(h), h, written.Line, "the height", decimals),
                copies,
                written.Label is { Length: > 0 } label ? label : null,
                written.Turns ?? options.Rotate
            );
            rows?[i] = written.Row;
            if (items[i].Width > strip && !(items[i].CanRotate && items[i].Height <= strip))
                throw TooWide(parts[i], width, fitsTurned: items[i].Height <= strip);
        }
        return new InstanceFile(new Instance(strip, items, draft.Name ?? Path.GetFileNameWithoutExtension(source.Name)))
        {
            Units = units,
            BoxHeight = Figure.Parse(draft.BoxHeight) is { Value: <= 0 }
                ? null
                : Optional(draft.BoxHeight, draft.HeightUnit, "the box's height"),
            Format = draft.Format,
            Notes = source.Notes.ToArray(),
            Rows = rows,
            Options = options.Width is null && draft.Width.Text.Length > 0 ? options : options with { Width = width },
        };
    }

    private static int Decimals(decimal value, string option) =>
        value is < 0 or > 1e18m ? throw new InputException(Invariant($"{option} is {value}, which is out of range"))
        : Units.Trimmed(value).Scale is <= Limits.Decimals and var places ? places
        : throw new InputException(Invariant($"{option} has more than the limit of {Limits.Decimals} decimal places"));

    private List<Part> ReadParts()
    {
        var (parts, total, none) = (new List<Part>(draft.Items.Count), 0m, new List<string>());
        foreach (var item in draft.Items)
        {
            var copies = item.Quantity.Text.Length == 0 ? 1 : notation.Count(item.Quantity, item.Line);
            if ((total += copies) > Limits.Copies)
                throw source.Fault(item.Line, $"the copies in all are over the limit of {Limits.Copies:N0}");
            if (copies == 0)
            {
                none.Add(Invariant($"{item.Line}"));
                continue;
            }
            var w = notation.Length(item.Width, draft.WidthUnit, item.Line, "the width");
            var h = notation.Length(item.Height, draft.HeightUnit, item.Line, "the height");
            parts.Add(options.Transpose ? new Part(item, h, w, (int)copies) : new Part(item, w, h, (int)copies));
        }
        if (parts.Count == 0)
            throw none.Count > 0
                ? source.Fault(draft.Items[0].Line, $"there are no items with a positive quantity")
                : source.Fault(draft.Line, $"there are no items");
        if (none.Count > 0)
            source.Notes.Add($"Left out for a quantity of 0: line {Source.Some(none)}.");
        return parts;
    }

    private decimal? Optional(Cell cell, string? unit, string what) =>
        cell.Text.Length == 0 ? null : notation.Length(cell, unit, draft.Line, what);

    private long Whole(decimal scaled, decimal written, int line, string what, int decimals) =>
        scaled <= Limits.Size
            ? (long)scaled
            : throw source.Fault(
                line,
                $"{what} is {written}, over the limit of {Limits.Size:N0}{(decimals > 0 ? Invariant($" once {decimals} decimal places are scaled away{finest}") : options.Kerf > 0 ? " with the kerf" : "")}"
            );

    private InputException TooWide(Part part, decimal? width, bool fitsTurned)
    {
        var name =
            Invariant($"item {part.Written.Row}")
            + (part.Written.Label is { Length: > 0 } label ? $" {Source.Quote(label)}" : "");
        var advice =
            !fitsTurned ? ""
            : part.Written.Turns is null ? "; it would fit turned, which --rotate allows"
            : "; it would fit turned, but its row forbids that, even with --rotate";
        return source.Fault(
            part.Written.Line,
            $"{name}, {part.Width} x {part.Height}, is wider than the strip ({width}{(options.Margin > 0 ? " less its margins" : "")}){advice}"
        );
    }

    private sealed record Part(DraftItem Written, decimal Width, decimal Height, int Copies);
}

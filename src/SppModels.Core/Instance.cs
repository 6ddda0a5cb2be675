using System.Collections.Immutable;
using SppModels.Primitives;
using static System.FormattableString;

namespace SppModels;

/// <summary>A strip of fixed width and the items to put on it, in whole units.</summary>
public sealed class Instance
{
    /// <summary>Creates an instance.</summary>
    /// <param name="width">The width of the strip.</param>
    /// <param name="items">The items.</param>
    /// <param name="name">A name for reports. No method reads it.</param>
    /// <exception cref="InputException">
    /// A size or quantity is out of range, or an item does not fit the strip.
    /// </exception>
    public Instance(long width, IEnumerable<Item> items, string name = "")
    {
        ArgumentNullException.ThrowIfNull(items);
        Width = width;
        Items = items.ToImmutableArray();
        Name = name;
        if (SizeFault("the strip's width", width) is { } widthFault)
            throw new InputException(widthFault);
        if (Items.Count == 0)
            throw new InputException("there are no items");
        long copies = 0;
        for (var i = 0; i < Items.Count; i++)
        {
            copies += Items[i].Quantity;
            if (Fault(Items[i], copies) is { } fault)
                throw new InputException($"{Describe(i)}: {fault}");
        }
        CopyCount = (int)copies;
    }

    /// <summary>The name used in reports.</summary>
    public string Name { get; }

    /// <summary>The width of the strip.</summary>
    public long Width { get; }

    /// <summary>The items, in the order given.</summary>
    public IReadOnlyList<Item> Items { get; }

    /// <summary>The number of rectangles to place: the sum of the quantities.</summary>
    public int CopyCount { get; }

    internal string Describe(int item) =>
        string.IsNullOrEmpty(Items[item].Label)
            ? Invariant($"item {item}")
            : Invariant($"item {item} ({Items[item].Label})");

    private static string? SizeFault(string what, long size) =>
        size switch
        {
            <= 0 => Invariant($"{what} is {size}, but must be positive"),
            > Limits.Size => Invariant($"{what} is {size}, over the limit of {Limits.Size:N0}"),
            _ => null,
        };

    private string? Fault(Item item, long copiesSoFar)
    {
        if (SizeFault("the width", item.Width) is { } widthFault)
            return widthFault;
        if (SizeFault("the height", item.Height) is { } heightFault)
            return heightFault;
        if (item.Quantity <= 0)
            return Invariant($"the quantity is {item.Quantity}, but must be positive");
        if (copiesSoFar > Limits.Copies)
            return Invariant($"the copies in all are over the limit of {Limits.Copies:N0}");
        if (item.Width <= Width || (item.CanRotate && item.Height <= Width))
            return null;
        var advice = item.Height <= Width ? "; it would fit turned, which --rotate allows" : "";
        return Invariant($"{item.Width} x {item.Height} is wider than the strip ({Width}){advice}");
    }
}

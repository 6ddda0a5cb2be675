using System.Runtime.CompilerServices;
using SppModels.Primitives;

namespace SppModels.Geometry;

/// <summary>
/// An unordered list of rectangles that allocates only when it outgrows its array. Its loops count and do not branch,
/// since the tests are hard to predict: a rectangle is always written, and the count moves past it only if it is
/// wanted.
/// </summary>
internal sealed class RectList
{
    private const int FirstCapacity = 64;

    private Rect[] items = new Rect[FirstCapacity];

    public int Count { get; private set; }

    public ReadOnlySpan<Rect> All => items.AsSpan(0, Count);

    public Rect this[int index] => items[index];

    public void Clear() => Count = 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Rect rect) => AddIf(rect, true);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddIf(Rect rect, bool wanted)
    {
        if (Count == items.Length)
            Array.Resize(ref items, 2 * Count);
        items[Count] = rect;
        Count += wanted ? 1 : 0;
    }

    /// <summary>Moves those that touch a rectangle to another list, in place of what that held.</summary>
    public void MoveTouching(Rect rect, RectList into)
    {
        if (into.items.Length < Count)
            into.items = new Rect[items.Length];
        var all = items.AsSpan(0, Count);
        var touching = into.items;
        var kept = 0;
        var moved = 0;
        foreach (var item in all)
        {
            var touches = item.Touches(rect) ? 1 : 0;
            touching[moved] = item;
            all[kept] = item;
            kept += 1 - touches;
            moved += touches;
        }
        Count = kept;
        into.Count = moved;
    }

    /// <summary>Puts the last one in the place of this one.</summary>
    public void RemoveAt(int index)
    {
        Count--;
        items[index] = items[Count];
    }

    public void CopyFrom(RectList other)
    {
        if (items.Length < other.Count)
            items = new Rect[other.items.Length];
        other.All.CopyTo(items);
        Count = other.Count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool AnyContains(Rect rect)
    {
        var any = false;
        foreach (var other in All)
            any |= other.Contains(rect);
        return any;
    }

    /// <summary>Adds a rectangle that none here contains, and drops those that it contains.</summary>
    public void AddMaximal(Rect rect)
    {
        var all = items.AsSpan(0, Count);
        var kept = 0;
        foreach (var item in all)
        {
            all[kept] = item;
            kept += rect.Contains(item) ? 0 : 1;
        }
        Count = kept;
        Add(rect);
    }
}

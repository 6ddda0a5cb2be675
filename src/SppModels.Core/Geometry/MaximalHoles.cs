using System.Runtime.CompilerServices;
using SppModels.Primitives;

namespace SppModels.Geometry;

/// <summary>
/// The empty rectangles of a container that lie in no larger empty one, kept up to date as rectangles are
/// added and removed (Neveu, Trombettoni and Araya). An item fits somewhere exactly if it fits in one of them.
/// </summary>
internal sealed class MaximalHoles
{
    /// <summary>The top of a strip with no end.</summary>
    public const long Open = long.MaxValue / 4;

    private readonly RectList holes = new();

    // Working lists of Add and Remove, kept so that neither allocates.
    private readonly RectList neighbours = new();
    private readonly RectList created = new();
    private readonly RectList pending = new();

    public ReadOnlySpan<Rect> All => holes.All;

    public void Reset(long width, long height)
    {
        holes.Clear();
        holes.Add(new Rect(0, 0, width, height));
    }

    public void Clear() => holes.Clear();

    /// <summary>
    /// Takes one hole of another set. <see cref="Add"/> and <see cref="Remove"/> read only the holes that touch their
    /// rectangle, so they work on any subset that has those.
    /// </summary>
    public void Adopt(in Rect hole) => holes.Add(hole);

    public void CopyFrom(MaximalHoles other) => holes.CopyFrom(other.holes);

    /// <summary>
    /// Fills an empty rectangle. Each hole that it overlaps gives way to its parts on the four sides. A part
    /// may lie inside another part, or inside an untouched hole, which must then border on the rectangle.
    /// </summary>
    public void Add(Rect rect)
    {
        // No hole is created until the touching ones are dealt with, so they borrow that list.
        var touching = created;
        holes.MoveTouching(rect, touching);
        neighbours.Clear();
        pending.Clear();
        foreach (var hole in touching.All)
        {
            if (!hole.Overlaps(rect))
            {
                neighbours.Add(hole);
                holes.Add(hole);
                continue;
            }
            for (var side = 0; side < Rect.SideCount; side++)
            {
                var part = hole.Beyond(rect, side);
                pending.AddIf(part, part.HasArea);
            }
        }
        created.Clear();
        foreach (var part in pending.All)
        {
            if (!neighbours.AnyContains(part) && !created.AnyContains(part))
                created.AddMaximal(part);
        }
        foreach (var hole in created.All)
            holes.Add(hole);
    }

    /// <summary>
    /// Empties a filled rectangle. A new hole overlaps it. Within the rectangle's rows, the hole's parts to the left
    /// and right each lie in an old hole on that side, and so do its parts below and above those rows. So growing the
    /// rectangle by one neighbour on each side in turn reaches every new hole.
    /// </summary>
    public void Remove(Rect rect)
    {
        holes.MoveTouching(rect, neighbours);
        created.Clear();
        created.Add(rect);
        Grow(rect, Rect.Sides.Left);
        Grow(rect, Rect.Sides.Right);
        Grow(rect, Rect.Sides.Bottom);
        Grow(rect, Rect.Sides.Top);
        foreach (var hole in neighbours.All)
            holes.AddIf(hole, !created.AnyContains(hole));
        foreach (var hole in created.All)
            holes.Add(hole);
    }

    /// <summary>
    /// Forgets the holes too small for anything still to come. The set is then no good for <see cref="Remove"/>.
    /// </summary>
    public void DropSmallerThan(long width, long height)
    {
        for (var i = holes.Count - 1; i >= 0; i--)
        {
            if (holes[i].Width < width || holes[i].Height < height)
                holes.RemoveAt(i);
        }
    }

    /// <summary>The lowest and then leftmost hole that holds the size, or -1.</summary>
    public int LowestFit(long width, long height)
    {
        var all = All;
        var best = -1;
        var bottom = long.MaxValue;
        long left = 0;
        for (var i = 0; i < all.Length; i++)
        {
            ref readonly var hole = ref all[i];
            var fits = hole.Width >= width & hole.Height >= height;
            if (fits && (hole.Bottom < bottom || (hole.Bottom == bottom && hole.Left < left)))
            {
                best = i;
                bottom = hole.Bottom;
                left = hole.Left;
            }
        }
        return best;
    }

    /// <summary>Joins each new hole so far with each neighbour on one side of the emptied rectangle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Grow(Rect rect, Rect.Sides side)
    {
        var isFlat = side is Rect.Sides.Left or Rect.Sides.Right;
        pending.Clear();
        foreach (var neighbour in neighbours.All)
        {
            // One that touches only a corner meets two sides, and is passed over.
            if (rect.SidesMetBy(neighbour) != side)
                continue;
            foreach (var grown in created.All)
            {
                var joined = isFlat ? grown.JoinedFlat(neighbour) : grown.JoinedUpright(neighbour);

                // & in place of &&, so that the three tests take no branch.
                pending.AddIf(joined, grown.Touches(neighbour) & joined.Overlaps(rect) & joined.HasArea);
            }
        }
        foreach (var hole in pending.All)
        {
            if (!created.AnyContains(hole))
                created.AddMaximal(hole);
        }
    }
}

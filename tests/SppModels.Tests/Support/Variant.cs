using System.Text.Json;
using CsCheck;
using SppModels.Formats;

namespace SppModels.Tests;

/// <summary>
/// A small instance with more rules than the plain one, in the user's units, and its optimum by a brute force that
/// shares nothing with the product.
/// </summary>
/// <param name="Width">The strip's width, with its margins.</param>
/// <param name="Parts">The parts to pack, one copy each.</param>
internal sealed record Variant(int Width, Variant.Part[] Parts)
{
    public Box[] Blocked { get; init; } = [];

    public Box[] Placed { get; init; } = [];

    /// <summary>Pairs of parts, of which the first must end before the other starts.</summary>
    public (int First, int Then)[] Precedences { get; init; } = [];

    public int Kerf { get; init; }

    public int Margin { get; init; }

    public string Json
    {
        get
        {
            var free = Parts.Select(part =>
                (object)
                    new
                    {
                        width = part.W,
                        height = part.H,
                        rotate = part.CanRotate,
                    }
            );
            var items = free.Concat(Placed.Select(Fields));
            return JsonSerializer.Serialize(
                new
                {
                    width = Width,
                    items,
                    blocked = Blocked.Select(Fields),
                }
            );

            static object Fields(Box box) =>
                new
                {
                    x = box.X,
                    y = box.Y,
                    width = box.W,
                    height = box.H,
                };
        }
    }

    /// <summary>It comes through the JSON reader, as a user's would.</summary>
    public InstanceFile File => Files.Read(Json, new ReadOptions { Kerf = Kerf, Margin = Margin });

    /// <summary>Precedences in any direction, so also among equal parts against their indexes, and in cycles.</summary>
    public static Gen<Variant> WithPrecedences =>
        from plain in Plain(margin: 0)
        let part = Gen.Int[0, plain.Parts.Length - 1]
        from pairs in Gen.Select(part, part).Where(pair => pair.Item1 != pair.Item2).Array[1, 4]
        select plain with
        {
            Precedences = pairs,
        };

    /// <summary>
    /// Areas may overlap each other, the margin and the strip's edge, span the strip, or be thinner than the kerf.
    /// </summary>
    public static Gen<Variant> WithObstacles =>
        from margin in Gen.OneOf(0, 0, 0, 1)
        from kerf in Gen.OneOf(0, 0, 0, 1, 2)
        from plain in Plain(margin)
        from blocked in Boxes(plain.Width, longest: 4).Array[0, 4]
        from placed in Boxes(plain.Width, longest: 3).Array[0, 3]
        let variant = (plain with { Kerf = kerf, Blocked = blocked }).Placing(placed)
        where variant.Blocked.Length + variant.Placed.Length > 0
        select variant;

    /// <summary>
    /// The least height, or null if nothing is feasible. Take any packing's parts from the lowest up, and let each fall
    /// to the lowest free place above those before it. None rises, and repeating that ends in a packing whose parts
    /// still come in rising order. So this tries every next part at every x.
    /// </summary>
    public int? Optimum()
    {
        var boxes = new Box?[Parts.Length];
        var best = int.MaxValue;
        Drop(lastY: 0, top: Placed.Select(box => box.Top).DefaultIfEmpty().Max());
        return best == int.MaxValue ? null : best + Margin;

        void Drop(int lastY, int top)
        {
            if (top >= best)
                return;
            if (Array.TrueForAll(boxes, box => box is not null))
                best = top;
            for (var part = 0; part < Parts.Length; part++)
            {
                if (boxes[part] is not null)
                    continue;
                foreach (var box in Landings(part, boxes).Where(box => box.Y >= lastY))
                {
                    boxes[part] = box;
                    Drop(box.Y, Math.Max(top, box.Top));
                    boxes[part] = null;
                }
            }
        }
    }

    /// <summary>Checks a packing against the rules, in the user's units.</summary>
    public void ShouldAllow(Packing packing, Units units)
    {
        var boxes = packing
            .Placements.Select(placement => new Box(
                (int)units.Coordinate(placement.X),
                (int)units.Coordinate(placement.Y),
                (int)units.Size(placement.Width),
                (int)units.Size(placement.Height)
            ))
            .ToArray();
        boxes[Parts.Length..].ShouldBe(Placed);
        foreach (var (index, box) in boxes.Index())
            IsFree(box, boxes[..index]).ShouldBeTrue($"{box}");
        foreach (var (first, then) in Precedences)
            boxes[first].Top.ShouldBeLessThanOrEqualTo(boxes[then].Y);
    }

    public override string ToString() =>
        $"{Json} with kerf {Kerf}, margin {Margin} and precedences {string.Join(" ", Precedences)}";

    private static Gen<Variant> Plain(int margin) =>
        from width in Gen.Int[2, 7]
        from turning in Gen.Bool
        from rows in (
            from w in Gen.Int[1, width]
            from h in Gen.Int[1, 4]
            from turns in Gen.OneOf(turning, false)
            from quantity in Gen.OneOf(1, 1, 2, 3)
            select Enumerable.Repeat(new Part(w, h, turns), quantity)
        ).Array[2, 5]
        select new Variant(width + (2 * margin), [.. rows.SelectMany(row => row).Take(5)]) { Margin = margin };

    private static Gen<Box> Boxes(int width, int longest) =>
        from x in Gen.Int[0, width - 1]
        from y in Gen.Int[0, 9]
        from w in Gen.Int[1, longest]
        from h in Gen.Int[1, longest]
        select new Box(x, y, w, h);

    /// <summary>The variant with those of the boxes as placed parts that are free to be.</summary>
    private Variant Placing(Box[] boxes)
    {
        var placed = new List<Box>();
        foreach (var box in boxes)
        {
            if (IsFree(box, placed))
                placed.Add(box);
        }
        return this with { Placed = [.. placed] };
    }

    private bool IsFree(Box box, IEnumerable<Box> parts) =>
        box.X >= Margin
        && box.Y >= Margin
        && box.Right <= Width - Margin
        && !Blocked.Any(area => area.IsNearer(box, 0))
        && !parts.Any(part => part.IsNearer(box, Kerf));

    private List<Box> Landings(int part, Box?[] boxes)
    {
        var before = Precedences.Where(pair => pair.Then == part).Select(pair => boxes[pair.First]).ToList();
        if (before.Contains(null))
            return [];
        var earliest = before.Select(box => box!.Top).Append(Margin).Max();
        var (w, h, turns) = Parts[part];
        (int, int)[] sizes = turns && w != h ? [(w, h), (h, w)] : [(w, h)];
        var landings = new List<Box>();
        foreach (var (width, height) in sizes)
        {
            for (var x = Margin; x + width <= Width - Margin; x++)
            {
                var box = new Box(x, earliest, width, height);
                foreach (var other in boxes.OfType<Box>().Where(other => other.SharesColumns(box, Kerf)))
                    box = box with { Y = Math.Max(box.Y, other.Top + Kerf) };
                while (!IsFree(box, Placed))
                    box = box with { Y = box.Y + 1 };
                landings.Add(box);
            }
        }
        return landings;
    }

    public sealed record Part(int W, int H, bool CanRotate);

    public sealed record Box(int X, int Y, int W, int H)
    {
        public int Right => X + W;

        public int Top => Y + H;

        public bool SharesColumns(Box other, int gap) => X < other.Right + gap && other.X < Right + gap;

        public bool IsNearer(Box other, int gap) =>
            SharesColumns(other, gap) && Y < other.Top + gap && other.Y < Top + gap;
    }
}

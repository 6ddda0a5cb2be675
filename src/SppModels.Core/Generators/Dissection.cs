using SppModels.Primitives;

namespace SppModels.Generators;

/// <summary>Cuts a box into pieces, so that they have a packing with no waste, and the box's height is the optimum.</summary>
internal static class Dissection
{
    /// <summary>Cuts a large piece again and again: in two across its longer side, or into a pinwheel of five, which no cut from edge to edge parts.</summary>
    public static (int, int)[] Cut(int width, int height, int count, bool pinwheels, Rng rng)
    {
        if (count > (long)width * height || (pinwheels && (count < 5 || Math.Min(width, height) < 3)))
            throw new InputException(
                $"a box of {width} x {height} cannot be cut into {count} pieces"
                    + (pinwheels ? " around a pinwheel" : "")
            );
        var pieces = new PriorityQueue<(int W, int H), (double, int)>();
        var made = 0;
        Add(width, height);
        while (pieces.Count < count)
        {
            var (w, h) = pieces.Dequeue();
            if (pinwheels && Math.Min(w, h) >= 3 && pieces.Count + 5 <= count && (made == 1 || rng.Chance(0.5)))
            {
                int left = rng.Between(1, (w - 1) / 2),
                    right = w - rng.Between(1, (w - 1) / 2),
                    low = rng.Between(1, (h - 1) / 2),
                    high = h - rng.Between(1, (h - 1) / 2);
                Add(right, low);
                Add(w - right, high);
                Add(w - left, h - high);
                Add(left, h - low);
                Add(right - left, high - low);
                continue;
            }
            var across = h == 1 || (w > 1 && rng.Chance((double)w / ((long)w + h)));
            var part = rng.Between(1, (across ? w : h) - 1);
            Add(across ? part : w, across ? h : part);
            Add(across ? w - part : w, across ? h : h - part);
        }
        var all = new (int, int)[count];
        for (var k = 0; k < count; k++)
            all[k] = pieces.Dequeue();
        rng.Shuffle(all.AsSpan());
        return all;

        // A random factor on the area keeps the sizes varied. A unit square has priority 0, so it is never cut.
        void Add(int w, int h) => pieces.Enqueue((w, h), ((1 - ((double)w * h)) * (0.2 + rng.NextDouble()), made++));
    }
}

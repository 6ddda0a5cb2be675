namespace SppModels.Cuts;

/// <summary>
/// Bekrar and Kacem §2.9, with a finite weight in place of their infinite one. Let V be copies that fit on the
/// floor together, and U those that overlap them at the point. Then M Σ_V yᵢ + Σ_U wⱼyⱼ ≥ B, where B is the
/// least Σ_U wⱼyⱼ with V on the floor.
/// </summary>
/// <remarks>
/// Drop V and U as far as they go, which only lowers the left side. If all of V is then on the floor, the cut
/// holds by the choice of B: shortest first on the machine that is free first is optimal (Kaspi and Montreuil
/// 1988). If not, one of V rests on a copy, at least the least height g up, while U alone gives SPT(U). So
/// M = (B − SPT(U))/g is enough.
/// </remarks>
internal sealed class FloorCuts : ICutFamily
{
    private const int MostSteps = 100_000;

    public string Name => "floor";

    public IEnumerable<Cut> Separate(LpPoint point)
    {
        // If the copies on the floor are too wide together, those that are left out are among the overlapping.
        var room = point.StripWidth;
        var floor = new List<int>();
        foreach (var i in EdgeCuts.Against(point, Side.Bottom).OrderByDescending(point.Height))
        {
            if (point.Width(i) > room)
                continue;
            room -= point.Width(i);
            floor.Add(i);
        }
        var others = Enumerable
            .Range(0, point.Count)
            .Except(floor)
            .Where(j => floor.Exists(i => Overlap(point, i, j)))
            .OrderBy(point.Height)
            .ToArray();
        if (others.Length == 0 || LeastStartsAbove(point, floor, room, others) is not { } above)
            yield break;
        var weight =
            Math.Max(0, above - SptCuts.LeastStarts(point, Side.Bottom, others.Reverse()))
            / floor.Concat(others).Min(point.Height);
        yield return new Cut(
            [
                .. floor.Select(i => (Variable.Y(i), weight)),
                .. others.Select(j => (Variable.Y(j), (double)point.Width(j))),
            ],
            above
        );
    }

    private static bool Overlap(LpPoint point, int low, int other) =>
        point.Value(Variable.Y(other)) < point.Height(low)
        && point.Value(Variable.X(other)) < point.Value(Variable.X(low)) + point.Width(low)
        && point.Value(Variable.X(low)) < point.Value(Variable.X(other)) + point.Width(other);

    /// <summary>B, or null if finding it takes too long.</summary>
    private static double? LeastStartsAbove(LpPoint point, List<int> floor, long room, int[] shortestFirst)
    {
        var machines = new PriorityQueue<long, long>(
            floor.Select(i => (point.Width(i), point.Height(i))).Append((room, 0))
        );
        Int128 total = 0;
        var steps = 0;
        foreach (var j in shortestFirst)
        {
            for (var strips = point.Width(j); strips > 0 && machines.TryDequeue(out var count, out var free); )
            {
                if (++steps > MostSteps)
                    return null;
                var taken = Math.Min(count, strips);
                (total, strips) = (total + ((Int128)taken * free), strips - taken);
                if (taken > 0)
                    machines.Enqueue(taken, free + point.Height(j));
                if (count > taken)
                    machines.Enqueue(count - taken, free);
            }
        }
        return (double)total;
    }
}

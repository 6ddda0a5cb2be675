using SppModels.Primitives;

namespace SppModels.Cuts;

/// <summary>
/// Copies too wide to sit side by side are jobs on one machine, so Σ hᵢcᵢ ≥ (Σ hᵢ)²/2 for any set of them,
/// from below and from above: the <see cref="MassCuts"/> of the masses hᵢ. No two are left of each other either.
/// Likewise across the strip, for copies too tall to stack within H̄. Bekrar and Kacem, §2.5 and §2.6.
/// Separation is exact, since every maximal such set is tried.
/// </summary>
internal sealed class CliqueCuts(string name, bool vertical) : ICutFamily
{
    private readonly Side side = new(vertical, false);

    public string Name => name;

    public IEnumerable<Cut> Separate(LpPoint point)
    {
        var machines = side.Machines(point);
        var order = Ordering.Descending(point.Count, i => side.Breadth(point, i));
        var broad = order.TakeWhile(i => 2 * side.Breadth(point, i) > machines).ToArray();

        // At most one member is not over half as broad as the strip. Alone, it gives nothing new.
        var cliques = order
            .Skip(broad.Length)
            .Select(i => (int[])[i, .. broad.TakeWhile(j => Clash(i, j))])
            .Prepend(broad)
            .Where(clique => clique.Length > 1)
            .ToList();
        foreach (var from in new[] { side, side with { Mirrored = true } })
        {
            foreach (
                var cut in cliques.SelectMany(clique =>
                    MassCuts.Separate(point, from, clique.Select(i => (i, (double)side.Length(point, i))))
                )
            )
                yield return cut;
        }
        foreach (var i in broad)
        {
            foreach (var j in order.TakeWhile(j => Clash(i, j)).Where(j => j != i))
            {
                var (one, other) = vertical
                    ? (Variable.Left(i, j), Variable.Left(j, i))
                    : (Variable.Below(i, j), Variable.Below(j, i));
                if (point.Value(one) + point.Value(other) > 0)
                    yield return new Cut([(one, -1), (other, -1)], 0);
            }
        }

        bool Clash(int i, int j) => side.Breadth(point, i) + side.Breadth(point, j) > machines;
    }
}

namespace SppModels.Cuts;

/// <summary>
/// Bekrar and Kacem §2.1–2.4 as they state it, for one vector of weights γ, with the factor that their sums lost.
/// With the copies in increasing order of hᵢ/γᵢ, Eastman's bound on m machines is
/// Σ γᵢwᵢ(yᵢ + hᵢ) ≥ (1/m) Σ γᵢ(wᵢ Σ_{j&lt;i} aⱼ + hᵢwᵢ(wᵢ+1)/2) + (m−1)/(2m) Σ γᵢaᵢ, from each of the four sides.
/// </summary>
internal sealed class WeightedCuts(double[] gamma) : ICutFamily
{
    public string Name => "weighted";

    public IEnumerable<Cut> Separate(LpPoint point)
    {
        if (gamma.Length != point.Count)
            throw new InputException($"there are {gamma.Length} weights for {point.Count} copies");
        foreach (var side in Side.All)
        {
            var order = Enumerable
                .Range(0, point.Count)
                .Where(i => gamma[i] > 0)
                .OrderBy(i => side.Length(point, i) / gamma[i])
                .ToArray();
            double machines = side.Machines(point),
                before = 0,
                least = 0;
            foreach (var i in order)
            {
                double w = side.Breadth(point, i),
                    h = side.Length(point, i);
                var completions =
                    (((w * before) + (h * w * (w + 1) / 2)) / machines) + ((machines - 1) / (2 * machines) * w * h);
                least += gamma[i] * (completions - (w * h));
                before += w * h;
            }
            yield return side.AtLeast(point, order.Select(i => (i, gamma[i] * side.Breadth(point, i))), 0, least);
        }
    }
}

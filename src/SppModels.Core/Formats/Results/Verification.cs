using static System.FormattableString;

namespace SppModels.Formats;

/// <summary>The outcome of checking a saved result against an instance, in exact arithmetic and with no solver.</summary>
internal sealed class Verification
{
    private readonly InstanceFile file;
    private readonly SavedResult saved;

    public Verification(InstanceFile file, SavedResult saved)
    {
        this.file = file;
        this.saved = saved;
        if (saved.Placements is null && saved.LowerBound is null)
            throw new InputException(
                "the result holds neither placements nor a lower bound, so there is nothing to check"
            );
        try
        {
            Check();
        }
        catch (InputException fault)
        {
            Fault = fault.Message;
        }
    }

    /// <summary>The first claim that does not hold, or null.</summary>
    public string? Fault { get; }

    /// <summary>The saved packing, if there is one and it is valid.</summary>
    public Packing? Packing { get; private set; }

    /// <summary>Whether the saved bound has a certificate that proves it.</summary>
    public bool IsCertified { get; private set; }

    /// <summary>What the saved bound rests on, if there is one. Only a certificate is checked, and the rest is the result's word.</summary>
    public Evidence? Evidence
    {
        get
        {
            if (saved.LowerBound is null || Fault is not null)
                return null;
            if (IsCertified)
                return SppModels.Evidence.Certificate;
            return saved.SaysFloatingPoint ? SppModels.Evidence.FloatingPoint : SppModels.Evidence.Search;
        }
    }

    /// <summary>Whether all that the result claims is <c>proved</c>, some of it <c>refuted</c>, or some <c>unchecked</c>.</summary>
    public string Claim
    {
        get
        {
            if (Fault is not null)
                return "refuted";
            var boundIsChecked = saved.LowerBound is null || IsCertified;
            var statusIsKnown = saved.Status is null or "optimal" or "feasible" or "fits" or "infeasible";
            return boundIsChecked && statusIsKnown ? "proved" : "unchecked";
        }
    }

    /// <exception cref="InputException">There is none, or a claim does not hold.</exception>
    public Packing ValidPacking(string resultName) =>
        Fault is null && Packing is { } packing
            ? packing
            : throw new InputException($"{resultName}: {Fault ?? "it holds no packing"}");

    private void Check()
    {
        var width = file.Units.Extent(file.Instance.Width);
        if (saved.Width is { } claimed && claimed != width)
            throw new InputException(Invariant($"the result is for a strip of width {claimed}, not {width}"));
        if (saved.Placements is not null)
        {
            var listed = saved.Placements is PackingSolverSolution theirs ? theirs.InTermsOf(file) : saved.Placements;
            Packing = new Packing(file.Instance, Resolve(listed));
            var height = file.Units.Extent(Packing.Height);
            if (saved.Height is { } said && (saved.Status == "fits" ? said < height : said != height))
                throw new InputException(
                    Invariant($"the result gives the height {said}, but the packing's is {height}")
                );
            if (saved.LowerBound > height)
                throw new InputException(
                    Invariant($"the lower bound {saved.LowerBound} is above the packing's height {height}")
                );
            if (saved.Status == "optimal" && saved.LowerBound != height)
                throw new InputException("the result says optimal, but its bound does not meet its height");
        }
        else if (saved.Status is "optimal" or "feasible" or "fits")
        {
            throw new InputException($"the result says {saved.Status}, but holds no placements");
        }
        if (saved.Status == "infeasible" && !(saved.LowerBound > saved.Height))
            throw new InputException("the result says infeasible, but its bound is not above its height");
        if (saved.Certificate is { } certificate)
        {
            var proved = file.Units.Extent(
                new Certificate(
                    certificate.Capacity,
                    certificate.Weights.Select(weight => weight with { Item = ItemOf(weight.Item) })
                ).Check(file.Instance)
            );
            if (saved.LowerBound > proved)
                throw new InputException(
                    Invariant($"the certificate proves only {proved}, not the lower bound {saved.LowerBound}")
                );
            IsCertified = true;
        }
        else if (saved.SaysCertified)
        {
            throw new InputException("the result says certified, but holds no certificate");
        }
    }

    private int ItemOf(int row) =>
        file.ItemOf(row) is >= 0 and var item
            ? item
            : throw new InputException(Invariant($"there is no item {row} among the rows that were read"));

    /// <summary>The placements in whole units. One that names no item is matched to an item of its size.</summary>
    private List<Placement> Resolve(IReadOnlyList<SavedPlacement> listed)
    {
        var (units, items) = (file.Units, file.Instance.Items);
        var placements = listed
            .Select(p => new Placement(
                p.Item is { } row ? ItemOf(row) : -1,
                Whole(p.X, units.FromCoordinate),
                Whole(p.Y, units.FromCoordinate),
                Whole(p.Width, units.FromSize),
                Whole(p.Height, units.FromSize),
                false
            ))
            .ToList();
        if (listed.Any(p => p.Item is null))
            MatchBySize(placements);
        for (var k = 0; k < placements.Count; k++)
        {
            var p = placements[k];
            placements[k] = p with
            {
                Rotated = listed[k].Rotated ?? ((uint)p.Item < items.Count && p.Width != items[p.Item].Width),
            };
        }
        return placements;
    }

    private void MatchBySize(List<Placement> placements)
    {
        // Copies that may turn fit either way round, so those that may not are used up first.
        var free = new Dictionary<(long, long, bool), Queue<int>>();
        foreach (var (row, item) in file.Instance.Items.Index())
        {
            var key = Key(item.Width, item.Height, item.CanRotate);
            var rows = free[key] = free.GetValueOrDefault(key) ?? new Queue<int>();
            for (var copy = 0; copy < item.Quantity; copy++)
                rows.Enqueue(row);
        }
        for (var k = 0; k < placements.Count; k++)
        {
            var p = placements[k];
            placements[k] = p with
            {
                Item = Take(Key(p.Width, p.Height, false))
                    ?? Take(Key(p.Width, p.Height, true))
                    ?? throw new InputException(
                        Invariant(
                            $"no item is left for a placement of {file.Units.Size(p.Width)} x {file.Units.Size(p.Height)}; if it is turned, see --rotate"
                        )
                    ),
            };
        }

        static (long, long, bool) Key(long w, long h, bool turns) => turns && w < h ? (h, w, turns) : (w, h, turns);

        int? Take((long, long, bool) key) =>
            free.TryGetValue(key, out var rows) && rows.TryDequeue(out var row) ? row : null;
    }

    private static long Whole(decimal value, Func<decimal, decimal> convert) =>
        Math.Abs(value) < 1e20m
        && convert(value) is var whole
        && whole == decimal.Truncate(whole)
        && Math.Abs(whole) < long.MaxValue / 4
            ? (long)whole
            : throw new InputException(
                Invariant($"the number {value} is too large, or has more decimals than the instance")
            );
}

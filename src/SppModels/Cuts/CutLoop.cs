using SppModels.Primitives;
using SppModels.Search;
using SppModels.Solvers;

namespace SppModels.Cuts;

/// <summary>
/// Solves the relaxation, asks the families for cuts, adds the most violated and solves again. The tolerances,
/// the duplicates, the stopping rule and the statistics are all here, for built-in and users' families alike.
/// </summary>
internal sealed class CutLoop
{
    public const int MostCopies = 2000;

    private const int CutsPerFamilyAndPoint = 4;

    /// <summary>Rounds with no gain, after which the loop ends if the centred point shows that none will come.</summary>
    private const int SettledRounds = 5;

    /// <summary>Rounds with no gain, after which it ends anyway.</summary>
    private const int StalledRounds = 40;

    private readonly HashSet<int> seen = [];
    private readonly List<int> rows = [];

    private CutLoop(IReadOnlyList<ICutFamily> families, long highest) => (Families, Highest) = (families, highest);

    public IReadOnlyList<ICutFamily> Families { get; }

    /// <summary>H̄.</summary>
    public long Highest { get; }

    /// <summary>A lower bound on the optimum. It is H̄ + 1 if the cuts show that no packing is as low as H̄.</summary>
    public double Value { get; private set; }

    public long Bound => Rounding.Up(Value, 1e-12);

    /// <summary><see cref="Value"/> after each solve.</summary>
    public List<double> Rounds { get; } = [];

    public List<AddedCut> Cuts { get; } = [];

    /// <param name="context">The problem.</param>
    /// <param name="families">The families to ask.</param>
    /// <param name="highest">H̄, which no copy is above.</param>
    /// <param name="budget">When it expires, the loop ends with the bound so far.</param>
    /// <param name="given">Rows to start with.</param>
    public static CutLoop Run(
        CutContext context,
        IReadOnlyList<ICutFamily> families,
        long highest,
        Budget budget,
        IEnumerable<Cut>? given = null
    )
    {
        var loop = new CutLoop(families, highest) { Value = context.Problem.H.Max() };
        using var relaxation = new Relaxation(context, highest);
        foreach (var cut in given ?? [])
            relaxation.Add(cut);
        loop.Iterate(relaxation, budget);
        for (var k = 0; k < loop.Cuts.Count; k++)
            loop.Cuts[k] = loop.Cuts[k] with { IsActive = relaxation.IsActive(loop.rows[k]) };
        return loop;
    }

    private static int Fingerprint(Cut cut)
    {
        // FNV-1a, and not HashCode, whose seed differs between processes. A collision only loses a cut.
        var hash = 0xCBF29CE484222325;
        foreach (var (variable, coefficient) in cut.Terms.Append((Variable.Height, cut.AtLeast)))
        {
            hash =
                (hash ^ (ulong)(((long)variable.Kind << 60) + Ordering.Pair(variable.First, variable.Second)))
                * 0x100000001B3;
            hash = (hash ^ (ulong)BitConverter.DoubleToInt64Bits(coefficient) >> 12) * 0x100000001B3;
        }
        return (int)(hash ^ (hash >> 32));
    }

    private void Iterate(Relaxation relaxation, Budget budget)
    {
        for (var idle = 0; relaxation.Solve(budget) is { } vertex; )
        {
            idle = relaxation.Value > Value + Cut.Tolerance(Value) ? 0 : idle + 1;
            Value = Math.Min(Highest + 1, Math.Max(Value, relaxation.Value));
            Rounds.Add(Value);
            if (Bound > Highest || idle >= StalledRounds)
                return;

            // Vertices jump about, and many rounds can pass before one shows the cut that matters. Mirrored
            // families always leave an optimum with every copy centred, so that point is tried as well.
            var centred = relaxation.Centred();
            var atCentre = centred is null ? 0 : Separate(centred, relaxation, budget);
            if (
                (centred is not null && atCentre == 0 && idle >= SettledRounds)
                || atCentre + Separate(vertex, relaxation, budget) == 0
            )
                return;
        }
    }

    private int Separate(LpPoint point, Relaxation relaxation, Budget budget)
    {
        var before = Cuts.Count;
        foreach (var family in Families)
        {
            var violated = family
                .Separate(point)
                .TakeWhile(cut => !budget.Spend(200L * cut.Terms.Count))
                .Select(cut => cut.Normalised())
                .Select(cut => (Cut: cut, Shortfall: cut.Shortfall(point.Value)))
                .Where(found => found.Shortfall > Cut.Tolerance(found.Cut.AtLeast))
                .OrderByDescending(found =>
                    found.Shortfall / Math.Max(1, found.Cut.Terms.Sum(term => Math.Abs(term.Coefficient)))
                );
            foreach (
                var (cut, _) in violated.Where(found => seen.Add(Fingerprint(found.Cut))).Take(CutsPerFamilyAndPoint)
            )
            {
                rows.Add(relaxation.Add(cut));
                Cuts.Add(new AddedCut(family, cut, IsActive: false));
            }
        }
        return Cuts.Count - before;
    }
}

/// <summary>A cut that went into the relaxation.</summary>
/// <param name="Family">Where it came from.</param>
/// <param name="Cut">The inequality, normalised.</param>
/// <param name="IsActive">Whether its dual was positive at the end, so that it has a part in the bound.</param>
internal sealed record AddedCut(ICutFamily Family, Cut Cut, bool IsActive);

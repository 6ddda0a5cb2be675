using SppModels.Bounds;
using SppModels.Heuristics;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Cuts;

/// <summary>The bound <c>cuts</c>: the cut loop below a warm start's height, and on request at lower heights too.</summary>
internal static class CutBound
{
    public static double Compute(
        BestSoFar best,
        Budget budget,
        IReadOnlyList<ICutFamily> chosen,
        bool probes,
        bool breaksSymmetry
    )
    {
        var problem = best.Problem;
        var families = OnOwnCopies.Adapt(chosen, best.Reduction, budget);
        var context = new CutContext(problem, budget);
        var loop = Loop(WarmUp(best, budget));
        var value = Math.Min(loop.Value, loop.Bound);
        best.OfferFloatingPointBound(loop.Bound, "cuts");
        best.Count("cuts.active", loop.Cuts.Count(cut => cut.IsActive));

        // The cuts across the strip tighten as H̄ falls, and a height that they refute is a bound. Probes go up
        // in growing steps, and start small again below the first that is not refuted.
        for (long step = 1, unrefuted = best.Height; probes && best.Bound < unrefuted && !budget.Expired; )
        {
            var height = Math.Min(best.Bound + step, unrefuted) - 1;
            var probe = Loop(height);
            best.Count("cuts.probes", 1);
            best.OfferFloatingPointBound(probe.Bound, "cuts");
            value = Math.Max(value, Math.Min(probe.Value, probe.Bound));
            (step, unrefuted) = probe.Bound > height ? (2 * step, unrefuted) : (1, height);
        }

        // Most families reach exactly the bound of some scale, which then certifies it.
        List<ConservativeScale> scales =
        [
            SimpleBounds.Tallest(problem),
            SimpleBounds.Area(problem),
            SimpleBounds.Wide(problem),
        ];
        if (families.Any(family => family is ScaledCuts))
            scales.Insert(0, context.ScalesAlong()[0]);
        if (scales.Find(scale => scale.Bound == best.Bound) is { } certifying)
            best.OfferBound(certifying, "cuts");
        return value;

        CutLoop Loop(long highest)
        {
            var run = CutLoop.Run(
                context,
                families,
                highest,
                budget,
                breaksSymmetry ? SymmetryRows(problem, highest) : null
            );
            best.Count("cuts.rounds", run.Rounds.Count);
            best.Count("cuts.added", run.Cuts.Count);
            return run;
        }
    }

    /// <summary>Finds a packing, with a fixed amount of work so that it is the same in every run, and returns its height as H̄.</summary>
    /// <exception cref="InputException">The problem is too large for the cut loop.</exception>
    public static long WarmUp(BestSoFar best, Budget budget)
    {
        if (best.Problem.Count > CutLoop.MostCopies)
            throw new InputException(
                $"the cut loop cannot run on this instance: its model is too large above {CutLoop.MostCopies} copies"
            );
        var simple = SimpleBounds.Bkcs(best.Problem).Bound;
        var share = budget.Slice(budget.Remaining / 4);
        new SkylineSearch().Run(
            best,
            new Budget(0.05, 1, budget.Seed, countsWork: true).Until(() => share.Expired || best.Height <= simple)
        );
        return best.Height;
    }

    /// <summary>
    /// Two copies that cannot be side by side are one above the other, and flipping the packing chooses which.
    /// Likewise across. Unlike a row that keeps one copy in a half of the strip, these cut off the centred point.
    /// </summary>
    private static IEnumerable<Cut> SymmetryRows(Problem problem, long highest)
    {
        var pairs = Enumerable
            .Range(0, problem.Count)
            .SelectMany(i => Enumerable.Range(0, i).Select(j => (I: i, J: j)));
        foreach (
            var (i, j) in pairs
                .Where(p => problem.LeastWidth(p.I) + problem.LeastWidth(p.J) > problem.Width)
                .OrderByDescending(p => problem.H[p.I] + problem.H[p.J])
                .Take(1)
        )
            yield return new Cut([(Variable.Y(j), 1), (Variable.Y(i), -1)], problem.H[i]);
        foreach (
            var (i, j) in pairs
                .Where(p => problem.H[p.I] + problem.H[p.J] > highest)
                .OrderByDescending(p => problem.LeastWidth(p.I) + problem.LeastWidth(p.J))
                .Take(1)
        )
            yield return new Cut([(Variable.X(j), 1), (Variable.X(i), -1)], problem.LeastWidth(i));
    }
}

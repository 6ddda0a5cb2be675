using SppModels.Exact;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>
/// PVS (Grandcolas and Pain-Barre 2021). Progression asks <see cref="HorizontalSearch"/> for x's with ever lower
/// loads until it fails. Verification then asks <see cref="VerticalSearch"/> for y's, for the lowest x's first.
/// </summary>
internal sealed class ProgressAndVerify(PvsParameters parameters) : IMethod
{
    private const int MostCopies = 2000;

    /// <summary>The most placements that wait for verification. The highest are forgotten first.</summary>
    private const int MostWaiting = 1024;

    /// <summary>Progression stops short of the deadline, so that there is time to verify.</summary>
    private const double ProgressionShare = 0.8;
    private const double LeastProgressionSeconds = 0.01;

    /// <summary>The work of the random placement with which a run begins, in rough nanoseconds.</summary>
    private const long ScatterWorkPerCopy = 200;

    public string Name => MethodNames.Pvs;

    public string? Refusal(Incumbent best)
    {
        if (best.Problem.Count > MostCopies)
            return $"its vertical search is too slow above {MostCopies} copies";
        if (best.Height > Limits.Size && !best.IsSettled)
            return $"it works with heights of up to {Limits.Size}";
        return null;
    }

    public void Run(Incumbent best, Budget budget) =>
        Workers.Run(budget, (worker, mine) => RunRounds(best, new Rng(budget.Seed, worker), mine));

    public IEnumerable<(string Name, double Value)> Measures(Packing packing) =>
        [("thickness", Math.Round(packing.Thickness(), 2)), ("widthness", Math.Round(packing.Widthness(), 2))];

    private void RunRounds(Incumbent best, Rng rng, Budget budget)
    {
        var horizontal = new HorizontalSearch(best.Problem, rng, parameters);
        var vertical = new VerticalSearch();
        for (long tries = parameters.Runs; !budget.Expired; tries += parameters.MoreRuns)
        {
            var seconds = Math.Max(LeastProgressionSeconds, ProgressionShare * budget.Remaining);
            var waiting = Progress(best, horizontal, tries, budget.Slice(seconds));
            Verify(best, vertical, waiting, budget);
        }
        best.Count("pvs.moves", horizontal.Moves);
        best.Count("pvs.nodes", vertical.Nodes);
    }

    /// <summary>Finds ever lower placements, until so many runs in a row have failed. The lowest comes last.</summary>
    private List<Candidate> Progress(Incumbent best, HorizontalSearch horizontal, long tries, Budget budget)
    {
        var waiting = new List<Candidate>();
        long height = best.Highest;
        long failures = 0;
        while (height >= best.Lowest && failures < tries)
        {
            if (budget.Spend(ScatterWorkPerCopy * best.Problem.Count))
                break;
            if (!horizontal.Run(height, parameters.Steps, budget))
            {
                failures++;
                continue;
            }
            var peak = horizontal.Peak();
            if (waiting.Count == MostWaiting)
                waiting.RemoveAt(0);
            waiting.Add(new Candidate(horizontal.Placement(), (int)peak));
            height = Math.Min(peak - 1, best.Highest);
            failures = 0;
        }
        return waiting;
    }

    /// <summary>Looks for y's, from the lowest placement up, for as long as they would improve on the best.</summary>
    private void Verify(Incumbent best, VerticalSearch vertical, List<Candidate> waiting, Budget budget)
    {
        for (var i = waiting.Count - 1; i >= 0; i--)
        {
            var (placement, height) = waiting[i];
            if (height >= best.Height || budget.Expired)
                return;
            if (vertical.Complete(best.Problem, placement, height, parameters.Nodes, budget) == Verdict.Found)
                best.Offer(placement, Name);
        }
    }

    /// <summary>A placement that has only x's, and its highest load.</summary>
    private sealed record Candidate(Layout Placement, int Height);
}

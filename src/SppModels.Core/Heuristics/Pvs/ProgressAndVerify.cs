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

    public string Name => MethodNames.Pvs;

    public string? Refusal(BestSoFar best) =>
        best.Problem.Count > MostCopies ? $"its vertical search is too slow above {MostCopies} copies"
        : best.Height > Limits.Size && !best.IsSettled ? $"it works with heights of up to {Limits.Size}"
        : null;

    public void Run(BestSoFar best, Budget budget) => Workers.Run(budget, (worker, mine) =>
        {
            var horizontal = new HorizontalSearch(
                best.Problem,
                new Rng(budget.Seed, worker),
                parameters.Phase,
                parameters.RandomCrush
            );
            var vertical = new VerticalSearch();
            var waiting = new List<(Layout Placement, int Height)>();
            for (long tries = parameters.Runs; !mine.Expired; tries += parameters.MoreRuns)
            {
                // Progression stops short of the deadline, so that there is time to verify.
                var progressing = mine.Slice(Math.Max(0.01, 0.8 * mine.Remaining));
                waiting.Clear();
                for (
                    long height = best.Highest, failures = 0;
                    height >= best.Lowest && failures < tries && !progressing.Spend(200L * best.Problem.Count);
                    failures++
                )
                {
                    if (!horizontal.Run(height, parameters.Steps, progressing))
                        continue;
                    if (waiting.Count == MostWaiting)
                        waiting.RemoveAt(0);
                    waiting.Add((horizontal.Placement(), (int)horizontal.Peak()));
                    (height, failures) = (Math.Min(horizontal.Peak() - 1, best.Highest), -1);
                }
                for (var k = waiting.Count - 1; k >= 0 && waiting[k].Height < best.Height && !mine.Expired; k--)
                    Verify(best, waiting[k].Placement, waiting[k].Height, vertical, mine);
            }
            best.Count("pvs.moves", horizontal.Moves);
            best.Count("pvs.nodes", vertical.Nodes);
        });

    public IEnumerable<(string Name, double Value)> Measures(Packing packing) =>
        [("thickness", Math.Round(packing.Thickness(), 2)), ("widthness", Math.Round(packing.Widthness(), 2))];

    private void Verify(BestSoFar best, Layout placement, int height, VerticalSearch vertical, Budget budget)
    {
        if (vertical.Complete(best.Problem, placement, height, parameters.Nodes, budget) == Verdict.Found)
            best.Offer(placement, Name);
    }
}

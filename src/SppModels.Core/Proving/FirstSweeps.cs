using SppModels.Exact;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Proving;

/// <summary>
/// Lists the sweeps whose proof is of version 1. They have no reductions but the grid, in whose units heights are here.
/// </summary>
internal sealed class FirstSweeps
{
    /// <summary>Weights are used if their bound is above the area's by more than this share.</summary>
    private const double LeastGain = 1e-4;

    private readonly Problem original;
    private readonly Problem problem;
    private readonly (int X, int Y) grid;
    private readonly Func<Problem, Budget, ConservativeScale> findScale;
    private readonly ConservativeScale? duals;

    /// <param name="original">The copies.</param>
    /// <param name="findScale">Gives the best scale of a problem that it can find within a budget.</param>
    /// <param name="budget">For the weights.</param>
    public FirstSweeps(Problem original, Func<Problem, Budget, ConservativeScale> findScale, Budget budget)
    {
        this.original = original;
        this.findScale = findScale;
        grid = original.Grid();
        problem = original.OnGrid();
        duals = DualsOf(problem, budget);
    }

    /// <summary>The instance's units in one of the grid's heights.</summary>
    public int Unit => grid.Y;

    public double ScaleBound => duals?.Value ?? ((double)problem.Area / problem.Width);

    /// <param name="height">At least the tallest copy's.</param>
    /// <param name="mostOmitted">The most copies that may be omitted.</param>
    /// <param name="budget">For the weights.</param>
    public List<ProofTree> At(long height, int mostOmitted, Budget budget)
    {
        if (!ProofTree.Allows(Target.Unreduced(problem, height, duals, leftOut: [])))
            return [];
        var side = height > Limits.Size || problem.AnyRotates ? null : problem.Transposed((int)height);
        var sideDuals = side is null ? null : DualsOf(side, budget);
        var subsets = new Subsets(problem).At(height).Select(leftOut => leftOut.TakeLast(mostOmitted).ToArray());
        return
        [
            .. subsets
                .Append([])
                .DistinctBy(omitted => omitted.Length)
                .SelectMany(omitted => Without(omitted, height, side, sideDuals)),
        ];
    }

    /// <param name="omitted">Copies that would only multiply the tree.</param>
    /// <param name="height">The height.</param>
    /// <param name="side">The box seen from the side, if it can be.</param>
    /// <param name="sideDuals">Its weights, if any.</param>
    private List<ProofTree> Without(int[] omitted, long height, Problem? side, ConservativeScale? sideDuals)
    {
        var lines = omitted.CountBy(copy => new ProofItem(original.W[copy], original.H[copy], original.CanRotate[copy])
        {
            IsOmitted = true,
        });
        var head = new FirstHead(original.Width, ((height + 1) * grid.Y) - 1, [.. lines]) { Grid = grid };
        var target = Target.Unreduced(problem, height, duals, omitted);
        List<ProofTree> sweeps = [.. Upwards(target, isTransposed: false)];
        if (height > Limits.Size)
            return sweeps;
        if (side is null)
            return [.. sweeps, TreeOf(ProofTree.SweepOf(target, SweepKind.Rightwards), isTransposed: false, head)];
        var fromSide = Target.Unreduced(side, problem.Width, sideDuals, omitted);
        return [.. sweeps, .. Upwards(fromSide, isTransposed: true)];

        IEnumerable<ProofTree> Upwards(Target box, bool isTransposed) =>
            new[] { SweepKind.Upwards, SweepKind.UpwardsByDual }
                .Where(kind => SweepBox.Allows(kind, box))
                .Select(kind => TreeOf(ProofTree.SweepOf(box, kind), isTransposed, head));
    }

    /// <param name="sweep">The sweep.</param>
    /// <param name="isTransposed">Whether its problem is the instance's seen from the side.</param>
    /// <param name="head">The head, with only the copies that are omitted.</param>
    private ProofTree TreeOf(SweepTree sweep, bool isTransposed, FirstHead head)
    {
        var whole = head with
        {
            Items = [.. sweep.Target.Problem.Types.Select(ItemOf), .. head.Items],
            SweepsUp = sweep.Kind != SweepKind.Rightwards && !isTransposed,
            HalvesByWeight = sweep.Kind == SweepKind.UpwardsByDual,
        };
        return new ProofTree(sweep, head.Height, whole.Text()) { IsOfVersionOne = true };

        KeyValuePair<ProofItem, int> ItemOf(ItemType type, int index)
        {
            var (width, height) = isTransposed ? (type.H, type.W) : (type.W, type.H);
            var (lying, standing) = (sweep.Box.DualOf(index, rotated: false), sweep.Box.DualOf(index, rotated: true));
            return KeyValuePair.Create(
                new ProofItem(width * grid.X, height * grid.Y, type.CanRotate, lying, standing),
                type.Count
            );
        }
    }

    private ConservativeScale? DualsOf(Problem strip, Budget budget)
    {
        var scale = findScale(strip, budget);
        return scale.Value > (1 + LeastGain) * (double)strip.Area / strip.Width ? scale : null;
    }
}

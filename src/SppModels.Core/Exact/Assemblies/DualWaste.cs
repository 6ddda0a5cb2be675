using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Exact;

/// <summary>
/// The waste of an assembly in dual values. In a conservative scale no line across the strip weighs more than the
/// capacity, and what all lines lack of it is at most the box's weight less the copies'. A line through an assembly
/// holds its own copies, and at most the heaviest set that fits beside it.
/// </summary>
/// <remarks>
/// A copy that may rotate counts with its greater mass within the assembly, and its lesser in the box's total.
/// </remarks>
internal sealed class DualWaste
{
    /// <summary>No total of dual values is above this, so that a few can be added.</summary>
    private const long MostTotal = 1L << 54;

    private readonly int width;

    private readonly long slack;
    private readonly long[] masses;
    private readonly LineDuals lines;

    /// <param name="problem">Up to a few hundred copies.</param>
    /// <param name="height">The box's height.</param>
    /// <param name="scale">A scale of the problem, or null to allow everything.</param>
    /// <param name="mostCapacity">Its weights are scaled down to this capacity, or to less.</param>
    public DualWaste(Problem problem, long height, ConservativeScale? scale, int mostCapacity = Limits.Size)
    {
        width = problem.Width;
        var longest = Math.Max(Math.Max(height, width), problem.H.Max());
        var duals = new ScaledDuals(
            longest < MostTotal ? scale : null,
            Math.Clamp(MostTotal / longest, 1, mostCapacity)
        );
        var capacity = duals.Capacity;
        var ways = Array.ConvertAll(problem.Types, type =>
            (First: ShapeOf(type, false), Second: ShapeOf(type, type.CanRotate), type.Count)
        );
        Weights = Array.ConvertAll(ways, way => ((long)way.First.Dual, (long)way.Second.Dual));
        lines = new LineDuals(capacity, width, ways);
        masses = Array.ConvertAll(ways, way => Math.Max(way.First.Mass, way.Second.Mass));
        slack = (capacity * height) - ways.Sum(way => way.Count * Math.Min(way.First.Mass, way.Second.Mass));

        SweepShape ShapeOf(ItemType type, bool rotated)
        {
            var dual = duals.Least(type.Copies, rotated);
            return new SweepShape(
                rotated ? type.W : type.H,
                rotated ? type.H : type.W,
                dual,
                Weight: dual,
                Type: 0,
                rotated
            );
        }
    }

    /// <summary>By type.</summary>
    public (long Lying, long Rotated)[] Weights { get; }

    public long MassOf(ulong set, CopySets sets)
    {
        long mass = 0;
        for (var type = 0; type < masses.Length; type++)
            mass += sets.CountIn(set, type) * masses[type];
        return mass;
    }

    public bool MayHold(Assembly assembly, long mass) =>
        (lines.Shortfall(dual: 0, width - assembly.Width) * assembly.Height) - mass <= slack;
}

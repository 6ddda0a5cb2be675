using SppModels.Cuts;
using SppModels.Problems;
using SppModels.Solvers;
using static System.FormattableString;

namespace SppModels.Formulations;

/// <summary>
/// What obstacles add to a <see cref="PisingerSigurdModel"/>. A placed part has its coordinates fixed. Any other copy
/// has four binaries for each area, one for each side of it on which the copy can lie, and one of them must hold.
/// </summary>
internal sealed class ObstacleRows
{
    private readonly PisingerSigurdModel model;
    private readonly Problem problem;
    private readonly long highest;

    /// <summary>For each copy, its binaries with each area.</summary>
    private readonly Binaries[][] binaries;

    public ObstacleRows(PisingerSigurdModel model, Problem problem, Obstacles obstacles, long highest)
    {
        this.model = model;
        this.problem = problem;
        this.highest = highest;
        var areas = obstacles.Below(highest);
        binaries = new Binaries[problem.Count][];
        for (var copy = 0; copy < problem.Count; copy++)
        {
            var isFree = problem.PlaceOf(copy) is null;
            binaries[copy] = isFree ? [.. areas.Select((area, index) => KeepClear(copy, area, index))] : [];
        }
        foreach (var (copy, place) in obstacles.Pins)
        {
            Narrow(Variable.X(copy), place.Left, place.Left);
            Narrow(Variable.Y(copy), place.Bottom, place.Bottom);
        }
        Narrow(Variable.Height, obstacles.LeastHeight, highest);
    }

    private LinearModel Linear => model.Linear;

    /// <summary>Sets every binary that holds in a packing to 1.</summary>
    public void WriteValues(Layout layout, double[] values)
    {
        for (var copy = 0; copy < problem.Count; copy++)
        {
            foreach (var (area, left, right, below, above) in binaries[copy])
            {
                values[left] = layout.Right(problem, copy) <= area.Left ? 1 : 0;
                values[right] = layout.X[copy] >= area.Right ? 1 : 0;
                values[below] = layout.Top(problem, copy) <= area.Bottom ? 1 : 0;
                values[above] = layout.Y[copy] >= area.Top ? 1 : 0;
            }
        }
    }

    /// <summary>The least x that a solution's binaries leave a copy.</summary>
    public long LeastX(int copy, double[] values) =>
        binaries[copy].Select(four => values[four.Right] > 0.5 ? four.Area.Right : 0).DefaultIfEmpty().Max();

    public long LeastY(int copy, double[] values) =>
        binaries[copy].Select(four => values[four.Above] > 0.5 ? four.Area.Top : 0).DefaultIfEmpty().Max();

    private void Narrow(Variable variable, long lower, long upper) =>
        Linear.Narrow(model.Column(variable), lower, upper);

    private Binaries KeepClear(int copy, Obstacle area, int index)
    {
        var pair = Invariant($"{copy}_{index}");
        var x = model.Column(Variable.X(copy));
        var y = model.Column(Variable.Y(copy));
        var rotated = model.Find(Variable.Turned(copy));
        var growth = model.Growth(copy);

        // x + width ≤ Left, or else ≤ W. Likewise y + height ≤ Bottom, or else ≤ H̄.
        var left = AddSide(
            $"kl{pair}",
            [(x, -1), (rotated, growth)],
            problem.Width - area.Left,
            problem.W[copy] - problem.Width
        );
        var below = AddSide(
            $"kb{pair}",
            [(y, -1), (rotated, -growth)],
            highest - area.Bottom,
            problem.H[copy] - highest
        );

        // x ≥ Right, or else ≥ 0. Likewise y ≥ Top.
        var right = AddSide($"kr{pair}", [(x, 1)], area.Right, 0);
        var above = AddSide($"ka{pair}", [(y, 1)], area.Top, 0);
        Linear.AddRow($"clear{pair}", [(left, 1), (right, 1), (below, 1), (above, 1)], 1);
        return new Binaries(area, left, right, below, above);
    }

    /// <summary>Adds a binary k, with the row terms ≥ least + gain × k, and returns its column.</summary>
    private int AddSide(string name, (int, double)[] terms, long gain, long least)
    {
        var binary = Linear.AddColumn(name, 0, 1, integer: true);
        Linear.AddRow($"side_{name}", [.. terms, (binary, -gain)], least);
        return binary;
    }

    /// <summary>The columns that put a copy left of, right of, below and above an area.</summary>
    private sealed record Binaries(Obstacle Area, int Left, int Right, int Below, int Above);
}

using SppModels.Formulations;
using SppModels.Search;
using SppModels.Solvers;

namespace SppModels.Cuts;

/// <summary>
/// The linear relaxation of <see cref="PisingerSigurdModel"/>, with cuts.
/// </summary>
/// <remarks>
/// A pair's rows are left out until a cut names one of its binaries, because they cut off no coordinates: they
/// allow lᵢⱼ + lⱼᵢ up to 2 − (wᵢ + wⱼ)/W and bᵢⱼ + bⱼᵢ up to 2 − (hᵢ + hⱼ)/H̄ wherever the copies are, and one of the
/// two is at least 1 if the pair fits at all. Every cut may be missed by one shared, costly slack. So there is
/// always a solution, and a value above H̄ shows, with a dual proof, that no packing is that low.
/// </remarks>
internal sealed class Relaxation : IDisposable
{
    private const double SlackCost = 1e4;

    private readonly CutContext context;
    private readonly long highest;
    private readonly PisingerSigurdModel model;
    private readonly LinearSolver solver;
    private readonly int slack;

    public Relaxation(CutContext context, long highest)
    {
        (this.context, this.highest) = (context, highest);
        model = new PisingerSigurdModel(context.Problem, 0, highest);
        slack = model.Linear.AddColumn(
            "slack",
            0,
            4.0 * (highest + context.Problem.Width) * (context.Problem.Count + 1),
            cost: SlackCost
        );
        solver = new LinearSolver(model.Linear, "glop") { Parameters = "use_dual_simplex:true" };
    }

    /// <summary>The last solve's bound on H, proved by its duals.</summary>
    public double Value { get; private set; }

    /// <summary>Adds a cut, and returns its row.</summary>
    public int Add(Cut cut) => model.AddCut(cut, slack);

    /// <summary>Whether a row has a part in the last solve's bound.</summary>
    public bool IsActive(int row) => row < solver.Duals.Length && solver.Duals[row] > 1e-9;

    /// <summary>The optimal vertex, or null if the solver did not reach it.</summary>
    public LpPoint? Solve(Budget budget)
    {
        if (solver.Solve(budget) != LinearSolver.Outcome.Optimal)
            return null;
        Value = model.Linear.SafeBound(solver.Duals, out _);
        return PointOf(solver.Values);
    }

    /// <summary>The point at the last solve's height with every copy in the middle, or null if it breaks a row.</summary>
    public LpPoint? Centred()
    {
        var problem = context.Problem;
        var values = (double[])solver.Values.Clone();
        for (var i = 0; i < problem.Count; i++)
        {
            var (w, h) = Size(values, i);
            values[model.Column(Variable.X(i))] = (problem.Width - w) / 2;
            values[model.Column(Variable.Y(i))] = (values[model.Column(Variable.Height)] - h) / 2;
        }
        var holds = model.Linear.Rows.All(row =>
            row.Terms.Sum(term => term.Coefficient * values[term.Column])
            >= row.RightSide - Cut.Tolerance(row.RightSide)
        );
        return holds ? PointOf(values) : null;
    }

    public void Dispose() => solver.Dispose();

    private LpPoint PointOf(double[] values) =>
        new(context, highest, variable =>
            model.Find(variable) is >= 0 and var column && column < values.Length
                ? values[column]
                : Relation(values, variable)
        );

    private (double Width, double Height) Size(double[] values, int copy)
    {
        var problem = context.Problem;
        var growth = problem.Turns[copy]
            ? values[model.Column(Variable.Turned(copy))] * (problem.W[copy] - problem.H[copy])
            : 0;
        return (problem.W[copy] - growth, problem.H[copy] + growth);
    }

    /// <summary>A value that a binary with no column could take: the most that its row allows, or 0 if only the other axis can part the pair.</summary>
    private double Relation(double[] values, Variable variable)
    {
        var (problem, i, j) = (context.Problem, variable.First, variable.Second);
        if (!variable.IsRelation || i == j || (uint)i >= problem.Count || (uint)j >= problem.Count)
            throw new InputException($"a cut family reads {variable}, which is not in the model");
        var (beside, above) = (
            problem.LeastWidth(i) + problem.LeastWidth(j) <= problem.Width,
            (long)problem.H[i] + problem.H[j] <= highest
        );
        if (variable.Kind == VariableKind.Left ? above && !beside : beside && !above)
            return 0;
        var overlap =
            variable.Kind == VariableKind.Left
                ? (values[model.Column(Variable.X(i))] + Size(values, i).Width - values[model.Column(Variable.X(j))])
                    / problem.Width
                : (values[model.Column(Variable.Y(i))] + Size(values, i).Height - values[model.Column(Variable.Y(j))])
                    / highest;
        return Math.Clamp(1 - overlap, 0, 1);
    }
}

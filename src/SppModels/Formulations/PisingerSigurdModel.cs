using SppModels.Cuts;
using SppModels.Problems;
using SppModels.Reductions;
using SppModels.Solvers;
using static System.FormattableString;

namespace SppModels.Formulations;

/// <summary>
/// The MILP of <c>models/milp.md</c>: coordinates for each copy, and for each pair four binaries, left of and
/// below, of which one must hold. A pair's columns and rows are added when they are first asked for.
/// </summary>
internal sealed class PisingerSigurdModel
{
    private readonly Problem problem;
    private readonly long highest;
    private readonly Dictionary<Variable, int> columns = [];

    /// <param name="problem">The copies.</param>
    /// <param name="lowest">The least height.</param>
    /// <param name="highest">H̄, which no copy is above.</param>
    public PisingerSigurdModel(Problem problem, long lowest, long highest)
    {
        (this.problem, this.highest) = (problem, highest);
        Add(Variable.Height, lowest, highest, integer: true, cost: 1);
        for (var i = 0; i < problem.Count; i++)
        {
            int x = Add(Variable.X(i), 0, problem.Width - problem.LeastWidth(i)),
                y = Add(Variable.Y(i), 0, highest - problem.H[i]);
            if (problem.Turns[i])
                Linear.AddRow(
                    Invariant($"right{i}"),
                    [(x, -1), (Add(Variable.Turned(i), 0, 1, integer: true), Growth(i))],
                    problem.W[i] - problem.Width
                );
            Linear.AddRow(
                Invariant($"top{i}"),
                [(Column(Variable.Height), 1), (y, -1), (Find(Variable.Turned(i)), -Growth(i))],
                problem.H[i]
            );
        }
    }

    public LinearModel Linear { get; } = new();

    /// <summary>A variable's column, or -1 if it has none yet.</summary>
    public int Find(Variable variable) => columns.GetValueOrDefault(variable, -1);

    /// <summary>A variable's column, which is added if need be.</summary>
    /// <exception cref="InputException">The model has no such variable.</exception>
    public int Column(Variable variable)
    {
        if (
            variable.IsRelation
            && variable.First != variable.Second
            && (uint)variable.First < problem.Count
            && (uint)variable.Second < problem.Count
            && !columns.ContainsKey(variable)
        )
        {
            AddPair(variable.First, variable.Second, ruleOut: false);
        }
        return Find(variable) is >= 0 and var column
            ? column
            : throw new InputException($"a cut names {variable}, which is not in the model");
    }

    /// <summary>Adds every pair, with the relations that the sizes rule out fixed at 0, and asks for <see cref="Symmetry"/>'s form.</summary>
    public void Complete()
    {
        for (var i = 0; i < problem.Count; i++)
        {
            for (var j = i + 1; j < problem.Count; j++)
                AddPair(i, j, ruleOut: true);
        }
        foreach (var (first, second) in Symmetry.EqualPairs(problem))
            Linear.AddRow(
                Invariant($"equal{first}"),
                [(Column(Variable.Y(second)), 1), (Column(Variable.Y(first)), -1)],
                0
            );
        if (Symmetry.Anchor(problem) is >= 0 and var a)
        {
            var turned = Find(Variable.Turned(a));
            Linear.AddRow("anchor_x", [(Column(Variable.X(a)), -2), (turned, Growth(a))], problem.W[a] - problem.Width);
            Linear.AddRow(
                "anchor_y",
                [(Column(Variable.Height), 1), (Column(Variable.Y(a)), -2), (turned, -Growth(a))],
                problem.H[a]
            );
        }
    }

    /// <summary>Adds a cut's row, with one more column at coefficient 1 if given.</summary>
    public int AddCut(Cut cut, int slack = -1) =>
        Linear.AddRow(
            Invariant($"cut{Linear.Rows.Count}"),
            [.. cut.Terms.Select(term => (Column(term.Variable), term.Coefficient)), (slack, 1)],
            cut.AtLeast
        );

    /// <summary>
    /// Lets each row that holds a coordinate be missed by 1/2n of a unit. A packing with no room to spare otherwise lies
    /// on the boundary of many rows at once, where any rounding error removes it. This admits no new packing: a chain of
    /// copies from side to side has at most n rows, so it gains at most half a unit, and its sizes are whole.
    /// </summary>
    public void AddPlay()
    {
        var play = 0.5 / problem.Count;
        for (var r = 0; r < Linear.Rows.Count; r++)
        {
            var row = Linear.Rows[r];
            if (Array.Exists(row.Terms, term => !Linear.Columns[term.Column].IsInteger))
                Linear.Rows[r] = row with { RightSide = row.RightSide - play };
        }
    }

    /// <summary>The value of every column in a packing.</summary>
    public double[] ValuesOf(Layout layout)
    {
        var values = new double[Linear.Columns.Count];
        foreach (var (variable, column) in columns)
            values[column] = ValueIn(problem, layout, variable);
        return values;
    }

    /// <summary>A variable's value in a packing, with every relation that holds set to 1.</summary>
    public static double ValueIn(Problem problem, Layout layout, Variable v) =>
        v.Kind switch
        {
            VariableKind.Height => layout.Height(problem),
            VariableKind.X => layout.X[v.First],
            VariableKind.Y => layout.Y[v.First],
            VariableKind.Turned => layout.Turned[v.First] ? 1 : 0,
            VariableKind.Left => layout.Right(problem, v.First) <= layout.X[v.Second] ? 1 : 0,
            _ => layout.Top(problem, v.First) <= layout.Y[v.Second] ? 1 : 0,
        };

    /// <summary>
    /// The packing that a solution's binaries describe, or null if they describe none. The coordinates are
    /// recomputed from the relations, since a big-M row within tolerance can hide an overlap.
    /// </summary>
    public Layout? Read(double[] values)
    {
        var layout = new Layout(problem.Count);
        for (var i = 0; i < problem.Count; i++)
            layout.Turned[i] = problem.Turns[i] && Holds(Variable.Turned(i));
        foreach (var i in Enumerable.Range(0, problem.Count).OrderBy(i => values[Column(Variable.X(i))]))
        {
            layout.X[i] = Others(i)
                .Where(j => Holds(Variable.Left(j, i)))
                .Select(j => layout.Right(problem, j))
                .DefaultIfEmpty()
                .Max();
            if (layout.Right(problem, i) > problem.Width)
                return null;
        }
        foreach (var i in Enumerable.Range(0, problem.Count).OrderBy(i => values[Column(Variable.Y(i))]))
            layout.Y[i] = Others(i)
                .Where(j => Holds(Variable.Below(j, i)))
                .Select(j => layout.Top(problem, j))
                .DefaultIfEmpty()
                .Max();
        return PackingCheck.IsValid(problem, layout) ? layout : null;

        bool Holds(Variable variable) => values[Column(variable)] > 0.5;

        IEnumerable<int> Others(int i) => Enumerable.Range(0, problem.Count).Where(j => j != i);
    }

    /// <summary>How much turning adds to a copy's height and takes from its width.</summary>
    private double Growth(int i) => problem.W[i] - problem.H[i];

    private int Add(Variable variable, double lower, double upper, bool integer = false, double cost = 0) =>
        columns[variable] = Linear.AddColumn(variable.ToString(), lower, upper, integer, cost);

    private void AddPair(int i, int j, bool ruleOut)
    {
        var beside = !ruleOut || problem.LeastWidth(i) + problem.LeastWidth(j) <= problem.Width;
        var above = !ruleOut || (long)problem.H[i] + problem.H[j] <= highest;
        var relations = new List<(int, double)>();
        foreach (var (a, b) in new[] { (i, j), (j, i) })
        {
            int left = Add(Variable.Left(a, b), 0, beside ? 1 : 0, integer: true),
                below = Add(Variable.Below(a, b), 0, above ? 1 : 0, integer: true);
            var turned = Find(Variable.Turned(a));
            relations.AddRange((left, 1), (below, 1));
            Linear.AddRow(
                Invariant($"left{a}_{b}"),
                [(Column(Variable.X(b)), 1), (Column(Variable.X(a)), -1), (turned, Growth(a)), (left, -problem.Width)],
                problem.W[a] - problem.Width
            );
            Linear.AddRow(
                Invariant($"below{a}_{b}"),
                [(Column(Variable.Y(b)), 1), (Column(Variable.Y(a)), -1), (turned, -Growth(a)), (below, -highest)],
                problem.H[a] - highest
            );
        }
        Linear.AddRow(Invariant($"apart{i}_{j}"), relations, 1);
    }
}

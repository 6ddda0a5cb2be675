using Google.OrTools.Sat;
using Google.OrTools.Util;
using SppModels.Problems;
using SppModels.Reductions;
using SppModels.Solvers;
using static System.FormattableString;

namespace SppModels.Formulations;

/// <summary>
/// The CP-SAT model of <c>models/cpsat.md</c>: one NoOverlap2D, and a cumulative on each axis, which is
/// implied but propagates more. A copy that may turn is two optional rectangles with one corner.
/// </summary>
internal sealed class NoOverlapModel
{
    /// <summary>The longest axis for which normal positions are listed.</summary>
    private const int LongestListed = 20_000;

    private readonly Problem problem;

    /// <param name="problem">The copies.</param>
    /// <param name="lowest">The least height.</param>
    /// <param name="highest">The greatest height, which no copy is above.</param>
    /// <param name="normalForm">Whether to keep only packings in the form of <see cref="Symmetry"/>.</param>
    public NoOverlapModel(Problem problem, long lowest, long highest, bool normalForm = true)
    {
        NativeLibraries.Require();
        this.problem = problem;
        Height = Model.NewIntVar(lowest, highest, "H");
        (X, Y, Turned) = (new IntVar[problem.Count], new IntVar[problem.Count], new BoolVar?[problem.Count]);
        var apart = Model.AddNoOverlap2D();
        CumulativeConstraint columns = Model.AddCumulative(Height),
            rows = Model.AddCumulative(problem.Width);
        foreach (var type in problem.Types)
        {
            Domain xs = Coordinates(type, true, problem.Width - type.LeastWidth, normalForm),
                ys = Coordinates(type, false, highest - type.H, normalForm);
            foreach (var i in type.Copies)
            {
                (X[i], Y[i]) = (
                    Model.NewIntVarFromDomain(xs, Invariant($"x{i}")),
                    Model.NewIntVarFromDomain(ys, Invariant($"y{i}"))
                );
                var turned = Turned[i] = type.Turns ? Model.NewBoolVar(Invariant($"r{i}")) : null;
                AddRectangle(i, type.W, type.H, turned?.Not());
                if (turned is not null)
                {
                    AddRectangle(i, type.H, type.W, turned);
                    Model.Add(Right(i) <= problem.Width);
                }
                Model.Add(Top(i) <= Height);
            }
        }
        if (normalForm)
            BreakSymmetry();
        Model.Minimize(Height);

        void AddRectangle(int i, int w, int h, ILiteral? present)
        {
            var across = present is null
                ? Model.NewFixedSizeIntervalVar(X[i], w, "")
                : Model.NewOptionalFixedSizeIntervalVar(X[i], w, present, "");
            var along = present is null
                ? Model.NewFixedSizeIntervalVar(Y[i], h, "")
                : Model.NewOptionalFixedSizeIntervalVar(Y[i], h, present, "");
            apart.AddRectangle(across, along);
            columns.AddDemand(across, h);
            rows.AddDemand(along, w);
        }
    }

    public CpModel Model { get; } = new();

    public IntVar Height { get; }

    public IntVar[] X { get; }

    public IntVar[] Y { get; }

    public BoolVar?[] Turned { get; }

    public LinearExpr Right(int i) =>
        Turned[i] is { } r ? X[i] + problem.W[i] + (r * (problem.H[i] - problem.W[i])) : X[i] + problem.W[i];

    public LinearExpr Top(int i) =>
        Turned[i] is { } r ? Y[i] + problem.H[i] + (r * (problem.W[i] - problem.H[i])) : Y[i] + problem.H[i];

    public void Hint(Layout layout)
    {
        layout = Symmetry.Normalise(problem, layout);
        Model.AddHint(Height, layout.Height(problem));
        for (var i = 0; i < problem.Count; i++)
        {
            Model.AddHint(X[i], layout.X[i]);
            Model.AddHint(Y[i], layout.Y[i]);
            if (Turned[i] is { } turned)
                Model.AddHint(turned, layout.Turned[i]);
        }
    }

    public Layout Read(IReadOnlyList<long> values)
    {
        var layout = new Layout(problem.Count);
        for (var i = 0; i < problem.Count; i++)
            layout.Set(
                i,
                (int)values[X[i].Index],
                values[Y[i].Index],
                Turned[i] is { } turned && values[turned.Index] != 0
            );
        return layout;
    }

    private Domain Coordinates(ItemType type, bool across, long limit, bool normalForm)
    {
        if (!normalForm || limit > LongestListed || problem.Types.Length * limit > 20L * LongestListed)
            return new Domain(0, limit);
        var sums = Positions.Normal(problem, type, across, (int)limit);
        return Domain.FromValues([.. Enumerable.Range(0, (int)limit + 1).Where(sums.Contains).Select(p => (long)p)]);
    }

    private void BreakSymmetry()
    {
        foreach (var (first, second) in Symmetry.EqualPairs(problem))
            Model.Add(Y[first] <= Y[second]);
        if (Symmetry.Anchor(problem) is >= 0 and var anchor)
        {
            Model.Add(X[anchor] + Right(anchor) <= problem.Width);
            Model.Add(Y[anchor] + Top(anchor) <= Height);
        }
    }
}

using System.Numerics;
using System.Runtime.Intrinsics;
using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// Decides whether guillotine cuts can take all copies from a box, by building assemblies from the bottom up, after
/// Fleszar (2016). Those of k copies are made from all pairs with k copies together, side by side and one on the other.
/// </summary>
/// <remarks>
/// Nothing is missed. Every packing is a tree of such joins. Go up a packing's tree, and replace each subtree by a kept
/// assembly of the same copies that fits in its place. That is still a packing. The next join is then one of two kept
/// assemblies. It is tried, since a packing wastes no more than the slack, and it passes
/// <see cref="Complement.MayHold"/>, since it is part of a packing. So it is kept, or one that can take its place is.
/// </remarks>
internal sealed class AssemblySearch : ISubsolver
{
    /// <summary>With their sorted lists, so many assemblies take about 400 MB.</summary>
    private const int MostAssemblies = 2_500_000;

    // In rough nanoseconds.
    private const long WorkPerRun = 3;
    private const long WorkPerPairOfSets = 4;
    private const long WorkPerJoin = 40;
    private const long WorkPerAssembly = 200;
    private const long WorkBetweenLooks = 100_000;

    private readonly Incumbent best;
    private readonly Problem problem;
    private readonly long boxHeight;
    private readonly long slack;
    private readonly CopySets sets;
    private readonly Complement complement;
    private readonly bool limitsStages;
    private readonly List<Assembly> kept = [];

    /// <summary>The sorted lists of one copy, of two, and so on.</summary>
    private readonly List<SortedAssemblies> rows = [];
    private readonly List<SortedAssemblies> stacks = [];

    /// <summary>The search, which pauses now and then.</summary>
    private readonly IEnumerator<Verdict?> steps;
    private Candidates candidates = new();

    /// <summary>In rough nanoseconds.</summary>
    private long unreportedWork;

    /// <param name="best">Its problem must have guillotine cuts, and sizes that <see cref="CopySets.Fit"/>.</param>
    /// <param name="height">The box's height. A few times its area must fit a <see cref="long"/>.</param>
    public AssemblySearch(Incumbent best, long height)
    {
        this.best = best;
        problem = best.Problem;
        boxHeight = height;
        slack = (long)((problem.Width * height) - problem.Area);
        sets = new CopySets(problem.Types);
        complement = new Complement(problem, sets, height, slack);
        limitsStages = problem.GuillotineCuts != GuillotineCuts.AnyStages;
        steps = Steps().GetEnumerator();
    }

    /// <summary>Null until the search has ended.</summary>
    public Verdict? Outcome => steps.Current;

    public bool HasWork => Outcome is null;

    private bool IsFull => kept.Count + candidates.Size > Heap.Cap(MostAssemblies);

    private bool IsPauseDue => unreportedWork >= WorkBetweenLooks;

    /// <summary>It gives up when its memory is full.</summary>
    public void Advance(Budget slice, Budget whole)
    {
        bool hasExpired;
        do
        {
            steps.MoveNext();
            hasExpired = slice.Spend(unreportedWork);
            unreportedWork = 0;
        } while (HasWork && !hasExpired);
        if (HasWork)
            return;
        best.Count("assembly.heights", 1);
        best.Count("assembly.kept", kept.Count);
        if (Outcome == Verdict.None)
            best.OfferBound(boxHeight + 1, MethodNames.Assembly);
        else if (Outcome == Verdict.Found)
            best.Offer(ToLayout(), MethodNames.Assembly);
    }

    /// <summary>The packing, once one is found.</summary>
    public Layout ToLayout()
    {
        var writer = new LayoutWriter(problem);
        Place(kept[^1], x: 0, y: 0);
        return writer.Layout;

        void Place(Assembly assembly, int x, long y)
        {
            if (assembly.Second == Assembly.NoHalf)
            {
                writer.Place(assembly.First, x, y, rotated: assembly.Width != problem.Types[assembly.First].W);
                return;
            }
            var first = kept[assembly.First];
            Place(first, x, y);
            if (assembly.IsSideBySide)
                Place(kept[assembly.Second], x + first.Width, y);
            else
                Place(kept[assembly.Second], x, y + first.Height);
        }
    }

    private IEnumerable<Verdict?> Steps()
    {
        AddSingleCopies();
        for (var copies = 1; copies <= problem.Count; copies++)
        {
            foreach (var (thin, thick, sideBySide, skipsEqual) in PairsWith(copies))
            {
                var firstAsThick = 0;
                for (var place = 0; place < thin.Count; place++)
                {
                    while (firstAsThick < thick.Count && thick.Thicknesses[firstAsThick] < thin.Thicknesses[place])
                        firstAsThick = thick.RunEnds[firstAsThick];
                    var first = thin == thick ? place : firstAsThick;
                    if (skipsEqual && first < thick.Count && thick.Thicknesses[first] == thin.Thicknesses[place])
                        first = thick.RunEnds[first];
                    JoinWithThicker(thin, place, thick, first, sideBySide);
                    if (IsPauseDue)
                        yield return IsFull ? Verdict.GaveUp : null;
                }
            }

            var firstNew = kept.Count;
            List<Assembly> ofSet = [];
            foreach (var set in candidates.Sets)
            {
                candidates.Read(set, ofSet);
                Sift(ofSet);
                if (IsPauseDue)
                    yield return null;
            }
            candidates = new Candidates();
            rows.Add(new SortedAssemblies(kept, firstNew, sideBySide: true));
            stacks.Add(new SortedAssemblies(kept, firstNew, sideBySide: false));
        }
        yield return stacks[^1].Count > 0 ? Verdict.Found : Verdict.None;
    }

    private void AddSingleCopies()
    {
        var kind = problem.GuillotineCuts == GuillotineCuts.TwoStages ? AssemblyKind.Row : AssemblyKind.Stack;
        foreach (var (index, type) in problem.Types.Index())
        {
            Add(type.W, type.H);
            if (type.CanRotate)
                Add(type.H, type.W);

            void Add(int width, int height)
            {
                if (height <= boxHeight)
                    candidates.Add(
                        new(sets.OneOf(index), height, Waste: 0, width, index, Assembly.NoHalf, kind, false)
                    );
            }
        }
    }

    /// <summary>
    /// Each two sorted lists come in both orders, with the thinner assembly from the first. Only one order takes the
    /// pairs that are equally thick.
    /// </summary>
    private IEnumerable<(SortedAssemblies Thin, SortedAssemblies Thick, bool SideBySide, bool SkipsEqual)> PairsWith(
        int copies
    )
    {
        for (var inThin = 1; inThin < copies; inThin++)
        {
            var inThick = copies - inThin;
            yield return (rows[inThin - 1], rows[inThick - 1], true, inThin > inThick);
            yield return (stacks[inThin - 1], stacks[inThick - 1], false, inThin > inThick);
        }
    }

    /// <summary>Joins one assembly with all from a place on, as far as the box and the slack allow.</summary>
    private void JoinWithThicker(SortedAssemblies thin, int place, SortedAssemblies thick, int first, bool sideBySide)
    {
        var set = thin.Sets[place];
        var length = thin.Lengths[place];
        var mostLength = (sideBySide ? problem.Width : boxHeight) - length;
        var slackLeft = slack - thin.Wastes[place];

        // The step between the two is waste, so the thicker cannot be much thicker.
        var mostThickness = thin.Thicknesses[place] + (slackLeft / length);
        var (thicknesses, lengths, wastes, others) = (thick.Thicknesses, thick.Lengths, thick.Wastes, thick.Sets);
        long work = WorkPerRun;
        for (var run = first; run < thick.Count && thicknesses[run] <= mostThickness; run = thick.RunEnds[run])
        {
            var step = (thicknesses[run] - thin.Thicknesses[place]) * length;
            var end = thick.RunEnds[run];
            for (var start = run; start < end && lengths[start] <= mostLength; start += Vector256<ulong>.Count)
            {
                work += WorkPerPairOfSets;
                for (var lanes = sets.CanJoin(set, Vector256.Create(others, start)); lanes != 0; lanes &= lanes - 1)
                {
                    var other = start + BitOperations.TrailingZeroCount(lanes);
                    if (other >= end || lengths[other] > mostLength || wastes[other] + step > slackLeft)
                        continue;
                    work += WorkPerJoin;
                    Join(thin.Indexes[place], thick.Indexes[other], step, sideBySide);
                }
            }
        }
        unreportedWork += work;
    }

    private void Join(int thinIndex, int thickIndex, long step, bool sideBySide)
    {
        var thin = kept[thinIndex];
        var thick = kept[thickIndex];
        var width = sideBySide ? thin.Width + thick.Width : thick.Width;
        var height = sideBySide ? thick.Height : thin.Height + thick.Height;
        var waste = thin.Waste + thick.Waste + step;
        var kind = KindOf(thin.Kind, thick.Kind, sideBySide);
        candidates.Add(new(thin.Copies + thick.Copies, height, waste, width, thickIndex, thinIndex, kind, sideBySide));
    }

    /// <summary>
    /// Under a limit, a level is a row of stacks of single copies. In two stages a stack is one copy.
    /// </summary>
    private AssemblyKind KindOf(AssemblyKind first, AssemblyKind second, bool sideBySide)
    {
        if (!limitsStages)
            return AssemblyKind.Stack;
        if (sideBySide)
            return AssemblyKind.Row;
        return first == AssemblyKind.Stack && second == AssemblyKind.Stack ? AssemblyKind.Stack : AssemblyKind.Levels;
    }

    /// <summary>
    /// Keeps the assemblies of one set that a packing may hold, and whose place no kept one can take.
    /// </summary>
    private void Sift(List<Assembly> ofSet)
    {
        complement.LeaveOut(ofSet[0].Copies);
        unreportedWork += complement.Work + (WorkPerAssembly * ofSet.Count);
        var firstOfSet = kept.Count;
        ofSet.Sort((first, second) => first.Waste.CompareTo(second.Waste));
        foreach (var assembly in ofSet)
        {
            var larger = complement.Grown(assembly);
            var isNeeded = complement.MayHold(assembly, larger);
            for (var earlier = firstOfSet; isNeeded && earlier < kept.Count; earlier++)
                isNeeded = !kept[earlier].Dominates(larger);
            if (isNeeded)
                kept.Add(assembly);
        }
    }
}

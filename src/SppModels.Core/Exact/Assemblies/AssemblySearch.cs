using SppModels.Primitives;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// Decides whether guillotine cuts can take all copies from a box, by building assemblies from the bottom up, after
/// Fleszar (2016). Those of k copies are made from all pairs with k copies together, side by side and one on the other.
/// Any number of threads may take turns at it.
/// </summary>
/// <remarks>
/// Nothing is missed. Every packing is a tree of such joins. Go up a packing's tree, and replace each subtree by a kept
/// assembly of the same copies that fits in its place. That is still a packing. The next join is then one of two kept
/// assemblies. It is tried, since a packing wastes no more than the slack, and it passes
/// <see cref="Complement.MayHold"/> and <see cref="DualWaste.MayHold"/>, since it is part of a packing. So it is kept,
/// or one that can take its place is.
/// </remarks>
internal sealed class AssemblySearch : ISubsolver
{
    /// <summary>With their sorted lists, so many assemblies take about 400 MB.</summary>
    public const int UsualMostAssemblies = 2_500_000;

    /// <summary>A task joins so many assemblies with their partners.</summary>
    private const int ThinPerTask = 64;

    /// <summary>
    /// Under a checkpoint the state can be saved after a batch of so many tasks. Saved states rest on both numbers.
    /// </summary>
    private const int TasksPerBatch = 64;

    private readonly Incumbent best;
    private readonly Problem problem;
    private readonly long boxHeight;
    private readonly CopySets sets;
    private readonly DualWaste duals;
    private readonly SharedCandidates candidates = new();
    private readonly PhasedWork<Assembler> work;
    private readonly AssemblyRounds rounds;

    /// <summary>For the candidates that no thread has just joined.</summary>
    private readonly SharedCandidates.Buffer own;
    private readonly List<Assembly> kept;

    /// <summary>The sorted lists of one copy, of two, and so on.</summary>
    private readonly List<SortedAssemblies> rows = [];
    private readonly List<SortedAssemblies> stacks = [];

    private volatile bool hasEnded;

    /// <param name="best">Its problem must have guillotine cuts, and sizes that <see cref="CopySets.Fit"/>.</param>
    /// <param name="height">The box's height. A few times its area must fit a <see cref="long"/>.</param>
    public AssemblySearch(Incumbent best, long height)
    {
        this.best = best;
        problem = best.Problem;
        boxHeight = height;
        sets = new CopySets(problem.Types);
        var isForProof = best.Log.KeepsArguments;
        rounds = new AssemblyRounds(best, height);
        kept = rounds.Kept;
        own = candidates.NewBuffer();
        duals = new DualWaste(problem, height, rounds.Duals, isForProof ? Argument.MostWeight : Limits.Size);
        work = new(Phases(), () => new Assembler(problem, height, sets, duals, candidates, isForProof));
    }

    /// <summary>It gives up when it holds more.</summary>
    public int MostAssemblies { get; init; } = UsualMostAssemblies;

    /// <summary>Null until the search has ended.</summary>
    public Verdict? Outcome { get; private set; }

    public bool HasWork => !hasEnded;

    private bool IsFull => kept.Count + rounds.Pending.Count + candidates.Size > Heap.Cap(MostAssemblies);

    public void Advance(Budget slice, Budget whole) => work.Advance(slice);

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

    private IEnumerable<PhasedWork<Assembler>.Phase> Phases()
    {
        for (var copies = 1; copies <= problem.Count; copies++)
        {
            foreach (var phase in copies > rounds.Ends.Count ? Round(copies) : [])
                yield return phase;
            if (hasEnded)
                yield break;
            var ofRound = (copies == 1 ? 0 : rounds.Ends[copies - 2])..rounds.Ends[copies - 1];
            var lists = new SortedAssemblies[2];
            yield return new(lists.Length, (list, _) => Sort(ofRound, sideBySide: list == 0, out lists[list]));
            rows.Add(lists[0]);
            stacks.Add(lists[1]);
        }
        End(stacks[^1].Count > 0 ? Verdict.Found : Verdict.None);
    }

    /// <summary>Makes the assemblies of so many copies. To sift some early loses none that is needed.</summary>
    private IEnumerable<PhasedWork<Assembler>.Phase> Round(int copies)
    {
        var sifted = new List<Assembly>[SharedCandidates.Shards];
        var sifting = new PhasedWork<Assembler>.Phase(sifted.Length, (shard, assembler) =>
            assembler.Sift(candidates.Take(shard), out sifted[shard])
        );
        foreach (var (index, batch) in BatchesWith(copies).Index().Skip(rounds.Batches))
        {
            yield return batch;
            if (IsFull)
            {
                End(Verdict.GaveUp);
                yield break;
            }
            if (!rounds.IsSaveDue)
                continue;
            yield return sifting;
            candidates.Clear();
            rounds.Pending.AddRange(sifted.SelectMany(ofShard => ofShard));
            rounds.Batches = index + 1;
            rounds.Save();
        }
        foreach (var assembly in copies == 1 ? SingleCopies() : rounds.Pending)
            own.Add(assembly);
        yield return sifting;
        candidates.Clear();
        rounds.EndRound(sifted.SelectMany(ofShard => ofShard));
    }

    private IEnumerable<PhasedWork<Assembler>.Phase> BatchesWith(int copies) =>
        from pair in PairsWith(copies)
        where pair.Thick.Count > 0
        let tasks = Enumerable.Range(0, (int)WholeNumbers.DivideUp(pair.Thin.Count, ThinPerTask))
        from batch in tasks.Chunk(rounds.IsSaved ? TasksPerBatch : int.MaxValue)
        select new PhasedWork<Assembler>.Phase(batch.Length, (task, assembler) =>
            IsFull ? 0 : assembler.Join(pair, batch[task] * ThinPerTask, ThinPerTask)
        );

    private long Sort(Range ofRound, bool sideBySide, out SortedAssemblies sorted)
    {
        const long WorkPerAssembly = 200;
        sorted = new SortedAssemblies(kept, ofRound, sideBySide, sets);
        return WorkPerAssembly * sorted.Count;
    }

    private void End(Verdict verdict)
    {
        Outcome = verdict;
        best.Count("assembly.heights", 1);
        best.Count("assembly.kept", kept.Count);
        if (verdict == Verdict.None)
            best.Offer(new AssemblyArgument(boxHeight, problem, kept, duals.Weights));
        if (verdict == Verdict.None)
            best.OfferBound(boxHeight + 1, MethodNames.Assembly);
        else if (verdict == Verdict.Found)
            best.Offer(ToLayout(), MethodNames.Assembly);
        rounds.Close();
        hasEnded = true;
    }

    private IEnumerable<Assembly> SingleCopies()
    {
        var kind = problem.GuillotineCuts == GuillotineCuts.TwoStages ? AssemblyKind.Row : AssemblyKind.Stack;
        return from shape in problem.Shapes()
            where shape.Height <= boxHeight
            select new Assembly(
                sets.OneOf(shape.Type),
                shape.Height,
                Waste: 0,
                shape.Width,
                shape.Type,
                Assembly.NoHalf,
                kind,
                false
            );
    }

    /// <summary>
    /// Each two sorted lists come in both orders, with the thinner assembly from the first. Only one order takes the
    /// pairs that are equally thick.
    /// </summary>
    private IEnumerable<ListPair> PairsWith(int copies)
    {
        for (var inThin = 1; inThin < copies; inThin++)
        {
            var inThick = copies - inThin;
            yield return new(rows[inThin - 1], rows[inThick - 1], true, inThin > inThick);
            yield return new(stacks[inThin - 1], stacks[inThick - 1], false, inThin > inThick);
        }
    }
}

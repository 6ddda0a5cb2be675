using System.Runtime.Intrinsics;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Exact;

/// <summary>
/// One thread's tools for an <see cref="AssemblySearch"/>. Each call gives its work, in rough nanoseconds.
/// </summary>
internal sealed class Assembler(
    Problem problem,
    long boxHeight,
    CopySets sets,
    DualWaste duals,
    SharedCandidates candidates,
    bool isForProof
)
{
    private const long WorkPerThin = 100;
    private const long WorkPerBlock = 20;
    private const long WorkPerPartner = 5;
    private const long WorkPerJoin = 60;
    private const long WorkPerAssembly = 200;

    private readonly long slack = SlackOf(problem, boxHeight);
    private readonly Complement complement = new(problem, sets, boxHeight, SlackOf(problem, boxHeight), isForProof);
    private readonly bool limitsStages = problem.GuillotineCuts != GuillotineCuts.AnyStages;
    private readonly SharedCandidates.Buffer buffer = candidates.NewBuffer();
    private readonly List<Assembly> ofSet = [];
    private readonly int[] clashes = new int[sets.Types + 1];

    /// <summary>Joins some of the thin list, from a place on.</summary>
    public long Join(ListPair pair, int first, int count)
    {
        long work = 0;
        for (var place = first; place < Math.Min(first + count, pair.Thin.Count); place++)
            work += JoinWithThicker(pair, place);
        return work;
    }

    /// <summary>Keeps the assemblies that a packing may hold, and whose place no kept one can take.</summary>
    public long Sift(Candidates shard, out List<Assembly> kept)
    {
        kept = [];
        long work = 0;
        foreach (var set in shard.Sets)
        {
            shard.Read(set, ofSet);
            work += complement.Work + (WorkPerAssembly * ofSet.Count);
            SiftSet(set, kept);
        }
        return work;
    }

    private static long SlackOf(Problem problem, long height) => (long)((problem.Width * height) - problem.Area);

    private void SiftSet(ulong set, List<Assembly> kept)
    {
        complement.LeaveOut(set);
        var mass = duals.MassOf(set, sets);
        var firstOfSet = kept.Count;
        ofSet.Sort((first, second) => first.Waste.CompareTo(second.Waste));
        foreach (var assembly in ofSet)
        {
            var larger = complement.Grown(assembly);
            var isNeeded = duals.MayHold(assembly, mass) && complement.MayHold(assembly, larger);
            for (var earlier = firstOfSet; isNeeded && earlier < kept.Count; earlier++)
                isNeeded = !kept[earlier].Dominates(larger);
            if (isNeeded)
                kept.Add(assembly);
        }
    }

    /// <summary>Joins one assembly with its partners, as far as the box and the slack allow.</summary>
    private long JoinWithThicker(ListPair pair, int place)
    {
        var (thin, thick, sideBySide, _) = pair;
        var length = thin.Lengths[place];
        var mostLength = (sideBySide ? problem.Width : boxHeight) - length;
        var slackLeft = slack - thin.Wastes[place];

        // The step between the two is waste, so the thicker cannot be much thicker.
        var thickness = thin.Thicknesses[place];
        var mostThickness = thickness + (slackLeft / length);
        var (thicknesses, lengths, wastes) = (thick.Thicknesses, thick.Lengths, thick.Wastes);
        long work = WorkPerThin;
        Span<int> rows = [];
        var first = pair.FirstPartner(place);
        while (first < thick.Count && thicknesses[first] <= mostThickness)
        {
            if (rows.IsEmpty)
                rows = clashes.AsSpan(0, thick.Partners.ListClashes(thin.Sets[place], mostLength, clashes));
            var block = first / PartnerIndex.BlockSize;
            var allowed = thick.Partners.Allowed(block, rows, slackLeft - ((thicknesses[first] - thickness) * length));
            work += WorkPerBlock;
            for (var word = 0; word < Vector256<ulong>.Count; word++)
            {
                for (var bits = allowed[word]; bits != 0; bits &= bits - 1)
                {
                    work += WorkPerPartner;
                    var other = (block * PartnerIndex.BlockSize) + BitWords.Least(word, bits);
                    if (other < first || other >= thick.Count || thicknesses[other] > mostThickness)
                        continue;
                    var step = (thicknesses[other] - thickness) * length;
                    if (lengths[other] > mostLength || wastes[other] + step > slackLeft)
                        continue;
                    work += WorkPerJoin;
                    Add(pair, place, other, step);
                }
            }
            first = (block + 1) * PartnerIndex.BlockSize;
        }
        return work;
    }

    private void Add(ListPair pair, int place, int other, long step)
    {
        var (thin, thick, sideBySide, _) = pair;
        var length = thin.Lengths[place] + thick.Lengths[other];
        var (width, height) = sideBySide ? (length, thick.Thicknesses[other]) : (thick.Thicknesses[other], length);
        var waste = thin.Wastes[place] + thick.Wastes[other] + step;
        var kind = KindOf(thin.Kinds[place], thick.Kinds[other], sideBySide);
        var copies = thin.Sets[place] + thick.Sets[other];
        buffer.Add(new(copies, height, waste, (int)width, thick.Indexes[other], thin.Indexes[place], kind, sideBySide));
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
}

using System.Runtime.CompilerServices;

namespace SppModels.Exact;

/// <summary>
/// Chooses the range of slots to branch on, by reliability branching (Achterberg, Koch and Martin 2005). A range's
/// pseudo-costs say how much of the gap to the cutoff each branch has closed. Until they are reliable, both branches
/// are tried.
/// </summary>
internal sealed class Branching(Slots slots, DualSimplex simplex, Basis scratch)
{
    /// <summary>A number of copies counts as whole within this.</summary>
    private const double Tolerance = 1e-4;

    /// <summary>A pseudo-cost is reliable after so many samples.</summary>
    private const int ReliableSamples = 4;

    /// <summary>It is a mean of about so many of the latest, since the deep nodes are unlike the high ones.</summary>
    private const int RememberedSamples = 8;

    /// <summary>The choice is made once so many candidates in a row were no better.</summary>
    private const int Lookahead = 12;

    private const int PivotsPerTrial = 30;

    /// <summary>
    /// It is added to each branch's share of the gap, so that one that closes none does not hide the other.
    /// </summary>
    private const double LeastGain = 0.001;

    /// <summary>
    /// A symmetric range keeps the node symmetric, and later branches then cut off their mirror images.
    /// </summary>
    private const double SymmetryBonus = 1.5;

    private readonly History[][] histories = Array.ConvertAll(slots.Ranges, ranges =>
        Array.ConvertAll(ranges, range => new History(range))
    );

    private readonly List<Choice> candidates = [];

    /// <summary>The copies in the slots before each, in the LP's solution.</summary>
    private readonly double[] before = new double[slots.All.Length + 1];

    // Over all samples. Their mean stands in for a range that has none.
    private double allGains = 1;
    private long allSamples = 1;

    /// <summary>The copies in a slot, in the last basis that it was asked about.</summary>
    public int CopiesIn(int slot) => (int)Math.Round(before[slot + 1] - before[slot]);

    /// <summary>The first branch of a solved node, or null if all its counts are whole.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Choice? Choose(Basis basis)
    {
        ListCandidates(basis);
        Choice? best = null;
        var sinceBetter = 0;
        foreach (var listed in candidates)
        {
            var candidate = listed;
            if (Math.Min(candidate.History.Samples[0], candidate.History.Samples[1]) < ReliableSamples)
                candidate = Tried(candidate, basis);
            sinceBetter++;
            if (best is null || candidate.Score > best.Value.Score)
                (best, sinceBetter) = (candidate, 0);
            if (sinceBetter == Lookahead || double.IsPositiveInfinity(candidate.Score))
                break;
        }
        return best;
    }

    /// <summary>Takes note of a branch's child, and gives the share of the gap that it closed.</summary>
    public double Learn(Choice choice, Basis parent, Basis child)
    {
        var gain = Math.Clamp((child.Objective - parent.Objective) / (simplex.Cutoff - parent.Objective), 0, 1);
        var sample = gain / choice.Distance;
        var (history, side) = (choice.History, choice.Side);
        history.Samples[side] = Math.Min(history.Samples[side] + 1, RememberedSamples);
        history.Gains[side] += (sample - history.Gains[side]) / history.Samples[side];
        allGains += sample;
        allSamples++;
        return gain;
    }

    private static double ScoreOf(SlotRange range, double gain, double otherGain) =>
        (gain + LeastGain) * (otherGain + LeastGain) * (range.IsSymmetric ? SymmetryBonus : 1);

    /// <summary>A branch that the LP refutes at once is as good as any can be, and goes first.</summary>
    private Choice Tried(Choice choice, Basis basis)
    {
        var gain = Try(choice, basis);
        if (gain == 1)
            return choice with { Score = double.PositiveInfinity };
        var otherGain = Try(choice.Opposite, basis);
        if (otherGain == 1)
            return choice.Opposite with { Score = double.PositiveInfinity };
        return choice with { Score = ScoreOf(choice.Bound.Range, gain, otherGain) };
    }

    private double Try(Choice choice, Basis basis)
    {
        scratch.CopyFrom(basis);
        scratch.Add(choice.Bound);
        simplex.Solve(scratch, PivotsPerTrial);
        return Learn(choice, basis, scratch);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListCandidates(Basis basis)
    {
        Array.Clear(before);
        for (var row = 0; row < basis.Rows; row++)
        {
            if (basis.Basic[row] < slots.All.Length)
                before[basis.Basic[row] + 1] = basis.Values[row];
        }
        candidates.Clear();
        foreach (var ofShape in histories)
        {
            var isWhole = true;
            for (var slot = ofShape[0].Range.First; slot < ofShape[0].Range.End; slot++)
            {
                var copies = before[slot + 1];
                isWhole &= copies == 0 || Math.Abs(copies - Math.Round(copies)) < Tolerance;
                before[slot + 1] += before[slot];
            }
            if (!isWhole)
                AddCandidates(ofShape);
        }
        candidates.Sort(static (one, other) => other.Score.CompareTo(one.Score));
    }

    /// <summary>Of neighbouring ranges that hold the same copies, only the most promising is listed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCandidates(History[] ofShape)
    {
        var (lastCopies, wasSymmetric) = (-1.0, true);
        var ofType = slots.Problem.Types[slots.All[ofShape[0].Range.First].Type].Count;
        foreach (var history in ofShape)
        {
            var range = history.Range;
            var copies = before[range.End] - before[range.First];
            var nearest = (int)Math.Round(copies);
            var distance = Math.Abs(copies - nearest);

            // A count out of range, or no number at all, would make a bound that means something else.
            if (!(distance >= Tolerance && copies > 0 && copies < ofType))
                continue;
            var bound = new CountBound(range, (int)copies, IsMore: nearest > copies);
            var choice = new Choice(history, bound, distance, Score: 0);
            choice = choice with { Score = ScoreOf(range, Expected(choice), Expected(choice.Opposite)) };
            if (Math.Abs(copies - lastCopies) > Tolerance || wasSymmetric != range.IsSymmetric)
                candidates.Add(choice);
            else if (choice.Score > candidates[^1].Score)
                candidates[^1] = choice;
            (lastCopies, wasSymmetric) = (copies, range.IsSymmetric);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Expected(Choice choice)
    {
        var (history, side) = (choice.History, choice.Side);
        return Math.Min(1, choice.Distance * (history.Samples[side] > 0 ? history.Gains[side] : allGains / allSamples));
    }

    /// <summary>A branch, with how far the LP's solution is from meeting it.</summary>
    public readonly record struct Choice(History History, CountBound Bound, double Distance, double Score)
    {
        public int Side => Bound.IsMore ? 1 : 0;

        public Choice Opposite => this with { Bound = Bound.Opposite, Distance = 1 - Distance };
    }

    /// <summary>A range's pseudo-costs for each side, as shares of the gap for each copy of distance.</summary>
    public sealed class History(SlotRange range)
    {
        public readonly SlotRange Range = range;
        public readonly double[] Gains = new double[2];
        public readonly int[] Samples = new int[2];
    }
}

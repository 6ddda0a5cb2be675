using System.Runtime.CompilerServices;
using SppModels.Problems;

namespace SppModels.Bounds;

/// <summary>
/// The heaviest set of copies that fits side by side, in exact arithmetic. It keeps only the undominated pairs
/// of width and weight (Nemhauser and Ullmann 1969), so it needs no table as long as the strip is wide. If even
/// those grow too many, it drops some and reports the most that they could have reached.
/// </summary>
internal sealed class Knapsack
{
    /// <summary>With at most so much on each of a million copies, no sum overflows.</summary>
    public const long MostWeight = 1L << 42;

    // A stage keeps its share of the work limit in states, within these two.
    private const int FewestStates = 16;
    private const int MostStates = 1 << 16;

    private const long WorkLimit = 5_000_000;
    private const long NanosecondsPerStage = 20;
    private const long NanosecondsPerState = 10;

    /// <summary>A cap on what a dropped state could still gain, so that adding its weight cannot overflow.</summary>
    private const long MostGain = long.MaxValue / 4;

    private const int NoLink = -1;

    private readonly List<Stage> stages = [];
    private readonly List<Link> links = [];

    /// <summary>The undominated states, each wider and heavier than the last.</summary>
    private List<State> states = [];

    /// <summary>The states as they were before the current stage.</summary>
    private List<State> before = [];

    private List<State> merged = [];
    private State best;

    /// <summary>
    /// No set weighs more than this, or than the floor given. Unless states were dropped, one weighs exactly this.
    /// </summary>
    public long Upper { get; private set; }

    /// <summary>The work of the last solve, in rough nanoseconds.</summary>
    public long Work { get; private set; }

    /// <param name="groups">Equal copies, with their weights.</param>
    /// <param name="capacity">The strip's width.</param>
    /// <param name="floor">Sets that weigh no more than this are of no interest.</param>
    /// <param name="workLimit">Roughly the most states to handle.</param>
    public void Solve(ReadOnlySpan<Group> groups, int capacity, long floor = 0, long workLimit = WorkLimit)
    {
        BuildStages(groups, capacity);
        links.Clear();
        states.Clear();
        best = new State(Width: 0, Weight: 0, NoLink);
        states.Add(best);
        Upper = floor;
        Work = NanosecondsPerStage * stages.Count;
        var mostStates = (int)Math.Clamp(workLimit / Math.Max(1, stages.Count), FewestStates, MostStates);
        foreach (var stage in stages)
        {
            if (states.Count == 0)
                break;
            Prune(stage.Densest, capacity, floor, mostStates);
            Extend(stage, capacity);
            if (states.Count > 0 && states[^1].Weight > best.Weight)
                best = states[^1];
            Work += NanosecondsPerState * states.Count;
        }
        Upper = Math.Max(Upper, best.Weight);
    }

    /// <summary>The heaviest set found. A group may appear more than once.</summary>
    public IEnumerable<Choice> Heaviest()
    {
        for (var link = best.Link; link != NoLink; link = links[link].Previous)
            yield return links[link].Choice;
    }

    /// <summary>Compares a × b with c × d, none of them negative, in 128 bits.</summary>
    private static int CompareProducts(long a, long b, long c, long d)
    {
        var firstHigh = Math.BigMul((ulong)a, (ulong)b, out var firstLow);
        var secondHigh = Math.BigMul((ulong)c, (ulong)d, out var secondLow);
        return firstHigh != secondHigh ? firstHigh.CompareTo(secondHigh) : firstLow.CompareTo(secondLow);
    }

    /// <summary>Compares the weights for each unit of width.</summary>
    private static int CompareDensities(Choice first, Choice second) =>
        CompareProducts(first.Weight, second.Width, second.Weight, first.Width);

    /// <summary>Whether both orientations have a weight, and a row could hold more copies than there are.</summary>
    private static bool OrientationsCompete(Group group, int capacity) =>
        group.Weight != 0
        && group.RotatedWeight != 0
        && group.Count < capacity / Math.Min(group.Width, group.RotatedWidth);

    /// <summary>The weight of so much room, filled at the density of a choice.</summary>
    private static long GainAtDensity(int room, Choice choice)
    {
        var gain = (decimal)room * choice.Weight / choice.Width;
        return (long)Math.Min(gain, MostGain);
    }

    private static Choice Bundle(Choice one, int copies) =>
        new(one.Group, one.Rotated, copies, copies * one.Width, copies * one.Weight);

    /// <summary>Turns the groups into stages, densest first.</summary>
    private void BuildStages(ReadOnlySpan<Group> groups, int capacity)
    {
        stages.Clear();
        for (var index = 0; index < groups.Length; index++)
        {
            var group = groups[index];
            var lying = new Choice(index, Rotated: false, Copies: 1, group.Width, group.Weight);
            var standing = new Choice(index, Rotated: true, Copies: 1, group.RotatedWidth, group.RotatedWeight);
            if (OrientationsCompete(group, capacity))
            {
                var (denser, other) = CompareDensities(lying, standing) >= 0 ? (lying, standing) : (standing, lying);
                AddCompetingBundles(denser, other, group.Count, capacity);
            }
            else
            {
                AddBundles(lying, group.Count, capacity);
                AddBundles(standing, group.Count, capacity);
            }
        }
        stages.Sort((first, second) => CompareDensities(second.Densest, first.Densest));
    }

    /// <summary>Bundles of 1, 2, 4, … copies make up any number of them.</summary>
    private void AddBundles(Choice one, int count, int capacity)
    {
        if (one.Weight == 0)
            return;
        var remaining = Math.Min(count, capacity / one.Width);
        for (var size = 1; remaining > 0; size *= 2)
        {
            var copies = Math.Min(size, remaining);
            stages.Add(new Stage(Bundle(one, copies), Other: default));
            remaining -= copies;
        }
    }

    /// <summary>
    /// Each bundle lies, stands or stays out as a whole. Bundles of 1, 1, 2, 3, 4, 6, 9, … copies make up any three
    /// such numbers. Say that the earlier bundles do so for S copies. The next has b ≤ S / 2 + 1, so 3 (b − 1) is less
    /// than S + b, and one of any three numbers with that sum is at least b.
    /// </summary>
    private void AddCompetingBundles(Choice denser, Choice other, int count, int capacity)
    {
        var bundled = 0;
        while (bundled < count)
        {
            var copies = Math.Min((bundled / 2) + 1, count - bundled);
            var otherBundle = copies <= capacity / other.Width ? Bundle(other, copies) : default;
            if (copies <= capacity / denser.Width)
                stages.Add(new Stage(Bundle(denser, copies), otherBundle));
            else if (otherBundle.Copies > 0)
                stages.Add(new Stage(otherBundle, Other: default));
            bundled += copies;
        }
    }

    /// <summary>
    /// Drops the states that cannot beat the best, and thins out the rest if there are too many. No later stage is
    /// denser than this choice, so filling the rest at its density bounds what a state can reach.
    /// </summary>
    private void Prune(Choice densest, int capacity, long floor, int mostStates)
    {
        var toBeat = Math.Max(floor, best.Weight);
        var thinning = (states.Count / mostStates) + 1;
        var kept = 0;
        for (var i = 0; i < states.Count; i++)
        {
            var state = states[i];
            var room = capacity - state.Width;
            var gainNeeded = toBeat - state.Weight + 1;
            if (CompareProducts(room, densest.Weight, gainNeeded, densest.Width) < 0)
                continue;
            if (thinning == 1 || i % thinning == 0)
            {
                states[kept] = state;
                kept++;
            }
            else
            {
                Upper = Math.Max(Upper, state.Weight + GainAtDensity(room, densest));
            }
        }
        states.RemoveRange(kept, states.Count - kept);
    }

    /// <summary>Lets each state take one of the stage's choices, or none.</summary>
    private void Extend(Stage stage, int capacity)
    {
        (before, states) = (states, before);
        Merge(before, stage.Densest, states, capacity);
        if (stage.Other.Copies > 0)
        {
            Merge(states, stage.Other, merged, capacity);
            (states, merged) = (merged, states);
        }
    }

    /// <summary>
    /// Merges some states with those before this stage plus the choice, in order of width, keeping each only if it is
    /// heavier than the last.
    /// </summary>
    private void Merge(List<State> without, Choice choice, List<State> into, int capacity)
    {
        into.Clear();
        long heaviest = -1;
        var nextWithout = 0;
        var nextBefore = 0;
        while (true)
        {
            // The next state is one with the choice, if that fits and no state without it comes first.
            var takes = nextBefore < before.Count && before[nextBefore].Width <= capacity - choice.Width;
            if (!takes && nextWithout == without.Count)
                return;
            var state = takes ? before[nextBefore].Plus(choice, links.Count) : default;
            takes = takes && (nextWithout == without.Count || state.Precedes(without[nextWithout]));
            if (!takes)
            {
                state = without[nextWithout];
                nextWithout++;
            }
            if (state.Weight > heaviest)
            {
                heaviest = state.Weight;
                into.Add(state);
                if (takes)
                    links.Add(new Link(before[nextBefore].Link, choice));
            }
            nextBefore += takes ? 1 : 0;
        }
    }

    /// <summary>Equal copies. One that cannot rotate has a rotated weight of 0.</summary>
    public readonly record struct Group(
        int Count,
        int Width,
        long Weight,
        int RotatedWidth = 0,
        long RotatedWeight = 0
    );

    /// <summary>Some copies of a group in one orientation, with their width and weight together.</summary>
    public readonly record struct Choice(int Group, bool Rotated, int Copies, int Width, long Weight);

    /// <summary>At most one of two choices may be taken.</summary>
    private sealed record Stage(Choice Densest, Choice Other);

    /// <summary>A set of copies: its width and weight, and the link of the last choice that it took.</summary>
    private readonly record struct State(int Width, long Weight, int Link)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public State Plus(Choice choice, int link) => new(Width + choice.Width, Weight + choice.Weight, link);

        /// <summary>Whether it is narrower, or as wide and heavier.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool Precedes(State other) => Width < other.Width || (Width == other.Width && Weight > other.Weight);
    }

    /// <summary>A choice that a state took, and the link of the one before it.</summary>
    private readonly record struct Link(int Previous, Choice Choice);

    /// <summary>The scale in which each copy has the weights of its type's group.</summary>
    public static ConservativeScale ScaleOf(Problem problem, long capacity, Group[] groups)
    {
        var weights = new long[problem.Count];
        var rotated = problem.AnyRotates ? new long[problem.Count] : weights;
        for (var type = 0; type < groups.Length; type++)
        {
            foreach (var copy in problem.Types[type].Copies)
            {
                weights[copy] = groups[type].Weight;
                if (problem.CanRotate[copy])
                    rotated[copy] = groups[type].RotatedWeight;
            }
        }
        return new ConservativeScale(problem, capacity, weights, rotated);
    }
}

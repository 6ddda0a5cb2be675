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

    private const int MostStates = 1 << 16;
    private const long WorkLimit = 5_000_000;

    private readonly List<Stage> stages = [];
    private readonly List<Link> links = [];
    private List<State> states = [];
    private List<State> merged = [];
    private List<State> before = [];
    private State best;

    /// <summary>No set weighs more than this, or than the floor given. Unless states were dropped, one weighs exactly this.</summary>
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
        states.Add(best = new State(0, 0, -1));
        (Upper, Work) = (floor, 20L * stages.Count);
        var mostStates = (int)Math.Clamp(workLimit / Math.Max(1, stages.Count), 16, MostStates);
        for (var s = 0; s < stages.Count && states.Count > 0; s++)
        {
            Prune(stages[s].Densest, capacity, floor, mostStates);
            (before, states) = (states, before);
            Merge(before, stages[s].Densest, states, capacity);
            if (stages[s].Other.Copies > 0)
            {
                Merge(states, stages[s].Other, merged, capacity);
                (states, merged) = (merged, states);
            }
            if (states.Count > 0 && states[^1].Weight > best.Weight)
                best = states[^1];
            Work += 10L * states.Count;
        }
        Upper = Math.Max(Upper, best.Weight);
    }

    /// <summary>The heaviest set found. A group may appear more than once.</summary>
    public IEnumerable<Choice> Heaviest()
    {
        for (var link = best.Link; link >= 0; link = links[link].Previous)
            yield return links[link].Choice;
    }

    /// <summary>Compares a × b with c × d, none of them negative, in 128 bits.</summary>
    private static int CompareProducts(long a, long b, long c, long d)
    {
        ulong first = Math.BigMul((ulong)a, (ulong)b, out var firstLow),
            second = Math.BigMul((ulong)c, (ulong)d, out var secondLow);
        return first != second ? first.CompareTo(second) : firstLow.CompareTo(secondLow);
    }

    private static int CompareDensities(Choice a, Choice b) => CompareProducts(a.Weight, b.Width, b.Weight, a.Width);

    private void BuildStages(ReadOnlySpan<Group> groups, int capacity)
    {
        stages.Clear();
        for (var g = 0; g < groups.Length; g++)
        {
            var group = groups[g];
            Choice lying = new(g, false, 1, group.Width, group.Weight),
                standing = new(g, true, 1, group.TurnedWidth, group.TurnedWeight);
            if (
                group.TurnedWeight == 0
                || group.Weight == 0
                || group.Count >= capacity / Math.Min(group.Width, group.TurnedWidth)
            )
            {
                // The two orientations do not compete for copies.
                AddBundles(lying, group.Count, capacity);
                AddBundles(standing, group.Count, capacity);
                continue;
            }
            for (var copy = 0; copy < group.Count; copy++)
                stages.Add(
                    CompareDensities(lying, standing) >= 0 ? new Stage(lying, standing) : new Stage(standing, lying)
                );
        }
        stages.Sort((a, b) => CompareDensities(b.Densest, a.Densest));
    }

    /// <summary>Bundles of 1, 2, 4, … copies make up any number of them.</summary>
    private void AddBundles(Choice one, int count, int capacity)
    {
        count = one.Weight == 0 ? 0 : Math.Min(count, capacity / one.Width);
        for (var size = 1; count > 0; count -= size, size *= 2)
        {
            var copies = Math.Min(size, count);
            stages.Add(
                new Stage(
                    one with
                    {
                        Copies = copies,
                        Width = copies * one.Width,
                        Weight = copies * one.Weight,
                    },
                    default
                )
            );
        }
    }

    /// <summary>No later stage is denser than this choice, so filling the rest at its density bounds what a state can reach.</summary>
    private void Prune(Choice densest, int capacity, long floor, int mostStates)
    {
        var (toBeat, kept) = (Math.Max(floor, best.Weight), 0);
        var thinning = (states.Count / mostStates) + 1;
        for (var k = 0; k < states.Count; k++)
        {
            var state = states[k];
            if (CompareProducts(capacity - state.Width, densest.Weight, toBeat - state.Weight + 1, densest.Width) < 0)
                continue;
            if (thinning == 1 || k % thinning == 0)
                states[kept++] = state;
            else
                Upper = Math.Max(
                    Upper,
                    state.Weight
                        + (long)
                            Math.Min(
                                (decimal)(capacity - state.Width) * densest.Weight / densest.Width,
                                long.MaxValue / 4
                            )
                );
        }
        states.RemoveRange(kept, states.Count - kept);
    }

    /// <summary>Merges some states with those before this stage plus the choice, in order of width, keeping each only if it is heavier than the last.</summary>
    private void Merge(List<State> without, Choice choice, List<State> into, int capacity)
    {
        into.Clear();
        long heaviest = -1;
        for (int a = 0, b = 0; ; )
        {
            var takes = b < before.Count && before[b].Width <= capacity - choice.Width;
            if (!takes && a == without.Count)
                return;
            var with = takes
                ? new State(before[b].Width + choice.Width, before[b].Weight + choice.Weight, links.Count)
                : default;
            takes &=
                a == without.Count
                || with.Width < without[a].Width
                || (with.Width == without[a].Width && with.Weight > without[a].Weight);
            var state = takes ? with : without[a++];
            if (state.Weight > heaviest)
            {
                heaviest = state.Weight;
                into.Add(state);
                if (takes)
                    links.Add(new Link(before[b].Link, choice));
            }
            b += takes ? 1 : 0;
        }
    }

    /// <summary>Equal copies. One that cannot turn has a turned weight of 0.</summary>
    public readonly record struct Group(int Count, int Width, long Weight, int TurnedWidth = 0, long TurnedWeight = 0);

    /// <summary>Some copies of a group in one orientation, with their width and weight together.</summary>
    public readonly record struct Choice(int Group, bool Turned, int Copies, int Width, long Weight);

    /// <summary>At most one of two choices may be taken.</summary>
    private sealed record Stage(Choice Densest, Choice Other);

    private readonly record struct State(int Width, long Weight, int Link);

    private readonly record struct Link(int Previous, Choice Choice);
}

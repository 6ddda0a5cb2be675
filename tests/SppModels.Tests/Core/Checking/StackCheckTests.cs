using System.Text;
using SppModels.Checking;
using SppModels.Primitives;

namespace SppModels.Tests.Core.Checking;

/// <summary>Few small boxes need a stacking step, so its rules are tested on random copies with given lines.</summary>
public sealed class StackCheckTests
{
    private const int Rounds = 2000;

    [Fact]
    public void The_manuals_tree_reaches_a_stacking_if_brute_force_finds_one_and_the_checker_stops_there()
    {
        var rng = new Rng(1);
        var stackable = 0;
        for (var round = 0; round < Rounds; round++)
        {
            var stack = Stack.Draw(rng);
            var steps = stack.Steps();
            var fault = stack.FaultOf(steps);
            (fault is not null).ShouldBe(stack.HasLevels([]), $"{stack}");
            fault?.ShouldEndWith($"at step {steps.Length}: the copies can be stacked");
            stackable += fault is null ? 0 : 1;
        }
        stackable.ShouldBeInRange(Rounds / 2, Rounds - 100);
    }

    [Fact]
    public void Rule_x_fails_at_every_node_that_the_manuals_tree_opens()
    {
        var rng = new Rng(2);
        for (var round = 0; round < Rounds; round++)
        {
            var stack = Stack.Draw(rng);
            var steps = stack.Steps();
            foreach (var (index, _) in steps.Index().Where(step => step.Item == 'o'))
                stack
                    .FaultOf(steps[..index] + 'x')
                    .ShouldEndWith($"step {index + 1}: rule 'x' does not close this node");
        }
    }

    private sealed record Copy(int Start, int Length, int Load)
    {
        public bool Crosses(int line) => Start <= line && line < Start + Length;

        public bool Meets(Copy other) => Start < other.Start + other.Length && other.Start < Start + Length;
    }

    private sealed record Stack(List<Copy> Copies, int Capacity)
    {
        public static Stack Draw(Rng rng)
        {
            List<Copy> copies = [];
            for (var count = rng.Between(3, 8); count > 0; count--)
            {
                var copy = new Copy(rng.Between(0, 5), rng.Between(1, 3), rng.Between(1, 3));
                var hasLastForm = copies.Count > 0 && rng.Chance(0.3);
                var start = hasLastForm && rng.Chance(0.5) ? copies[^1].Start : copy.Start;
                copies.Add(hasLastForm ? copies[^1] with { Start = start } : copy);
            }
            var mostLoad = copies.Max(one => copies.Where(copy => copy.Crosses(one.Start)).Sum(copy => copy.Load));
            return new Stack(copies, rng.Chance(0.1) ? mostLoad - 1 : mostLoad);
        }

        /// <summary>Brute force: whether the other copies have levels, once the first have these.</summary>
        public bool HasLevels(int[] levels)
        {
            if (levels.Length == Copies.Count)
                return true;
            var next = Copies[levels.Length];
            var below = Copies.Zip(levels).Where(pair => pair.First.Meets(next)).ToList();
            return Enumerable
                .Range(0, Math.Max(0, Capacity - next.Load + 1))
                .Where(y =>
                    below.TrueForAll(pair => y >= pair.Second + pair.First.Load || y + next.Load <= pair.Second)
                )
                .Any(y => HasLevels([.. levels, y]));
        }

        /// <summary>The whole tree, or its steps up to the first node with all copies stacked.</summary>
        public string Steps()
        {
            var steps = new StringBuilder();
            Closes(Enumerable.Range(0, Copies.Count).ToDictionary(copy => copy, _ => 0), steps);
            return steps.ToString();
        }

        public string? FaultOf(string steps)
        {
            var text = new ProofText(new MemoryStream(Encoding.ASCII.GetBytes(steps)), default);
            var placed = Copies.ConvertAll(copy => ((long)copy.Start, new Form(0, copy.Length, copy.Load, 0)));
            var fault = Record.Exception(new StackCheck(text, placed, Capacity).Run);
            if (fault is null)
                text.ExpectNothing();
            return fault?.Message;
        }

        public override string ToString() => $"{Capacity}: {string.Join(", ", Copies)}";

        private bool Closes(Dictionary<int, int> floors, StringBuilder steps)
        {
            var left = floors.Keys.Order().ToList();
            var lines = Copies.Select(copy => left.FindAll(other => Copies[other].Crosses(copy.Start)));
            var overflows = lines.Any(line =>
                line.Count > 0 && line.Min(copy => floors[copy]) + line.Sum(copy => Copies[copy].Load) > Capacity
            );
            steps.Append(overflows ? 'x' : 'o');
            if (overflows || left.Count == 0)
                return overflows;
            var lowest = left.MinBy(Top);
            return left.Where(copy => Copies[copy].Meets(Copies[lowest]) && floors[copy] < Top(lowest))
                .Where(copy => !floors.ContainsKey(copy - 1) || Copies[copy - 1] != Copies[copy])
                .All(copy => Closes(left.Except([copy]).ToDictionary(key => key, key => Floor(key, copy)), steps));

            int Top(int copy) => floors[copy] + Copies[copy].Load;

            int Floor(int copy, int stacked) =>
                Copies[copy].Meets(Copies[stacked]) ? Math.Max(floors[copy], Top(stacked)) : floors[copy];
        }
    }
}

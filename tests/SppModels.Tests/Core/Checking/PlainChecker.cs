using System.Text;
using SppModels.Checking;

namespace SppModels.Tests.Core.Checking;

/// <summary>The rules for a proof's steps, line by line and with nothing remembered but the kept nodes.</summary>
internal sealed class PlainChecker(Instance instance, string head, string steps)
{
    private readonly Sweep sweep = SweepOf(
        new ProofText(new MemoryStream(Encoding.ASCII.GetBytes(head)), default),
        instance
    );
    private readonly List<Node> kept = [];
    private int next;
    private int stackings;

    /// <summary>After a stacking, the nodes with so many copies are closed.</summary>
    private int closedFrom = int.MaxValue;

    public bool Accepts() => Closes(new Node([], 0, 0), gap: 0, 0, 0) && steps[next..].Trim().Length == 0;

    private static Sweep SweepOf(ProofText text, Instance instance) => new ProofHead(text, instance).ReadSweep();

    private static long LoadOn(Node node, long line) =>
        node.Placed.Where(copy => copy.Crosses(line)).Sum(copy => copy.Form.Load);

    /// <summary>What each choice of some of these copies, each in one of its forms, adds up to.</summary>
    private static HashSet<(long Size, long Weight)> Choices(
        IEnumerable<Form[]> copies,
        Func<Form, long> size,
        long most
    )
    {
        HashSet<(long Size, long Weight)> sums = [(0, 0)];
        foreach (var forms in copies)
        {
            var grown = sums.SelectMany(sum =>
                forms.Select(form => (Size: sum.Size + size(form), sum.Weight + form.Weight))
            );
            sums.UnionWith([.. grown.Where(sum => sum.Size <= most)]);
        }
        return sums;
    }

    private static long Least(IEnumerable<Form[]> copies, Func<Form, long> perLine) =>
        copies.Sum(forms => forms.Select(form => perLine(form) * form.Length).DefaultIfEmpty().Min());

    private IEnumerable<Form[]> Left(Node node) =>
        sweep.Claim.Kinds.SelectMany(
            (kind, index) =>
                Enumerable.Repeat(kind.Forms, kind.Count - node.Placed.Count(copy => copy.Form.Kind == index))
        );

    private IEnumerable<long> LinesFrom(long first) =>
        Enumerable.Range(0, (int)sweep.Claim.Lines).Select(line => (long)line).Where(line => line >= first);

    private long Early(long line) => Math.Clamp(sweep.Claim.Lines - (2 * line), 0, 2);

    private long Measure(Form form) => sweep.HalvesByWeight ? form.Weight : form.Load;

    private long Debt(Node node) =>
        Least(Left(new Node([], 0, 0)), Measure)
        - node.Placed.Sum(copy => Measure(copy.Form) * LinesFrom(0).Where(copy.Crosses).Sum(Early));

    private char Step()
    {
        while (next < steps.Length && steps[next] == ' ')
            next++;
        return next < steps.Length ? steps[next++] : '?';
    }

    private bool Closes(Node node, long gap, int stackingsAtLast, int stackingsAtThis)
    {
        var step = Step();
        if (step == 'y')
            return ClosesByStacking(node);
        if (step is not ('o' or 'k'))
            return Holds(step, node);
        if (!Left(node).Any() || (step == 'k' && node.First > 0))
            return false;
        var stackingsBefore = stackings;
        var free = sweep.Claim.Capacity - LoadOn(node, node.Position);
        foreach (var (index, form) in sweep.Forms.Index().Skip(node.First))
        {
            var fits = form.Load <= free && node.Position + form.Length <= sweep.Claim.Lines;
            var isSkipped = form.Load <= gap && stackings == stackingsAtLast;
            if (!fits || isSkipped || !Left(node).Any(forms => forms.Contains(form)))
                continue;
            var child = new Node([.. node.Placed, new Copy(node.Position, form)], node.Position, index);
            if (!Closes(child, gap, stackingsAtLast, stackingsAtThis))
                return false;
            if (closedFrom <= node.Placed.Length)
                return true;
            closedFrom = int.MaxValue;
        }
        var ends = node.Placed.Select(copy => copy.Start + copy.Form.Length).Where(end => end > node.Position);
        var position = ends.Append(sweep.Claim.Lines).Min();
        if (
            position < sweep.Claim.Lines
            && !Closes(new Node(node.Placed, position, 0), free, stackingsAtThis, stackings)
        )
            return false;
        if (step == 'k' && stackings == stackingsBefore)
            kept.Add(node);
        return true;
    }

    private bool Holds(char step, Node node)
    {
        var left = Left(node).ToList();
        var lines = LinesFrom(node.Position).ToList();
        var all = Choices(Left(new Node([], 0, 0)), form => form.Load, sweep.Claim.Capacity);
        var hasSums = char.IsUpper(step);
        return step switch
        {
            'n' => left.Exists(forms => !forms.Any(form => lines.Exists(line => Fits(form, line)))),
            'a' or 'A' => Enumerable.Range(1, (int)sweep.Claim.Capacity).Sum(RowLength)
                < Least(left, form => form.Load),
            'w' or 'W' => lines.Sum(Weight) < Least(left, form => form.Weight),
            'h' or 'H' => lines.Sum(line => Early(line) * (sweep.HalvesByWeight ? Weight(line) : Rows(line)))
                < Debt(node),
            >= '0' and <= '9' => kept.Where(other => Left(other).SequenceEqual(left))
                .Reverse()
                .Skip(step - '0')
                .Take(1)
                .Any(Covers),
            _ => false,
        };

        bool Fits(Form form, long line) =>
            LoadOn(node, line) + form.Load <= sweep.Claim.Capacity && line + form.Length <= sweep.Claim.Lines;

        long Within(long most, Func<Form, long> size) =>
            hasSums ? Choices(left, size, most).Max(sum => sum.Size) : most;

        long Rows(long line)
        {
            var free = sweep.Claim.Capacity - LoadOn(node, line);
            return left.Exists(forms => forms.Any(form => form.Load <= free)) ? Within(free, form => form.Load) : 0;
        }

        long RowLength(int row) => Within(lines.Count(line => Rows(line) >= row), form => form.Length);

        long Weight(long line)
        {
            var rows = Rows(line);
            var onLine = node.Placed.Where(copy => copy.Crosses(line)).Sum(copy => copy.Form.Weight);
            return Math.Min(
                all.Max(sum => sum.Weight) - onLine,
                all.Where(sum => sum.Size <= rows).Max(sum => sum.Weight)
            );
        }

        bool Covers(Node other) =>
            other.Position <= node.Position
            && Debt(other) <= Math.Max(0, Debt(node))
            && lines.TrueForAll(line => LoadOn(other, line) <= LoadOn(node, line));
    }

    private bool ClosesByStacking(Node node)
    {
        var word = steps[next..].TrimStart().Split(' ')[0];
        if (
            !word.All(char.IsAsciiDigit)
            || !int.TryParse(word, out var count)
            || count < 1
            || count > node.Placed.Length
        )
            return false;
        next = steps.IndexOf(word, next, StringComparison.Ordinal) + word.Length;
        stackings++;
        closedFrom = count;
        return HasNoStacking(node.Placed[..count], Enumerable.Range(0, count).ToDictionary(copy => copy, _ => 0L));
    }

    private bool HasNoStacking(Copy[] copies, Dictionary<int, long> floors)
    {
        var step = Step();
        var left = floors.Keys.Order().ToList();
        if (step == 'x')
            return copies.Select(copy => left.FindAll(other => copies[other].Crosses(copy.Start))).Any(Overflows);
        if (step != 'o' || left.Count == 0)
            return false;
        var lowest = left.MinBy(Top);
        var rivals = left.Where(copy => Meet(copy, lowest) && floors[copy] < Top(lowest));
        return rivals
            .Where(copy => !floors.ContainsKey(copy - 1) || copies[copy - 1] != copies[copy])
            .All(copy =>
                HasNoStacking(copies, left.Except([copy]).ToDictionary(other => other, other => Raised(other, copy)))
            );

        long Top(int copy) => floors[copy] + copies[copy].Form.Load;

        long Raised(int copy, int stacked) => Meet(copy, stacked) ? Math.Max(floors[copy], Top(stacked)) : floors[copy];

        bool Meet(int one, int other) =>
            LinesFrom(0).Any(line => copies[one].Crosses(line) && copies[other].Crosses(line));

        bool Overflows(List<int> onLine) =>
            onLine.Count > 0
            && onLine.Min(copy => floors[copy]) + onLine.Sum(copy => copies[copy].Form.Load) > sweep.Claim.Capacity;
    }

    private sealed record Copy(long Start, Form Form)
    {
        public bool Crosses(long line) => Start <= line && line < Start + Form.Length;
    }

    private sealed record Node(Copy[] Placed, long Position, int First);
}

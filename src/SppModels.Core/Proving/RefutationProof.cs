using SppModels.Bounds;
using SppModels.Primitives;

namespace SppModels.Proving;

/// <summary>
/// Writes a <see cref="Refutation"/> as reductions, and then a tree of starts that has a single node.
/// </summary>
internal sealed class RefutationProof(Refutation refutation, SecondHead head, ProofWriter steps)
{
    private bool hasEnded;

    /// <summary>The head must have come to the refutation's box, which has this width.</summary>
    public void Write(long width)
    {
        var frame = new Frame(width, refutation.Height, refutation.Kinds, WriteCut);
        foreach (var step in refutation.Rescalings.TakeWhile(_ => !frame.IsRefuted))
        {
            var list = ListOf(frame, frame.LiveKinds, form => step.Sizes[form]);
            head.Add(list, $"scale {NameOf(step.Axis)} {step.Length}");
            frame.TryRescale(step);
        }
        if (!frame.IsRefuted)
        {
            WriteWeighings(frame);
        }
        else if (!hasEnded)
        {
            // Some kind has no form left, and all copies that do not fit the box count as equal.
            var tooLarge = (Beyond(Axis.X), Beyond(Axis.Y), 0);
            EndBy('n', [new ListLine(1, tooLarge)]);
        }

        long Beyond(Axis axis) => Math.Min(frame.Length(axis) + 1, Limits.Size);
    }

    private static string NameOf(Axis axis) => axis == Axis.X ? "x" : "y";

    private static IEnumerable<ListLine> ListOf(Frame frame, IEnumerable<int> kinds, Func<int, long> weightOf) =>
        kinds.Select(kind => new ListLine(
            frame.Kinds[kind].Count,
            Array.ConvertAll(frame.FormsOf(kind), form =>
                (frame.Size(Axis.X, form), frame.Size(Axis.Y, form), weightOf(form))
            )
        ));

    private void WriteCut(Frame frame, Axis axis, int kind)
    {
        var other = Frame.Other(axis);
        var lines = (Int128)frame.Kinds[kind].Count * frame.FormsOf(kind).Min(form => frame.Size(other, form));
        var list = ListOf(frame, frame.LiveKinds.Prepend(kind).Distinct(), _ => 0);
        if (lines > frame.Length(other))
            EndBy('a', list);
        else
            head.Add(list, $"cut {NameOf(axis)} 1");
    }

    private void EndBy(char rule, IEnumerable<ListLine> list)
    {
        head.Add(list, $"sweep up half area");
        steps.Write($"parts 1\npart 1 2\n{rule}\n");
        hasEnded = true;
    }

    private void WriteWeighings(Frame frame)
    {
        var kinds = frame.LiveKinds.ToList();
        head.Add(ListOf(frame, kinds, _ => 0), $"starts {(refutation.Axis == Axis.X ? "right" : "up")}");
        if (refutation.Anchor is { } anchor && kinds.Contains(anchor))
            steps.Step('m', kinds.IndexOf(anchor));
        foreach (var (ends, weights) in refutation.Weighings)
        {
            steps.Step('w');
            foreach (var (band, end) in ends.Index())
            {
                steps.Numbers([
                    end,
                    .. kinds.SelectMany(frame.FormsOf).Select(form => weights[form].ElementAtOrDefault(band)),
                ]);
                steps.EndLine();
            }
        }
        steps.Write("x\n");
    }
}

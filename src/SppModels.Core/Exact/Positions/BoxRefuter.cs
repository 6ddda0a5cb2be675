using SppModels.Bounds;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// One try at refuting a height: it reduces the box, has it shaved, and gives the incumbent the refutation.
/// </summary>
/// <param name="best">The incumbent.</param>
/// <param name="height">The height, of the incumbent's problem.</param>
/// <param name="axis">The axis along which the starts lie.</param>
/// <param name="effort">How hard to try.</param>
internal sealed class BoxRefuter(Incumbent best, long height, Axis axis, Effort effort) : ISubsolver
{
    /// <summary>The largest sizes take part. One is kept free for the anchor.</summary>
    private const int MostKinds = RefutationCheck.MostKinds - 1;

    private IEnumerator<long>? steps;

    public bool HasWork { get; private set; } = true;

    public static List<Refutation.Kind> KindsOf(Problem problem)
    {
        var types = problem.Types.OrderByDescending(type => (double)type.Area * type.Count).Take(MostKinds);
        return [.. types.Select(type => new Refutation.Kind(type.W, type.H, type.CanRotate, type.Count))];
    }

    public void Advance(Budget slice, Budget whole)
    {
        steps ??= Steps(whole).GetEnumerator();
        do
        {
            HasWork = steps.MoveNext();
        } while (HasWork && !slice.Spend(steps.Current));
    }

    private static List<int> LargestFirst(Frame frame)
    {
        return [.. frame.LiveKinds.OrderByDescending(kind => AreaOf(frame.FormsOf(kind)[0]))];

        double AreaOf(int form) => (double)frame.Size(Axis.X, form) * frame.Size(Axis.Y, form);
    }

    /// <summary>
    /// A refutation is of the user's own copies, so that it can be checked without the run's reductions.
    /// </summary>
    private IEnumerable<long> Steps(Budget budget)
    {
        var problem = best.Reduction?.Original ?? best.Problem;
        var ownHeight = (best.Reduction?.Restore(height + 1) ?? height + 1) - 1;
        if (Reduce(problem, ownHeight, budget) is not { } reduction)
            yield break;
        var frame = reduction.Frame;
        var refutation = new Refutation(ownHeight, frame.Kinds, reduction.Steps, axis, Anchor: null, Weighings: []);
        if (frame.IsRefuted)
        {
            best.OfferBound(height + 1, refutation, PositionsBound.Name);
            yield break;
        }
        var largestFirst = LargestFirst(frame);
        if (largestFirst is not [var largest, ..])
            yield break;
        int? anchor = frame.Kinds[largest].Count == 1 && effort.HasAnchor ? largest : null;
        var starts = new Starts(frame, axis, anchor);
        var shaving = new Shaving(starts, effort.Bands);
        foreach (var work in shaving.Steps(shaved: effort.Shaves ? largestFirst : []))
            yield return work;
        if (starts.IsRefuted)
            best.OfferBound(
                height + 1,
                refutation with
                {
                    Anchor = anchor,
                    Weighings = shaving.Weighings,
                },
                PositionsBound.Name
            );
    }

    /// <summary>
    /// A first reduction shows which kinds are left. The effort's share is of those, and the anchor is a copy of the
    /// largest, which gets a kind of its own. Null if too many are left for the effort.
    /// </summary>
    private FrameReduction? Reduce(Problem problem, long ownHeight, Budget budget)
    {
        var kinds = KindsOf(problem);
        var first = ReductionOf(kinds);
        if (first.Frame.IsRefuted || LargestFirst(first.Frame) is not [var largest, ..] largestFirst)
            return first;
        if (largestFirst.Count > effort.MostKinds)
            return null;
        var leftOut = largestFirst.Skip((int)Math.Ceiling(effort.Share * largestFirst.Count)).ToHashSet();
        if (leftOut.Count == 0 && kinds[largest].Count == 1)
            return first;
        var anchor = kinds[largest] with { Count = 1 };
        kinds[largest] = anchor with { Count = kinds[largest].Count - 1 };
        return ReductionOf([anchor, .. kinds.Where((kind, index) => kind.Count > 0 && !leftOut.Contains(index))]);

        FrameReduction ReductionOf(List<Refutation.Kind> chosen) =>
            new(new Frame(problem.Width, ownHeight, chosen), axis, effort.Lifts, budget);
    }
}

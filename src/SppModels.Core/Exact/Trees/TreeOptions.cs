using SppModels.Search;

namespace SppModels.Exact;

/// <summary>Which trees may decide a box.</summary>
/// <param name="Sweeps">The options of SMP's sweeps, or null for no sweeps.</param>
/// <param name="Intervals">Whether the <see cref="IntervalSearch"/> takes part.</param>
internal sealed record TreeOptions(SmpOptions? Sweeps, bool Intervals = false)
{
    /// <summary>It is kept for as long as these options are, which may be over many boxes.</summary>
    public Precedent Precedent { get; init; } = new();

    /// <inheritdoc cref="SmpOptions.IsBare"/>
    public bool IsBare => Sweeps is { IsBare: true };

    public bool Uses(string method) => method == MethodNames.Intervals ? Intervals : Sweeps is not null;

    /// <summary>
    /// The trees of a target that is not refuted and has copies left. The interval search leaves small copies for last
    /// by itself, so a subset gets only sweeps.
    /// </summary>
    public IEnumerable<ITree> TreesOf(Target target) =>
        [
            .. Intervals && target.LeftOut.Length == 0 ? IntervalTree.Of(target) : [],
            .. Sweeps is null ? [] : SweepTree.Of(target, Sweeps),
        ];

    /// <summary>
    /// The trees of a height: of all copies, and of subsets that leave out fewer than so many. A box that the
    /// reductions alone decide has none.
    /// </summary>
    public IEnumerable<ITree> TreesAt(Incumbent best, long height, int fewestThatFit)
    {
        var subsets = Sweeps is { IsBare: false } ? new Subsets(best.Problem).At(height) : [];
        return subsets
            .Where(leftOut => leftOut.Length < fewestThatFit)
            .Prepend([])
            .Select(leftOut => Target.Of(best, height, leftOut))
            .TakeWhile(target => !target.IsRefuted && target.Problem.Count > 0)
            .SelectMany(TreesOf);
    }
}

using SppModels.Primitives;

namespace SppModels.Search;

/// <summary>
/// The search over heights, for any subsolver that only decides a box. A box takes longer the more slack it has, so the
/// heights go up from the lower bound, in steps that double. After a box that is not refuted, it bisects.
/// </summary>
/// <param name="best">The incumbent.</param>
/// <param name="decide">Makes the search of one box, which tells the incumbent its packing or its refutation.</param>
internal sealed class HeightSearch(Incumbent best, Func<long, ISubsolver> decide) : ISubsolver
{
    /// <summary>A box that takes less than so many seconds counts as taking this long.</summary>
    private const double LeastSeconds = 0.001;

    private ISubsolver? box;
    private long height;
    private long step = 1;

    // The time that this box has had, and the last one that was refuted.
    private double seconds;
    private double lastSeconds = LeastSeconds;

    /// <summary>The last height at which a search gave up. No greater one is tried.</summary>
    private long undecided = long.MaxValue;

    public long MostHeight { get; init; } = Limits.Size;

    /// <summary>
    /// A step is doubled if it made the time grow by less than this factor. With 0, every height is tried.
    /// </summary>
    public double MostGrowth { get; init; } = double.PositiveInfinity;

    /// <summary>It is tried first, if it is open.</summary>
    public long? FirstHeight { get; set; }

    /// <summary>Whether it always tries the highest open height instead.</summary>
    public bool Descends { get; init; }

    /// <summary>
    /// Whether it goes on once others have refuted the height at which it gave up. That suits a quick bound.
    /// </summary>
    public bool Retries { get; init; }

    public bool HasWork => best.Lowest <= Highest;

    private long Highest
    {
        get
        {
            var highest = Math.Min(best.Highest, MostHeight);
            return Retries && best.Lowest > undecided ? highest : Math.Min(highest, undecided - 1);
        }
    }

    public void Advance(Budget slice, Budget whole)
    {
        do
        {
            var (lowest, highest) = (best.Lowest, Highest);
            if (lowest > highest)
                return;
            if (box is null || height < lowest || height > highest)
            {
                // A rest of under half a step is not worth a box of its own.
                var next = lowest + step - 1;
                height = Descends || highest - next <= (step - 1) / 2 ? highest : next;
                if (FirstHeight >= lowest && FirstHeight <= highest)
                    height = FirstHeight.Value;
                FirstHeight = null;
                box = decide(height);
                seconds = 0;
            }
            var started = slice.Elapsed;
            box.Advance(slice, whole);
            seconds += slice.Elapsed - started;
            if (!box.HasWork)
                ChooseStep();
        } while (!slice.Expired);
    }

    private void ChooseStep()
    {
        box = null;
        if (best.Lowest > height)
        {
            if (seconds < MostGrowth * lastSeconds)
                step *= 2;
            lastSeconds = Math.Max(LeastSeconds, seconds);
            return;
        }
        if (best.Highest >= height)
            undecided = height;
        step = Math.Max(1, (Highest - best.Lowest + 1) / 2);
    }
}

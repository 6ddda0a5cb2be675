using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// The search over heights by assemblies, for any number of threads that take turns. One of them chooses the heights,
/// and the others join in on its box.
/// </summary>
internal sealed class AssemblyHeights : ISubsolver
{
    /// <summary>
    /// Too high a box fills the memory, so the steps in height grow only while the time grows by less than this.
    /// </summary>
    private const int MostGrowth = 3;

    private readonly HeightSearch heights;
    private volatile AssemblySearch? box;

    /// <summary>1 while a thread is in the search over heights.</summary>
    private int leaders;

    public AssemblyHeights(Incumbent best, int mostAssemblies = AssemblySearch.UsualMostAssemblies) =>
        heights = new HeightSearch(best, height =>
            box = new AssemblySearch(best, height) { MostAssemblies = mostAssemblies }
        )
        {
            MostHeight = AssemblyMethod.MostArea / best.Problem.Width,
            MostGrowth = MostGrowth,
            FirstHeight = AssemblyRounds.SavedHeight(best),
        };

    public bool HasWork => heights.HasWork;

    public void Advance(Budget slice, Budget whole)
    {
        do
        {
            if (Interlocked.CompareExchange(ref leaders, 1, 0) == 0)
            {
                heights.Advance(slice, whole);
                Volatile.Write(ref leaders, 0);
            }
            else if (box is { HasWork: true } joined)
            {
                joined.Advance(slice.Until(() => box != joined || Volatile.Read(ref leaders) == 0), whole);
            }
            else
            {
                Thread.Yield();
            }
        } while (HasWork && !slice.Expired);
    }
}

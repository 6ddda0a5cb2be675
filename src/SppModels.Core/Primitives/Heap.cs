namespace SppModels.Primitives;

/// <summary>
/// The memory that this process may take for managed objects: the machine's, or less in a container, in a Slurm job or
/// under <c>DOTNET_GCHeapHardLimit</c>.
/// </summary>
internal static class Heap
{
    /// <summary>The tables of a run on two threads, each at its usual cap, fit in this with room to spare.</summary>
    private const long AmpleBytes = 2L << 30;

    private static readonly long Bytes = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static long Megabytes => Bytes >> 20;

    /// <summary>Whether tables are kept below their usual caps.</summary>
    public static bool IsShort => Bytes < AmpleBytes;

    /// <summary>The cap of a table, in any unit. Where memory is short, all caps shrink in proportion.</summary>
    public static long Cap(long usual) => IsShort ? (long)(usual * ((double)Bytes / AmpleBytes)) : usual;

    /// <summary>Sorting, tasks and static constructors each wrap a failed allocation in another exception.</summary>
    public static bool RanOut(Exception error) => error.GetBaseException() is OutOfMemoryException;

    /// <summary>Does some work, and says whether the memory lasted to its end.</summary>
    public static bool LastsFor(Action work)
    {
        try
        {
            work();
            return true;
        }
        catch (Exception error) when (RanOut(error))
        {
            return false;
        }
    }
}

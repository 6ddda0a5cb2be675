namespace SppModels.Tests;

internal static class Allocations
{
    /// <summary>
    /// The whole bytes that a call allocates on average, once buffers have had as many calls to grow.
    /// </summary>
    public static long PerCall(int calls, Action call)
    {
        for (var i = 0; i < calls; i++)
            call();
        var before = GC.GetAllocatedBytesForCurrentThread();
        for (var i = 0; i < calls; i++)
            call();
        return (GC.GetAllocatedBytesForCurrentThread() - before) / calls;
    }
}

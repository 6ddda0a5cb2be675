using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace SppModels.Checking;

/// <summary>Shares checks among the machine's threads.</summary>
internal static class AllThreads
{
    /// <summary>Each thread holds one piece at a time. A fault ends all, and is thrown as it is.</summary>
    public static void ForEach<T>(IEnumerable<T> pieces, Action<T> check)
    {
        var oneByOne = Partitioner.Create(pieces, EnumerablePartitionerOptions.NoBuffering);
        try
        {
            Parallel.ForEach(
                oneByOne,
                new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount },
                check
            );
        }
        catch (AggregateException faults)
        {
            ExceptionDispatchInfo.Throw(faults.InnerExceptions[0]);
        }
    }
}

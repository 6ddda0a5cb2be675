namespace SppModels;

/// <summary>How far the search is that would prove the best packing optimal, or decide a box.</summary>
public sealed class SearchProgress
{
    internal SearchProgress(long height, double shareDone, double secondsLeft, int threads)
    {
        Height = height;
        ShareDone = shareDone;
        SecondsLeft = secondsLeft;
        Threads = threads;
    }

    /// <summary>The height that is being decided. A lower packing begins a new search, which is smaller.</summary>
    public long Height { get; }

    /// <summary>The estimated share of the tree that is done, from 0 to 1.</summary>
    public double ShareDone { get; }

    /// <summary>The estimated time that the rest takes on the <see cref="Threads"/>.</summary>
    public double SecondsLeft { get; }

    /// <summary>The threads that are at work, in all the processes that share the checkpoint.</summary>
    public int Threads { get; }
}

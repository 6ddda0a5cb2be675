namespace SppModels.Exact;

/// <summary>
/// Divides one outer tree among threads. Each walks the top of the tree, counts the subtrees that hang from it,
/// and enters those whose number it has drawn. No thread knows what the others found, so the rules that rely on
/// earlier branches are off in the top.
/// </summary>
internal sealed class TreeShare
{
    /// <summary>A subtree begins at the first position with this many copies placed.</summary>
    public const int Depth = 3;

    private long tickets;

    private long NextTicket() => Interlocked.Increment(ref tickets);

    /// <summary>One thread's walk over the top of the tree.</summary>
    public sealed class Walker(TreeShare share)
    {
        private long subtreesSeen;
        private long ticket;

        /// <summary>Counts the next subtree, and says whether it is this thread's.</summary>
        public bool Claim()
        {
            subtreesSeen++;
            if (subtreesSeen > ticket)
                ticket = share.NextTicket();
            return subtreesSeen == ticket;
        }
    }
}

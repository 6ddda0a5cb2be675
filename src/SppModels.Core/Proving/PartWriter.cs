using System.Runtime.CompilerServices;
using SppModels.Exact;
using SppModels.Problems;
using SppModels.Search;

namespace SppModels.Proving;

/// <summary>
/// Searches ranges of a tree, and writes a step for each node as it goes. A range is one walk from the root, or several
/// if parts end within it.
/// </summary>
internal abstract class PartWriter(PartStore store) : IRangeWorker, IDisposable
{
    /// <summary>What a closed node returns, unless its step also closes nodes above it.</summary>
    protected const int OnlyItself = int.MaxValue;

    /// <summary>What a node returns when the walk ends there, so that all above it return too.</summary>
    protected const int Everything = 0;

    private const long WorkPerByte = 200;

    /// <summary>Above any tree's depth.</summary>
    private const int MostDepth = 2200;

    private readonly int[] path = new int[MostDepth];
    private readonly List<PathRange> walked = [];
    private RangeInHand range = null!;
    private int depth;

    /// <summary>The path at which the walk starts, and whether the current node is above its end.</summary>
    private int[] start = [];
    private bool isAboveStart;

    private bool hasPaused;
    private int openingsToLook = store.OpeningsPerLook;
    private long bytesSpent;
    private double partBegan;
    private Layout? found;

    protected ProofWriter Text { get; private set; } = new();

    protected Budget Budget { get; private set; } = null!;

    protected StackProof Stack { get; } = new(store.MostStackSteps);

    /// <summary>The steps so far that close a node which may have a completion.</summary>
    protected long Stackings { get; private set; }

    private bool IsPartFull => Text.Length >= store.PartBytes || Budget.Elapsed - partBegan >= store.PartSeconds;

    public Layout? Search(RangeInHand range, Budget budget)
    {
        (this.range, Budget) = (range, budget.Until(() => store.HasFailed));
        while (!range.IsOver && !Budget.Expired && found is null)
        {
            if (walked.Count == 0)
                partBegan = budget.Elapsed;
            start = range.Cursor;
            (isAboveStart, hasPaused, Stackings) = (start.Length > 0, false, 0);
            CloseRoot();
            if (!hasPaused)
                range.Cursor = PathRange.End;
            Text.EndLine();
            walked.Add(new PathRange(start, range.Done.To));
            if (IsPartFull)
                Rest();
        }
        return found;
    }

    public void Rest()
    {
        if (walked.Count == 0)
            return;
        store.Add(new ProofPart(Text.Finish(), [.. walked]));
        walked.Clear();
        Text.Dispose();
        (Text, bytesSpent) = (new ProofWriter(), 0);
        Forget();
    }

    public void Dispose() => Text.Dispose();

    /// <summary>Writes the steps that close the root.</summary>
    protected abstract void CloseRoot();

    /// <summary>A new part may rest on nothing that an earlier one has shown.</summary>
    protected virtual void Forget() { }

    /// <summary>Goes down to a child, unless it comes before the walk's start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool TryEnter(int move)
    {
        if (isAboveStart && move < start[depth])
        {
            Text.Step('<');
            Stackings++;
            return false;
        }
        isAboveStart = isAboveStart && move == start[depth] && depth + 1 < start.Length;
        path[depth] = move;
        depth++;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Leave()
    {
        isAboveStart = false;
        depth--;
    }

    /// <summary>Is asked before a node is opened.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool MustPause()
    {
        openingsToLook--;
        return openingsToLook <= 0 && Look();
    }

    /// <summary>Ends the walk at the current node, which it leaves open.</summary>
    protected int Pause(Layout? packing = null)
    {
        found = packing;
        range.Cursor = PathRange.Later(start, Path());
        Text.Step('>');
        Stackings++;
        hasPaused = true;
        return Everything;
    }

    /// <summary>The same after a stacking that gave up. If that was for its length, the tree has no proof.</summary>
    protected int GiveUpStacking()
    {
        if (!Budget.Expired)
            store.FailForSize();
        return Pause();
    }

    protected void WriteStacking()
    {
        foreach (var step in Stack.Steps)
            Text.Step((char)step);
        Stackings++;
    }

    protected int[] Path() => path[..depth];

    private bool Look()
    {
        openingsToLook = store.OpeningsPerLook;
        var hasExpired = Budget.Spend(WorkPerByte * (Text.Length - bytesSpent));
        bytesSpent = Text.Length;
        var here = Path();
        if (!PathRange.IsBefore(start, here))
            return false;
        range.Cursor = here;
        return hasExpired || range.IsOver || IsPartFull;
    }
}

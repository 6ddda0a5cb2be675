using System.Runtime.CompilerServices;

namespace SppModels.Heuristics;

/// <summary>
/// The moves with the lowest scores among very many. They gather in a buffer, which a quickselect halves when it is
/// full.
/// </summary>
internal sealed class Shortlist
{
    private float[] scores = [];
    private float[] scratch = [];
    private BeamMove[] moves = [];
    private int wanted;
    private int count;

    /// <summary>A score that is not below this cannot make the list.</summary>
    public float Threshold { get; private set; }

    private int Capacity => 2 * wanted;

    /// <summary>Empties the list, and sets how many moves it keeps.</summary>
    public void Reset(int length)
    {
        wanted = length;
        count = 0;
        Threshold = float.MaxValue;
        if (scores.Length >= Capacity)
            return;
        scores = new float[Capacity];
        scratch = new float[Capacity];
        moves = new BeamMove[Capacity];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(float score, BeamMove move)
    {
        if (score >= Threshold)
            return;
        scores[count] = score;
        moves[count] = move;
        count++;
        if (count == Capacity)
            Trim();
    }

    /// <summary>The best moves, in no order.</summary>
    public ReadOnlySpan<BeamMove> Close()
    {
        if (count > wanted)
            Trim();
        return moves.AsSpan(0, count);
    }

    /// <summary>Moves those below the pivot to the front without a branch, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Partition(Span<float> values, float pivot)
    {
        var front = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var value = values[i];
            values[i] = values[front];
            values[front] = value;
            front += value < pivot ? 1 : 0;
        }
        return front;
    }

    /// <summary>
    /// The highest of so many lowest values, and how many of those are equal to it. It reorders the values.
    /// </summary>
    private static (float Value, int Ties) QuickSelect(Span<float> values, int wanted)
    {
        while (true)
        {
            var pivot = values[values.Length / 2];
            var below = Partition(values, pivot);
            if (below >= wanted)
            {
                values = values[..below];
                continue;
            }
            wanted -= below;
            var equal = Partition(values[below..], float.BitIncrement(pivot));
            if (equal >= wanted)
                return (pivot, wanted);
            wanted -= equal;
            values = values[(below + equal)..];
        }
    }

    /// <summary>Keeps only the wanted number of moves. Among equal scores, the earlier offers stay.</summary>
    private void Trim()
    {
        scores.AsSpan(0, count).CopyTo(scratch);
        var (threshold, tiesLeft) = QuickSelect(scratch.AsSpan(0, count), wanted);
        var kept = 0;
        for (var i = 0; i < count; i++)
        {
            // Every move is written, and only those to keep are counted, so that only a tie takes a branch.
            var score = scores[i];
            scores[kept] = score;
            moves[kept] = moves[i];
            kept += score < threshold ? 1 : 0;
            if (score == threshold && tiesLeft > 0)
            {
                tiesLeft--;
                kept++;
            }
        }
        count = kept;
        Threshold = threshold;
    }
}

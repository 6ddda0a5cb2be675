using System.Runtime.CompilerServices;

namespace SppModels.Heuristics;

/// <summary>The moves with the lowest scores among very many. They gather in a buffer, which a quickselect halves when it is full.</summary>
internal sealed class Shortlist
{
    private float[] scores = [];
    private float[] scratch = [];
    private long[] moves = [];
    private int wanted;
    private int count;

    /// <summary>A score that is not below this cannot make the list.</summary>
    public float Threshold { get; private set; }

    public void Reset(int length)
    {
        if (scores.Length < 2 * length)
            (scores, scratch, moves) = (new float[2 * length], new float[2 * length], new long[2 * length]);
        (wanted, count, Threshold) = (length, 0, float.MaxValue);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(float score, long move)
    {
        if (score >= Threshold)
            return;
        (scores[count], moves[count]) = (score, move);
        if (++count == 2 * wanted)
            Trim();
    }

    /// <summary>The best moves, in no order.</summary>
    public ReadOnlySpan<long> Close()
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
        for (var k = 0; k < values.Length; k++)
        {
            var value = values[k];
            (values[k], values[front]) = (values[front], value);
            front += value < pivot ? 1 : 0;
        }
        return front;
    }

    private void Trim()
    {
        scores.AsSpan(0, count).CopyTo(scratch);
        var rest = scratch.AsSpan(0, count);
        var ties = wanted;
        while (true)
        {
            Threshold = rest[rest.Length / 2];
            var below = Partition(rest, Threshold);
            if (below >= ties)
            {
                rest = rest[..below];
                continue;
            }
            var equal = Partition(rest[below..], float.BitIncrement(Threshold));
            ties -= below;
            if (equal >= ties)
                break;
            ties -= equal;
            rest = rest[(below + equal)..];
        }
        var kept = 0;
        for (var k = 0; k < count; k++)
        {
            var score = scores[k];
            (scores[kept], moves[kept]) = (score, moves[k]);
            kept +=
                score == Threshold ? (ties-- > 0 ? 1 : 0)
                : score < Threshold ? 1
                : 0;
        }
        count = kept;
    }
}

using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Decoders;

/// <summary>
/// Turns a sequence into a packing by filling the lowest gap of the skyline again and again. The cost of a
/// sequence is the area of items that it fails to get below a target height.
/// </summary>
internal interface ISkylineDecoder
{
    double Cost { get; }

    /// <summary>The height of the current packing, or <see cref="long.MaxValue"/> if it leaves an item out.</summary>
    long Height { get; }

    /// <summary>The work done so far, in rough nanoseconds.</summary>
    long Work { get; }

    /// <summary>Sorts the sequence. <see cref="Aim"/> must follow.</summary>
    void Sort(ItemOrder order);

    /// <summary>Decodes the sequence for a box.</summary>
    void Aim(int width, long target, SkylinePolicy policy);

    /// <summary>Makes one random change, and keeps it only if the cost is then at most the limit.</summary>
    void TryMove(Rng rng, double limit);

    /// <summary>Writes the current packing, which must leave no item out.</summary>
    void WriteTo(Layout layout);
}

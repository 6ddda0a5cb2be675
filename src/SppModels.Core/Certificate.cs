using SppModels.Bounds;

namespace SppModels;

/// <summary>The weight of some copies of an item, in a <see cref="Certificate"/>.</summary>
/// <param name="Item">The item's index in <see cref="Instance.Items"/>.</param>
/// <param name="Copies">How many of its copies have this weight.</param>
/// <param name="Weight">The weight of one copy, as given.</param>
/// <param name="RotatedWeight">The weight of one copy, rotated.</param>
public readonly record struct CertificateWeight(int Item, int Copies, long Weight, long RotatedWeight);

/// <summary>
/// A proof of a lower bound that needs no solver to check: weights such that no set of copies that fits side
/// by side weighs more than a capacity. Every horizontal line of a packing crosses such a set, so the height is
/// at least Σ weight × height / capacity. Copies that are not listed weigh nothing. A line that meets blocked areas
/// or placed parts can hold less, and the check counts that.
/// </summary>
/// <param name="capacity">The most that one line can weigh.</param>
/// <param name="weights">The weights.</param>
public sealed class Certificate(long capacity, IEnumerable<CertificateWeight> weights)
{
    /// <summary>The most that one line can weigh.</summary>
    public long Capacity { get; } = capacity;

    /// <summary>The weights.</summary>
    public IReadOnlyList<CertificateWeight> Weights { get; } = [.. weights];

    /// <summary>
    /// Checks the certificate in exact arithmetic, and returns the bound that it proves for the instance.
    /// </summary>
    /// <exception cref="InputException">It does not hold for the instance.</exception>
    public long Check(Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return Certificates.ProvedBound(this, instance)
            ?? throw new InputException("the certificate cannot be checked: its knapsack is too hard");
    }
}

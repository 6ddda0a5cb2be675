using SppModels.Primitives;
using SppModels.Problems;
using static System.FormattableString;

namespace SppModels.Bounds;

/// <summary>Makes a <see cref="Certificate"/> from a scale, and checks one against an instance in exact arithmetic.</summary>
internal static class Certificates
{
    /// <summary>Whether a certificate that the solver made can be checked. If it is wrong, so may the bound be, and that is not hidden.</summary>
    public static bool Proves(Certificate certificate, Instance instance, long bound)
    {
        try
        {
            return Proved(certificate, instance) is { } proved
                && (proved >= bound ? true : throw new InputException(Invariant($"it proves only {proved}")));
        }
        catch (InputException fault)
        {
            throw new InvalidOperationException(
                Invariant($"the bound {bound} failed its final check: {fault.Message}"),
                fault
            );
        }
    }

    /// <summary>The bound, or null if the knapsack had to give up.</summary>
    public static long? Proved(Certificate certificate, Instance instance)
    {
        if (certificate.Capacity is <= 0 or > long.MaxValue / 8)
            throw new InputException("the certificate's capacity is out of range");
        var listed = new long[instance.Items.Count];
        var groups = new Knapsack.Group[certificate.Weights.Count];
        decimal total = 0;
        for (var k = 0; k < groups.Length; k++)
        {
            var (row, copies, weight, rotatedWeight) = certificate.Weights[k];
            if ((uint)row >= listed.Length || copies <= 0 || (listed[row] += copies) > instance.Items[row].Quantity)
                throw new InputException(
                    Invariant($"the certificate weighs copies of item {row} that the instance does not have")
                );
            if (Math.Min(weight, rotatedWeight) < 0 || Math.Max(weight, rotatedWeight) > Knapsack.MostWeight)
                throw new InputException(Invariant($"the certificate's weight for item {row} is out of range"));
            var item = instance.Items[row];
            bool lies = item.Width <= instance.Width,
                stands = item.CanRotate && item.Height <= instance.Width && item.Width != item.Height;
            groups[k] = new Knapsack.Group(
                copies,
                (int)item.Width,
                lies ? weight : 0,
                (int)item.Height,
                stands ? rotatedWeight : 0
            );
            total +=
                copies
                * Math.Min(
                    lies ? (decimal)weight * item.Height : decimal.MaxValue,
                    stands ? (decimal)rotatedWeight * item.Width : decimal.MaxValue
                );
        }
        var knapsack = new Knapsack();
        knapsack.Solve(groups, (int)instance.Width, certificate.Capacity);
        if (knapsack.Heaviest().Sum(choice => choice.Weight) is var heaviest && heaviest > certificate.Capacity)
            throw new InputException(
                Invariant(
                    $"the certificate fails: copies that fit side by side weigh {heaviest}, over its capacity of {certificate.Capacity}"
                )
            );
        if (knapsack.Upper > certificate.Capacity)
            return null;

        // A packing pushed down has a sum of its items' heights as its own, so a multiple of their divisor.
        var unit = 0;
        foreach (var item in instance.Items)
            unit = WholeNumbers.Divisor([
                unit,
                item.Width <= instance.Width ? (int)item.Height : 0,
                item.CanRotate && item.Height <= instance.Width ? (int)item.Width : 0,
            ]);
        return WholeNumbers.DivideUp(total, (decimal)certificate.Capacity * unit) * unit;
    }

    /// <summary>The certificate for a scale of <see cref="Problem.From"/>.</summary>
    public static Certificate From(Instance instance, ConservativeScale scale)
    {
        var (problem, weights) = (scale.Problem, new List<CertificateWeight>());
        for (int row = 0, copy = 0; row < instance.Items.Count; row++)
        {
            for (var end = copy + instance.Items[row].Quantity; copy < end; copy++)
            {
                long stored = scale.Weights[copy],
                    turned = problem.Turns[copy] ? scale.TurnedWeights[copy] : 0;
                var entry =
                    problem.W[copy] == instance.Items[row].Width
                        ? new CertificateWeight(row, 1, stored, turned)
                        : new CertificateWeight(row, 1, turned, stored);
                if (weights.Count > 0 && weights[^1] with { Copies = 1 } == entry)
                    weights[^1] = entry with { Copies = weights[^1].Copies + 1 };
                else if (stored > 0)
                    weights.Add(entry);
            }
        }
        return new Certificate(scale.Capacity, weights);
    }
}

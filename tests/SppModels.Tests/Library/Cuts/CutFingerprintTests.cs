using SppModels.Cuts;

namespace SppModels.Tests.Library.Cuts;

public sealed class CutFingerprintTests
{
    [Fact]
    public void A_fingerprint_ignores_a_rounding_error_and_tells_other_cuts_apart()
    {
        var original = Fingerprint(Variable.X(1), 0.5, 3);
        Fingerprint(Variable.X(1), Math.BitIncrement(0.5), 3).ShouldBe(original);
        Fingerprint(Variable.X(1), 0.500001, 3).ShouldNotBe(original);
        Fingerprint(Variable.X(1), -0.5, 3).ShouldNotBe(original);
        Fingerprint(Variable.X(1), 0.5, 4).ShouldNotBe(original);
        Fingerprint(Variable.X(2), 0.5, 3).ShouldNotBe(original);
        Fingerprint(Variable.Y(1), 0.5, 3).ShouldNotBe(original);
    }

    [Fact]
    public void A_sort_key_orders_variables_by_kind_and_then_by_their_copies()
    {
        int[] copies = [CutLoop.MostCopies, 7, 1, 0];
        List<Variable> variables = [Variable.Height];
        foreach (var copy in copies)
        {
            variables.AddRange(Variable.X(copy), Variable.Y(copy), Variable.Turned(copy));
            foreach (var other in copies)
                variables.AddRange(Variable.Left(copy, other), Variable.Below(copy, other));
        }
        var byParts = variables.OrderBy(variable => (variable.Kind, variable.First, variable.Second));
        variables.OrderBy(variable => variable.SortKey).ShouldBe(byParts);
    }

    private static int Fingerprint(Variable variable, double coefficient, double atLeast) =>
        CutFingerprint.Of(new Cut([(variable, coefficient)], atLeast));
}

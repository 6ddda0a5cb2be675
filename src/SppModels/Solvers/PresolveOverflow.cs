using Google.OrTools.Sat;

namespace SppModels.Solvers;

/// <summary>
/// OR-Tools 9.15 sums a row's Boolean coefficients in 32 bits in one rule of its presolve, and past 2³¹ removes
/// solutions (google/or-tools issue 5293). The switch for that rule also turns off others, without which the contiguous
/// master proves much less. So they stay on for a model that is far from the overflow.
/// </summary>
internal static class PresolveOverflow
{
    private const string Guard = "presolve_inclusion_work_limit:0";

    /// <summary>Presolve adds rows together and encodes integers, so this leaves it a factor of 128.</summary>
    private const double LargestSafeActivity = 1 << 24;

    /// <summary>The parameter that the model needs, or an empty text.</summary>
    public static string GuardFor(CpModelProto model) =>
        model.Constraints.All(constraint => IsSmallRow(model, constraint)) ? "" : Guard;

    /// <summary>No other kind of constraint counts as small, since presolve may make any rows of it.</summary>
    private static bool IsSmallRow(CpModelProto model, ConstraintProto constraint) =>
        constraint.Linear is { } row && SatSums.Largest(model, row.Vars, row.Coeffs) <= LargestSafeActivity;
}

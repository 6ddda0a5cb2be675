namespace SppModels.Solvers;

/// <summary>From a solver's floating point to whole heights.</summary>
internal static class Rounding
{
    /// <summary>The relative error allowed for a bound that only the arithmetic of doubles has blurred.</summary>
    public const double ArithmeticError = 1e-12;

    /// <summary>How much too high any bound may be, in units, besides its relative error.</summary>
    private const double AbsoluteError = 1e-6;

    /// <summary>The least whole height that a lower bound allows, given that it may be a little too high.</summary>
    /// <param name="bound">The computed bound.</param>
    /// <param name="relativeError">How much too high it may be, as a share of itself.</param>
    public static long Up(double bound, double relativeError) =>
        (long)Math.Ceiling(bound - AbsoluteError - (relativeError * Math.Abs(bound)));
}

using SppModels.Cuts;

namespace SppModels.Formulations;

/// <summary>
/// Cuts as a solver can be trusted with them. A solver rounds or drops coefficients without regard to direction, and
/// then removes a packing on which the cut is tight. These forms only weaken a cut, since no variable is negative.
/// </summary>
internal static class SafeCuts
{
    /// <summary>What a normalised cut is multiplied by before it is rounded.</summary>
    private const double Grid = 1 << 20;

    /// <summary>
    /// A term that can add no more than this share of the largest term is below a solver's tolerance.
    /// </summary>
    private const double NegligibleShare = 1e-6;

    /// <summary>For CP-SAT: the coefficients are rounded up, and the right side down.</summary>
    public static Cut InWholeNumbers(Cut cut)
    {
        var terms = cut.Terms.Select(term => (term.Variable, Math.Ceiling(term.Coefficient * Grid)));
        var atLeast = cut.AtLeast - Cut.Tolerance(cut.AtLeast);
        return new Cut(terms, Math.Floor(atLeast * Grid));
    }

    /// <summary>
    /// For SCIP and CBC. A sliver's coefficient can be 10⁻¹⁵ of a large copy's, and SCIP takes all below 10⁻⁹ for 0.
    /// So a negligible term leaves here, and the most that it could add leaves the right side. The rest is scaled to
    /// the strip's units, so that the cut's tolerance is a length, like that of every other row.
    /// </summary>
    /// <param name="cut">The cut.</param>
    /// <param name="longestSide">No coordinate or height is above this.</param>
    public static Cut InFloatingPoint(Cut cut, long longestSide)
    {
        var largest = cut.Terms.Select(term => Math.Abs(AtUpperBound(term))).DefaultIfEmpty().Max();
        var kept = cut.Terms.Where(Matters).ToList();
        var dropped = cut.Terms.Where(term => !Matters(term));
        var atLeast = cut.AtLeast - dropped.Sum(term => Math.Max(0, AtUpperBound(term)));
        var lengthTerms = kept.Where(term => !term.Variable.IsBinary);
        var unit = lengthTerms.Select(term => Math.Abs(term.Coefficient)).DefaultIfEmpty(1).Max();
        return new Cut(kept.Select(term => (term.Variable, term.Coefficient / unit)), atLeast / unit);

        bool Matters((Variable Variable, double Coefficient) term) =>
            Math.Abs(AtUpperBound(term)) > NegligibleShare * largest;

        double AtUpperBound((Variable Variable, double Coefficient) term) =>
            term.Coefficient * (term.Variable.IsBinary ? 1 : longestSide);
    }
}

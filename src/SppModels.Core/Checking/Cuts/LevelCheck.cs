namespace SppModels.Checking;

/// <summary>
/// Checks that the copies need higher levels than the box has, in two stages. Its lines run across the strip.
/// </summary>
internal static class LevelCheck
{
    public static void Run(ProofText text, Claim claim)
    {
        var holds = text.Either("weight", "count") ? AreTooHeavy(text, claim) : AreTooMany(claim);
        text.Require(holds || claim.Kinds.Any(kind => kind.Forms.Length == 0), "the levels may fit");
    }

    /// <summary>No level holds as much weight for its height as all of them must.</summary>
    private static bool AreTooHeavy(ProofText text, Claim claim)
    {
        var total = claim.Kinds.Sum(kind => kind.Count * Least(kind, form => form.Weight));
        var heights = claim.Forms.Select(form => form.Length).Distinct();
        return total > 0 && heights.All(level => Math.BigMul(Most(level), claim.Lines) < Math.BigMul(total, level));

        long Most(long level)
        {
            var within = claim.Kinds.Select(kind => kind with { Forms = [.. kind.Forms.Where(IsWithin)] });
            return new LineWeights(text, within, claim.Capacity).Most;

            bool IsWithin(Form form) => form.Length <= level;
        }
    }

    /// <summary>
    /// The copies of at least some height stand on levels of at least that height. There are enough of those for their
    /// widths, and one for each copy that is wider than half the strip.
    /// </summary>
    private static bool AreTooMany(Claim claim)
    {
        long height = 0;
        long levels = 0;
        long widths = 0;
        long wideCopies = 0;
        var kinds = claim.Kinds.Where(kind => kind.Forms.Length > 0);
        foreach (var kind in kinds.OrderByDescending(kind => Least(kind, form => form.Length)))
        {
            var width = Least(kind, form => form.Load);
            widths += kind.Count * width;
            wideCopies += 2 * width > claim.Capacity ? kind.Count : 0;
            var needed = Math.Max(wideCopies, (widths + claim.Capacity - 1) / claim.Capacity);
            height += (needed - levels) * Least(kind, form => form.Length);
            levels = needed;
        }
        return height > claim.Lines;
    }

    private static long Least(CopyKind kind, Func<Form, long> measure) =>
        kind.Forms.Select(measure).DefaultIfEmpty().Min();
}

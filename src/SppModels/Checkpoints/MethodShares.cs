namespace SppModels.Checkpoints;

/// <summary>
/// How long a method runs before a single tree gets all the time. A lower packing shrinks that tree. All seconds are
/// those of each thread.
/// </summary>
internal static class MethodShares
{
    /// <summary>It first gets so long, which settles most instances. No later turn is shorter.</summary>
    public const double FirstSeconds = 1;

    /// <summary>In all it gets this share of the tree's time, up to the most seconds.</summary>
    private const double Share = 0.03;
    private const double MostSeconds = 60;

    /// <summary>Each further turn is at most so many times as long as all before it.</summary>
    private const double Growth = 8;

    /// <summary>The seconds of its next turn, or null if it has had enough.</summary>
    /// <param name="treeSeconds">What the tree is expected to take, which is infinite if there is none.</param>
    /// <param name="had">What the method has had.</param>
    public static double? NextTurn(double treeSeconds, double had)
    {
        var wanted = double.IsFinite(treeSeconds) ? Math.Min(MostSeconds, Share * treeSeconds) : treeSeconds;
        return wanted - had > FirstSeconds ? Math.Min(wanted - had, Growth * had) : null;
    }
}

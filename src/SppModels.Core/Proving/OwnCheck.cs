using System.Text;

namespace SppModels.Proving;

/// <summary>
/// Keeps back a proof whose knapsacks are beyond the checker's limits. Only the checker itself can tell.
/// </summary>
internal static class OwnCheck
{
    /// <summary>The proof, or null if it fails or the budget expires first.</summary>
    public static ProofFile? Passed(Instance instance, ProofFile proof, double seconds = double.PositiveInfinity)
    {
        using var limit = new CancellationTokenSource();
        if (TimeSpan.FromDays(1).TotalSeconds > seconds)
            limit.CancelAfter(TimeSpan.FromSeconds(seconds));
        using var text = proof.Open();
        return Passes(() => ProofChecker.Check(instance, text, limit.Token)) ? proof : null;
    }

    public static bool IsPassedByHead(Instance instance, string head) =>
        Passes(() => ProofChecker.ClaimOf(instance, new MemoryStream(Encoding.ASCII.GetBytes(head))));

    private static bool Passes(Action check)
    {
        try
        {
            check();
            return true;
        }
        catch (Exception error) when (error is InputException or OperationCanceledException)
        {
            return false;
        }
    }
}

namespace SppModels.Portfolio;

/// <summary>The claims on time that the rules give their jobs.</summary>
internal static class Shares
{
    /// <summary>The share of a job that may well decide an instance. The other shares are read against it.</summary>
    public const double Leading = 2;

    public const double Ordinary = 1;
    public const double Minor = 0.5;
    public const double Trickle = 0.2;

    /// <summary>A job that is known to be within reach of the answer leaves the others a few percent.</summary>
    public const double Deciding = 20;

    /// <summary>A job that runs only once goes ahead of all others when it is due.</summary>
    public const double AtOnce = 100;
}

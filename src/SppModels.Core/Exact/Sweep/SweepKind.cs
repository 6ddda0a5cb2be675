namespace SppModels.Exact;

/// <summary>The ways to sweep a box. Any one decides it, and their trees can differ a thousandfold in size.</summary>
internal enum SweepKind
{
    /// <summary>From the left, with the half that holds more area first.</summary>
    Rightwards,

    /// <summary>From the floor, with the half that holds more area first.</summary>
    Upwards,

    /// <summary>From the floor, with the half that holds more by the dual values first.</summary>
    UpwardsByDual,
}

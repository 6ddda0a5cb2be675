namespace SppModels.Cuts;

/// <summary>
/// A family of inequalities that hold for every packing no higher than <see cref="LpPoint.HeightLimit"/>.
/// </summary>
public interface ICutFamily
{
    /// <summary>The name in reports.</summary>
    string Name { get; }

    /// <summary>
    /// Cuts that the point may violate. The caller drops those that it does not violate and those seen before,
    /// so a family needs no tolerance and no memory.
    /// </summary>
    IEnumerable<Cut> Separate(LpPoint point);
}

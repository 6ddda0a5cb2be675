namespace SppModels;

/// <summary>The decreasing order in which a greedy rule takes the copies.</summary>
public enum ItemOrder
{
    /// <summary>By width, and then by height.</summary>
    Width,

    /// <summary>By height, and then by width.</summary>
    Height,

    /// <summary>By area.</summary>
    Area,

    /// <summary>By perimeter.</summary>
    Perimeter,
}

namespace SppModels.Primitives;

/// <summary>What a search knows of the lengths that the sizes left can fill.</summary>
internal interface IFillable
{
    /// <summary>How much of a length is sure to stay empty.</summary>
    int Unfillable(int length);
}

namespace SppModels.Models;

/// <summary>What is known of a model with your own constraints.</summary>
public enum ModelStatus
{
    /// <summary>The limit came before a packing was found or ruled out.</summary>
    Unknown,

    /// <summary>A packing meets the constraints. It is not proved the best, or the model has no objective.</summary>
    Feasible,

    /// <summary>A packing meets the constraints, and none that does has a better objective.</summary>
    Optimal,

    /// <summary>No packing within the model's height limit meets the constraints.</summary>
    Infeasible,
}

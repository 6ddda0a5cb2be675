namespace SppModels.Models;

/// <summary>What a model's objective is about. Searches always minimise a cost, from which its value follows.</summary>
/// <param name="Exists">Whether the model has an objective.</param>
/// <param name="IsHeight">
/// Whether the cost is H, and no row of the user's can hold H above the packing. Only then is a bound on the cost one
/// on the packing's height.
/// </param>
/// <param name="ValueOf">The objective's value at a cost.</param>
internal sealed record ModelObjective(bool Exists, bool IsHeight, Func<double, double> ValueOf);

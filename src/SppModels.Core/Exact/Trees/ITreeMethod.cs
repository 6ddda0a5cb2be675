using SppModels.Search;

namespace SppModels.Exact;

/// <summary>
/// A method that decides boxes by an <see cref="ITree"/>, so that a checkpoint can save how far it is.
/// </summary>
internal interface ITreeMethod : IMethod
{
    /// <summary>The trees that it may use on a plain strip.</summary>
    TreeOptions Trees { get; }
}

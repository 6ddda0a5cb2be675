using System.Globalization;

namespace SppModels.Lab;

/// <summary>
/// Until it is disposed, numbers are written the same in every country. Each public call opens one, since tables,
/// messages and the keys of stored runs are all made of interpolated text.
/// </summary>
internal sealed class InvariantCultureScope : IDisposable
{
    private readonly CultureInfo before = CultureInfo.CurrentCulture;

    public InvariantCultureScope() => CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;

    public void Dispose() => CultureInfo.CurrentCulture = before;
}

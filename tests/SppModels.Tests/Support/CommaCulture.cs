using System.Globalization;

namespace SppModels.Tests;

/// <summary>Until it is disposed, the caller lives where the decimal mark is a comma.</summary>
internal sealed class CommaCulture : IDisposable
{
    private readonly CultureInfo before = CultureInfo.CurrentCulture;

    public CommaCulture() =>
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = "," } };

    public void Dispose() => CultureInfo.CurrentCulture = before;
}

using SppModels.Problems;

namespace SppModels.Formulations;

/// <summary>Where a packing stands among a model's variables, by their indexes.</summary>
/// <param name="Height">H.</param>
/// <param name="X">Each copy's x.</param>
/// <param name="Y">Each copy's y.</param>
/// <param name="Rotated">Each copy's turn, or -1 if it may not rotate.</param>
internal sealed record PackingColumns(int Height, int[] X, int[] Y, int[] Rotated)
{
    /// <summary>Each coordinate and turn, with its value in a packing.</summary>
    public IEnumerable<(int Column, long Value)> ValuesOf(Layout layout)
    {
        for (var copy = 0; copy < X.Length; copy++)
        {
            yield return (X[copy], layout.X[copy]);
            yield return (Y[copy], layout.Y[copy]);
            if (Rotated[copy] >= 0)
                yield return (Rotated[copy], layout.Rotated[copy] ? 1 : 0);
        }
    }

    public Layout Read(Func<int, long> valueOf)
    {
        var layout = new Layout(X.Length);
        for (var copy = 0; copy < X.Length; copy++)
        {
            var isRotated = Rotated[copy] >= 0 && valueOf(Rotated[copy]) != 0;
            layout.Set(copy, (int)valueOf(X[copy]), valueOf(Y[copy]), isRotated);
        }
        return layout;
    }
}

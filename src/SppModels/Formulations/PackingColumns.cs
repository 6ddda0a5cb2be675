using SppModels.Problems;

namespace SppModels.Formulations;

/// <summary>Where a packing stands among a model's variables, by their indexes.</summary>
/// <param name="Height">H.</param>
/// <param name="X">Each copy's x.</param>
/// <param name="Y">Each copy's y.</param>
/// <param name="Turned">Each copy's turn, or -1 if it may not turn.</param>
internal sealed record PackingColumns(int Height, int[] X, int[] Y, int[] Turned)
{
    /// <summary>Each coordinate and turn, with its value in a packing.</summary>
    public IEnumerable<(int Column, long Value)> ValuesOf(Layout layout)
    {
        for (var copy = 0; copy < X.Length; copy++)
        {
            yield return (X[copy], layout.X[copy]);
            yield return (Y[copy], layout.Y[copy]);
            if (Turned[copy] >= 0)
                yield return (Turned[copy], layout.Turned[copy] ? 1 : 0);
        }
    }

    public Layout Read(Func<int, long> valueOf)
    {
        var layout = new Layout(X.Length);
        for (var copy = 0; copy < X.Length; copy++)
        {
            var isTurned = Turned[copy] >= 0 && valueOf(Turned[copy]) != 0;
            layout.Set(copy, (int)valueOf(X[copy]), valueOf(Y[copy]), isTurned);
        }
        return layout;
    }
}

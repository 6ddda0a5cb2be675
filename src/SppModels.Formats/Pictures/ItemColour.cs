namespace SppModels.Formats;

/// <summary>A pale colour for each item, as #rrggbb: SVG 1.1 has no hsl(), and CairoSVG draws it black.</summary>
internal static class ItemColour
{
    private const double FirstHue = 205;

    /// <summary>Steps of this many degrees keep the hues apart, however many there are.</summary>
    private const double GoldenAngle = 137.508;

    private const double Saturation = 0.55;

    /// <summary>Light enough for black text, and taken in turn to tell near hues apart.</summary>
    private static readonly double[] Lightnesses = [0.78, 0.81, 0.84];

    public static string Of(int row)
    {
        const double Red = 0;
        const double Green = 120;
        const double Blue = 240;
        var hue = FirstHue + (row * GoldenAngle);
        var lightness = Lightnesses[row % Lightnesses.Length];
        var swing = Saturation * (1 - lightness);
        return Invariant($"#{Channel(Red):x2}{Channel(Green):x2}{Channel(Blue):x2}");

        // A channel is at its most within 60° of its own hue, at its least beyond 120°, and linear between.
        int Channel(double ownHue)
        {
            var distance = Math.Abs(Math.IEEERemainder(hue - ownHue, 360));
            var share = Math.Clamp((90 - distance) / 30, -1, 1);
            return (int)Math.Round(byte.MaxValue * (lightness + (swing * share)));
        }
    }
}

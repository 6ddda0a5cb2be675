namespace SppModels.Formats;

/// <summary>The units of length. Lists of numbers need them too, so they are not in the vocabulary.</summary>
internal static class UnitNames
{
    public const string Choices = "mm, cm, m, in, ft or yd";

    /// <summary>The short name of a unit, or null if the word is none.</summary>
    public static string? Of(string word) =>
        word.Trim().TrimEnd('.').ToLowerInvariant() switch
        {
            "mm" or "mms" or "millimeter" or "millimeters" or "millimetre" or "millimetres" or "millimètres" => "mm",
            "millimetri" or "milimetros" or "milímetros" or "millimetern" or "мм" or "毫米" => "mm",
            "cm" or "cms" or "centimeter" or "centimeters" or "centimetre" or "centimetres" or "centimètres" => "cm",
            "centimetri" or "centimetros" or "centímetros" or "zentimeter" or "zentimetern" => "cm",
            "см" or "厘米" or "公分" => "cm",
            "m" or "meter" or "meters" or "metre" or "metres" or "mètres" or "mtr" or "mtrs" or "mts" => "m",
            "metri" or "metros" or "metern" or "м" or "米" => "m",
            "in" or "ins" or "inch" or "inches" or "\"" or "″" or "”" or "''" => "in",
            "zoll" or "pouces" or "pulgadas" or "pulg" or "pollici" or "polegadas" or "英寸" => "in",
            "ft" or "foot" or "feet" or "'" or "′" or "’" => "ft",
            "yd" or "yds" or "yard" or "yards" => "yd",
            _ => null,
        };

    public static decimal? Millimetres(string? unit) =>
        unit switch
        {
            "mm" => 1,
            "cm" => 10,
            "m" => 1000,
            "in" => 25.4m,
            "ft" => 304.8m,
            "yd" => 914.4m,
            _ => null,
        };

    /// <summary>Lengths are often given in these beside widths in a finer unit.</summary>
    public static bool IsCoarse(string unit) => unit is "m" or "ft" or "yd";

    /// <summary>A length in another unit. It stays as it is unless both units are known.</summary>
    public static decimal Converted(decimal value, string? from, string? to) =>
        from == to ? value : value * Millimetres(from) / Millimetres(to) ?? value;
}

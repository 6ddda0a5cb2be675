using SppModels.Formats;

namespace SppModels.Tests;

/// <summary>The job that the tests of cut lists write in every way: 4 of 350 x 900, and 7 of 280 x 520.</summary>
internal static class Lists
{
    public const string Job = "2000: 350x900*4 280x520*7";

    public static ReadOptions Roll { get; } = new() { Width = 2000 };

    public static ReadOptions InMillimetres { get; } = Roll with { Unit = "mm" };

    /// <summary>The job under a header of label, length, width and quantity, with the header's separator.</summary>
    public static string Under(string header)
    {
        var separator = header.Contains(';') ? ';' : ',';
        return $"{header}\n{"Door,900,350,4\nShelf,520,280,7\n".Replace(',', separator)}";
    }

    public static ReadOptions WithColumns(string columns) => Roll with { Columns = columns };
}

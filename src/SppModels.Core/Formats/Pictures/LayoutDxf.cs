using static System.FormattableString;

namespace SppModels.Formats;

/// <summary>A packing as DXF R12, the version that nearly every CAD and CAM program reads, on the layers STRIP, PARTS and LABELS.</summary>
internal static class LayoutDxf
{
    public static void Write(TextWriter dxf, Plan plan)
    {
        // R12 has no variable for the unit, so a comment (group 999) names it.
        if (plan.File.Units.Name is { } unit)
            dxf.Write($"999\nUnit: {unit}\n");
        dxf.Write("0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n9\n$EXTMIN\n10\n0\n20\n0\n");
        dxf.Write(Invariant($"9\n$EXTMAX\n10\n{plan.Width}\n20\n{plan.Height}\n0\nENDSEC\n"));
        dxf.Write("0\nSECTION\n2\nENTITIES\n");
        Rectangle(dxf, "STRIP", 0, 0, plan.Width, plan.Height);
        foreach (var part in plan.Parts)
        {
            Rectangle(dxf, "PARTS", part.X, part.Y, part.X + part.Width, part.Y + part.Height);
            var label =
                part.Label.Length > 0 ? part.Label[..Math.Min(part.Label.Length, 36)] : Invariant($"#{part.Row}");
            var size = Math.Min(
                0.4 * (double)Math.Min(part.Width, part.Height),
                0.8 * (double)Math.Max(part.Width, part.Height) / label.Length
            );
            var (x, y) = (part.X + (part.Width / 2), part.Y + (part.Height / 2));
            dxf.Write(
                Invariant(
                    $"0\nTEXT\n8\nLABELS\n10\n{x}\n20\n{y}\n40\n{size:0.#########}\n1\n{Escape(label)}\n50\n{(part.Height > part.Width ? 90 : 0)}\n72\n1\n11\n{x}\n21\n{y}\n73\n2\n"
                )
            );
        }
        dxf.Write("0\nENDSEC\n0\nEOF\n");
    }

    private static void Rectangle(
        TextWriter dxf,
        string layer,
        decimal left,
        decimal bottom,
        decimal right,
        decimal top
    )
    {
        dxf.Write($"0\nPOLYLINE\n8\n{layer}\n66\n1\n10\n0\n20\n0\n70\n1\n");
        foreach (
            var (x, y) in (ReadOnlySpan<(decimal, decimal)>)[(left, bottom), (right, bottom), (right, top), (left, top)]
        )
            dxf.Write(Invariant($"0\nVERTEX\n8\n{layer}\n10\n{x}\n20\n{y}\n"));
        dxf.Write($"0\nSEQEND\n8\n{layer}\n");
    }

    /// <summary>A line break would end the value, and %, ^ and \ begin codes. 36 characters written so stay within a value's 255.</summary>
    private static string Escape(string label) =>
        string.Concat(
            label.Select(c =>
                char.IsControl(c) ? " "
                : c is > '~' or '\\' or '^' or '%' ? Invariant($"\\U+{(int)c:X4}")
                : $"{c}"
            )
        );
}

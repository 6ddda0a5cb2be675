using SppModels.Primitives;

namespace SppModels.Generators;

/// <summary>A kind of small job as users have them: a strip, and even ranges for the widths and the heights.</summary>
internal sealed record CutListKind(
    string Name,
    int StripWidth,
    (int Least, int Most) Widths,
    (int Least, int Most) Heights
)
{
    public static readonly CutListKind[] All =
    [
        new("coarse", StripWidth: 40, Widths: (3, 22), Heights: (3, 22)),
        new("flat", StripWidth: 2000, Widths: (100, 600), Heights: (50, 400)),
        new("panels", StripWidth: 1220, Widths: (150, 800), Heights: (150, 1200)),
        new("parts", StripWidth: 1000, Widths: (90, 420), Heights: (90, 420)),
    ];

    public static CutListKind? Find(string name) => Array.Find(All, kind => kind.Name == name);

    public (int Width, int Height) Draw(Rng rng) =>
        (rng.Between(Widths.Least, Widths.Most), rng.Between(Heights.Least, Heights.Most));
}

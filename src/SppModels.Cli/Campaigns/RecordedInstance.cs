using System.Security.Cryptography;
using System.Text;
using SppModels.Formats;

namespace SppModels.Cli.Campaigns;

/// <summary>What a record says of its instance, so that a report needs no instance file.</summary>
internal sealed record RecordedInstance
{
    public const string NoRotation = "none";
    public const string AllRotate = "all";

    public required string Name { get; init; }

    /// <summary>Its folder's name, or its file's if that holds several instances.</summary>
    public required string Set { get; init; }

    /// <summary>A hash of all that was read: the strip, and the item rows in their order.</summary>
    public required string Digest { get; init; }

    /// <summary>The catalog's hash of the sizes, which is the same in any order and format.</summary>
    public required string Fingerprint { get; init; }

    public required int Items { get; init; }

    public required decimal Width { get; init; }

    public decimal Kerf { get; init; }

    public decimal Margin { get; init; }

    /// <summary>none, all or some.</summary>
    public required string Rotation { get; init; }

    public static RecordedInstance Of(InstanceFile file, string set)
    {
        var (units, items) = (file.Units, file.Instance.Items);
        var width = units.Extent(file.Instance.Width);
        var content = new StringBuilder($"{width} {file.BoxHeight} {units.Kerf} {units.Margin}");
        foreach (var (k, item) in items.Index())
            content.Append(
                FormattableString.Invariant(
                    $";{file.RowOf(k)} {units.Size(item.Width)} {units.Size(item.Height)} {item.Quantity} {item.CanRotate}"
                )
            );
        return new RecordedInstance
        {
            Name = file.Instance.Name,
            Set = set,
            Digest = Hash(content.ToString()),
            Fingerprint = ItemFingerprint.Of(file),
            Items = file.Instance.CopyCount,
            Width = width,
            Kerf = units.Kerf,
            Margin = units.Margin,
            Rotation =
                items.All(item => item.CanRotate) ? AllRotate
                : items.Any(item => item.CanRotate) ? "some"
                : NoRotation,
        };
    }

    public static string Hash(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 12);

    /// <summary>Whether every packing of the other is one of this. This one's bounds then hold for the other too.</summary>
    public bool Relaxes(RecordedInstance other) =>
        (Fingerprint, Width, Kerf, Margin) == (other.Fingerprint, other.Width, other.Kerf, other.Margin)
        && (Rotation == AllRotate || other.Rotation == NoRotation || Digest == other.Digest);
}

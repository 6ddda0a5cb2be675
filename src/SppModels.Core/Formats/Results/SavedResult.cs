using System.Text.Json;
using SppModels.Primitives;

namespace SppModels.Formats;

/// <summary>What a result file claims, in the user's units. Nothing in it is believed: see <see cref="Verification"/>.</summary>
internal sealed record SavedResult
{
    /// <summary>A result for the most copies allowed is larger than any instance.</summary>
    public const long MostBytes = 8 * Limits.FileBytes;

    public string? Status { get; init; }

    public decimal? Width { get; init; }

    public decimal? Height { get; init; }

    public decimal? LowerBound { get; init; }

    public bool SaysCertified { get; init; }

    /// <summary>Whether the bound is said to rest on floating-point arithmetic alone.</summary>
    public bool SaysFloatingPoint { get; init; }

    public Certificate? Certificate { get; init; }

    public IReadOnlyList<SavedPlacement>? Placements { get; init; }

    /// <summary>Its unit, if that is one which a file can be converted to.</summary>
    public string? Unit { get; init; }

    public decimal Kerf { get; init; }

    public decimal Margin { get; init; }

    /// <summary>The other options that its instance was read with.</summary>
    public ReadOptions Reading { get; init; } = new();

    public IReadOnlyList<Plan.Moment>? Trace { get; init; }

    /// <summary>Another tool may place items between the instance's whole units. A certificate, though, holds for those units only.</summary>
    public int Decimals =>
        Certificate is not null || Placements is not { Count: > 0 }
            ? 0
            : Math.Min(
                Limits.Decimals,
                (int)Placements.Max(p => Math.Max(Units.Trimmed(p.X).Scale, Units.Trimmed(p.Y).Scale))
            );

    public static SavedResult Read(Source source)
    {
        // Our own files are parsed as they are, since they can be too large to copy as text.
        var utf8 = source.Bytes;
        if (utf8 is not [(byte)'{', not 0, ..])
        {
            var text = source.Decode(null);
            if (text.AsSpan().TrimStart() is not ['{', ..])
                return PlacementTables.Read(source, text);
            utf8 = System.Text.Encoding.UTF8.GetBytes(text);
        }
        try
        {
            using var document = JsonDocument.Parse(utf8);
            return FromJson(document.RootElement, source.Name);
        }
        catch (JsonException error)
        {
            throw source.Fault((int)(error.LineNumber ?? 0) + 1, $"this is not valid JSON");
        }
    }

    public static SavedResult FromJson(JsonElement root, string name)
    {
        try
        {
            if (Optional(root, "schema")?.GetInt32() > ResultJson.Schema)
                throw new InputException($"{name}: the result has a later schema than this version reads");
            if (Optional(root, "boxes") is not null)
                throw new InputException(
                    $"{name}: this is a list of boxes, each with a strip of its own; save one with spp box --output as .csv or as a picture"
                );
            var evidence = Optional(root, "evidence")?.GetString();
            return new SavedResult
            {
                Status = Optional(root, "status")?.GetString(),
                Width = Optional(root, "width")?.GetDecimal(),
                Height = Optional(root, "height")?.GetDecimal(),
                LowerBound = Optional(root, "lowerBound")?.GetDecimal(),
                Unit = Figure.UnitOf(Optional(root, "unit")?.GetString() ?? ""),
                Kerf = Optional(root, "kerf")?.GetDecimal() ?? 0,
                Margin = Optional(root, "margin")?.GetDecimal() ?? 0,
                Trace = Optional(root, "trace")
                    ?.EnumerateArray()
                    .Select(step => new Plan.Moment(
                        (double)Number(step, "seconds"),
                        Number(step, "height"),
                        Number(step, "lowerBound")
                    ))
                    .ToList(),
                Reading = Optional(root, RecordedReading.Field) is { } reading
                    ? RecordedReading.Parse(reading)
                    : new ReadOptions(),
                SaysCertified =
                    Optional(root, "certified")?.GetBoolean() == true
                    || evidence == ResultJson.Word(Evidence.Certificate),

                // A result with no evidence comes from a version whose milp took its back end at its word.
                SaysFloatingPoint = evidence is null
                    ? Optional(root, "boundMethod")?.GetString() is "milp" or "cuts"
                    : evidence == ResultJson.Word(Evidence.FloatingPoint),
                Certificate = Optional(root, "certificate") is { } certificate
                    ? new Certificate(
                        Required(certificate, "capacity").GetInt64(),
                        Required(certificate, "weights")
                            .EnumerateArray()
                            .Select(w => new CertificateWeight(
                                Required(w, "item").GetInt32(),
                                Required(w, "copies").GetInt32(),
                                Required(w, "weight").GetInt64(),
                                Optional(w, "rotatedWeight")?.GetInt64() ?? 0
                            ))
                    )
                    : null,
                Placements = Optional(root, "placements")
                    ?.EnumerateArray()
                    .Select(p => new SavedPlacement(
                        Optional(p, "item")?.GetInt32(),
                        Number(p, "x"),
                        Number(p, "y"),
                        Number(p, "width"),
                        Number(p, "height"),
                        Optional(p, "rotated")?.GetBoolean()
                    ))
                    .ToList(),
            };
        }
        catch (Exception error) when (error is InvalidOperationException or FormatException)
        {
            throw new InputException($"{name}: this is not a result: a field has the wrong type");
        }

        decimal Number(JsonElement element, string field) => Required(element, field).GetDecimal();

        JsonElement Required(JsonElement element, string field) =>
            Optional(element, field) ?? throw new InputException($"{name}: '{field}' is missing from an entry");
    }

    public static JsonElement? Optional(JsonElement element, string field) =>
        element.TryGetProperty(field, out var value) && value.ValueKind != JsonValueKind.Null ? value : null;
}

/// <summary>A placement as saved. Other tools do not say which item it is, or whether it is turned.</summary>
internal readonly record struct SavedPlacement(
    int? Item,
    decimal X,
    decimal Y,
    decimal Width,
    decimal Height,
    bool? Rotated
);

using SppModels.Primitives;

namespace SppModels;

/// <summary>
/// A piece of a proof's text, of so many bytes, compressed with gzip. Pieces in a row are gzip data too.
/// </summary>
internal sealed record PackedText(long Length, Stretch Gzip);

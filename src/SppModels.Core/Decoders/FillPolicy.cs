namespace SppModels.Decoders;

/// <summary>The choices of a <see cref="LevelFill"/>. None is best on all instances.</summary>
/// <param name="Grid">
/// Heights that round up to the same multiple of this count as equal, so a row takes the wider copy first. It is no
/// more than the greatest size allowed.
/// </param>
/// <param name="LooksAhead">Whether the last copies of a level are chosen to fill it together.</param>
/// <param name="OpensStanding">Whether a copy that may rotate opens its level standing.</param>
internal sealed record FillPolicy(int Grid, bool LooksAhead, bool OpensStanding = false);

using SppModels.Search;

namespace SppModels.Heuristics;

/// <summary>Finds and scores the moves of a beam's partial packings. Lower is better.</summary>
internal interface IBeamScorer
{
    /// <summary>Sets the box and the ranking, for one pass. Once the budget expires, it may find no moves.</summary>
    void Aim((int Width, int Height) box, BeamGuide guide, double meanArea, Budget budget);

    /// <summary>
    /// Offers the moves of one partial packing, after giving up the valleys that nothing fits. Returns false at a dead
    /// end, where no valley is left.
    /// </summary>
    bool OfferMoves(BeamLevel level, int parent, int copiesLeft);
}

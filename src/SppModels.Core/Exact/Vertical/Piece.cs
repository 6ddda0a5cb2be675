using System.Runtime.CompilerServices;

namespace SppModels.Exact;

/// <summary>An item that the <see cref="VerticalSearch"/> has still to place.</summary>
internal struct Piece
{
    /// <summary>As a height: there is no such wall, support or piece.</summary>
    public const int Never = int.MaxValue;

    /// <summary>Its index among the items given to the search.</summary>
    public int Item;

    /// <summary>Its columns are from First to End − 1.</summary>
    public int First;
    public int End;
    public int Height;

    /// <summary>Its minimal position.</summary>
    public int Lowest;

    /// <summary>Whether something solid lies under it at its minimal position.</summary>
    public bool Rests;

    /// <summary>Its top, when it is at its minimal position.</summary>
    public readonly int LowestTop => Lowest + Height;

    /// <summary>Whether the two share a column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool ConflictsWith(in Piece other) => First < other.End && other.First < End;
}

namespace SppModels.Formats;

/// <summary>What a word of a cut list can mean. <c>words.txt</c> lists the words for each.</summary>
internal enum Term
{
    Unknown,

    // Whole headings. A word has at most one of these meanings.
    Width,
    Length,
    Height,

    /// <summary>A third size, which need not be the thickness.</summary>
    Depth,
    Thickness,

    /// <summary>Both sides in one cell.</summary>
    Size,
    StripWidth,
    Quantity,

    /// <summary>The quantity above numbers, and the label above text.</summary>
    Pieces,

    /// <summary>The quantity, or a sum of money.</summary>
    Amount,

    /// <summary>A running number, or the quantity.</summary>
    Number,

    /// <summary>A factor on the quantity.</summary>
    Sets,
    Label,

    /// <summary>The label, if there is no better one.</summary>
    Description,
    Material,
    Enabled,
    Rotate,
    Oriented,

    /// <summary>Yes forbids turning, and no does not allow it.</summary>
    Locked,
    Grain,
    Unit,

    // Words in the heading of a column that is not read.

    /// <summary>It may tell materials apart, as a colour does.</summary>
    Stock,

    /// <summary>It may have to be added to the sizes.</summary>
    Allowance,
    Money,

    /// <summary>Something about a part that does not change what is cut, such as its edges or its weight.</summary>
    Feature,
    Notes,

    /// <summary>Bookkeeping, such as an id or a customer.</summary>
    Other,

    // Words before or after the name of a size.

    /// <summary>The size to cut.</summary>
    Raw,

    /// <summary>The size after further work.</summary>
    Finished,

    /// <summary>A word that adds nothing, as in <c>part width</c>.</summary>
    Filler,

    // Words in cells and titles.
    Yes,
    No,
    NoGrain,
    Total,

    /// <summary>What may stand beside a quantity, as in <c>4 pcs</c>.</summary>
    Counted,

    /// <summary>What announces a unit, as in <c>sizes in cm</c>.</summary>
    Lead,

    /// <summary>The same as in the row above.</summary>
    Ditto,

    /// <summary>What parts are cut from, such as a sheet.</summary>
    Supply,

    /// <summary>A number above one, in words.</summary>
    Multiple,

    /// <summary>The numbers from one up, in order.</summary>
    Numeral,

    // A grain that runs along a part's length, and along its width.
    LongGrain,
    CrossGrain,

    /// <summary>A word in the name of a JSON field that may be meant as a rule.</summary>
    Setting,

    /// <summary>What groups parts without being a material, such as a room.</summary>
    Place,

    /// <summary>The name of a material.</summary>
    Substance,
    Colour,
}

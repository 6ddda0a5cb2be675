namespace SppModels.Formats;

/// <summary>
/// What the columns of a table mean: as the user says, and else by their headings and their first cells.
/// <see cref="ColumnDoubts"/> looks at those that are left.
/// </summary>
internal sealed class Columns
{
    /// <summary>The index of a column that is not there. Every row has an empty cell in it.</summary>
    public const int Absent = -1;

    private readonly Source source;
    private readonly TableHeader header;
    private readonly Dictionary<Term, int> claims = [];
    private readonly HashSet<int> claimed = [];

    public Columns(Source source, PartsTable table, ColumnChoice choice)
    {
        this.source = source;
        header = table.Header;
        Choice = choice;
        Sample = table.Sample();

        // In a sheet, cells may stand to the right of the last heading.
        var count = table.Kind == TableKind.Grid ? Sample.Select(row => row.Cells.Length).DefaultIfEmpty().Max() : 0;
        var unnamed = Math.Clamp(count, 0, HeaderSearch.MostColumns) - header.Headings.Length;
        Headings = [.. header.Headings, .. Enumerable.Repeat(ColumnHeading.Of(""), Math.Max(0, unnamed))];

        foreach (var (role, name) in choice.Picks)
            ClaimNamed(role, name);
        ClaimSides();
        ClaimQuantity();
        ClaimOthers();
        ClaimLabel();
    }

    public ColumnChoice Choice { get; }

    public ColumnHeading[] Headings { get; }

    /// <summary>The first rows that may be parts.</summary>
    public List<Row> Sample { get; }

    /// <summary>The columns whose cells together name a row's material.</summary>
    public List<int> Materials { get; } = [];

    public IEnumerable<int> Unclaimed =>
        Enumerable.Range(0, Headings.Length).Where(column => !claimed.Contains(column));

    /// <summary>
    /// The column with a role, or <see cref="Absent"/>. <see cref="Term.Length"/> is the side along the strip, and
    /// <see cref="Term.Depth"/> a third size that the heading does not show to be the thickness.
    /// </summary>
    public int this[Term role] => claims.GetValueOrDefault(role, Absent);

    public bool Has(Term role) => this[role] != Absent;

    public string? UnitOf(int column) => column == Absent ? null : Headings[column].Unit;

    /// <summary>A column for a message: its heading, or its number if it has none.</summary>
    public string Quoted(int column) =>
        Headings[column].Text.Length > 0 ? Source.Quote(Headings[column].Text) : Invariant($"column {column + 1}");

    /// <summary>A column for the user to name: its heading if that is one plain word, or else its number.</summary>
    public string Named(int column)
    {
        var text = Headings[column].Text;
        var isPlain =
            header.Rows.Length > 0 && text.Length > 1 && text.All(char.IsLetter) && !ColumnChoice.IsNone(text);
        return isPlain && ColumnChoice.Find(text, Headings).Count == 1 ? text : Invariant($"{column + 1}");
    }

    /// <summary>A fault of the columns, which lists them.</summary>
    public InputException Fault(string cause) => source.Fault(header.Line, $"{cause}. {ColumnAdvice.List(Headings)}");

    private void ClaimNamed(Term role, string name)
    {
        if (ColumnChoice.IsNone(name))
        {
            // What would have had the role is ignored, so that it raises no doubt.
            claims[role] = Absent;
            claimed.UnionWith(Unclaimed.Where(column => Headings[column].Meaning == role).ToList());
            return;
        }
        var found = ColumnChoice.Find(name, Headings);
        if (found is not [var column] || column >= Headings.Length)
        {
            var which = found.Count > 1 ? "more than one column: give its number" : "no column";
            throw Fault($"in ReadOptions.Columns, {Source.Quote(name)} is {which}");
        }
        var isPartOfSize =
            role is Term.Quantity or Term.Thickness
            && !Choice.Names(Term.Width)
            && Headings[column].Meaning == Term.Size;
        var isSide = claims.Any(claim => claim.Value == column && claim.Key <= Term.Height);
        if (isSide && role <= Term.Quantity)
            throw Fault($"ReadOptions.Columns gives {Quoted(column)} two meanings");

        // Beside a length, a height is the thickness.
        if (role == Term.Height)
            role = Choice.Names(Term.Length) ? Term.Thickness : Term.Length;
        Claim(role, column);
        if (isPartOfSize)
            Claim(Term.Size, column);
    }

    private void Claim(Term role, int column)
    {
        if (column == Absent)
            return;
        claims[role] = column;
        claimed.Add(column);
        if (role == Term.Material)
            Materials.Add(column);
    }

    /// <summary>Gives a role that is still open to the best unclaimed column with a meaning.</summary>
    private void ClaimBest(Term role, Term meaning, Func<int, bool>? fits = null)
    {
        if (claims.ContainsKey(role))
            return;
        var candidates = Unclaimed.Where(column =>
            Headings[column].Meaning == meaning && (fits is null || fits(column))
        );
        var ranked = candidates.OrderBy(column => Headings[column].Rank).ToList();
        var mayRepeat = role is Term.Label or Term.Unit or Term.Quantity;
        if (ranked is [var first, var second, ..] && Headings[first].Rank == Headings[second].Rank && !mayRepeat)
        {
            var ways = ranked.Take(2).Select(column => Choice.With($"{ColumnChoice.NameOf(role)}={Named(column)}"));
            var advice = $"if they are two tables, put one below the other; if not, give {string.Join(" or ", ways)}";
            throw Fault($"the columns {Quoted(first)} and {Quoted(second)} mean the same: {advice}");
        }
        Claim(role, ranked.FirstOrDefault(Absent));
    }

    private void ClaimFirst(Term role, Func<int, bool> fits) =>
        Claim(role, claims.ContainsKey(role) ? Absent : Unclaimed.FirstOrDefault(fits, Absent));

    private ColumnProfile Profile(int column) => ColumnProfile.Of(Sample, column);

    /// <summary>A heading that is only a guess must be borne out by the cells.</summary>
    private Func<int, bool> SureOr(Func<ColumnProfile, bool> fits) =>
        column => !Headings[column].IsWeak || fits(Profile(column));

    private void ClaimSides()
    {
        var holdsSizes = SureOr(cells => cells.HasNumbers || Sample.Count == 0);
        if (!Has(Term.Size))
        {
            ClaimBest(Term.Width, Term.Width, holdsSizes);
            ClaimBest(Term.Length, Term.Length, holdsSizes);
            ClaimBest(Term.Length, Term.Height, holdsSizes);
        }
        if (!Has(Term.Width) || !Has(Term.Length))
            ClaimSize();
        ClaimBest(Term.Thickness, Term.Thickness, SureOr(cells => cells.Filled > 0));
        ClaimFirst(Term.Thickness, column => Headings[column].Hint == Term.Thickness && Profile(column).HasNumbers);
        if (Choice.Names(Term.Thickness))
            return;

        // A finished height beside a raw one is no third size.
        var along = Has(Term.Length) ? Headings[this[Term.Length]].Meaning : Term.Unknown;
        if (along != Term.Height)
            ClaimBest(Term.Depth, Term.Height, column => Profile(column).HasNumbers);
        if (!Has(Term.Thickness))
            ClaimBest(Term.Depth, Term.Depth, column => Profile(column).HasNumbers);
    }

    private void ClaimSize()
    {
        claimed.ExceptWith([this[Term.Width], this[Term.Length]]);
        claims.Remove(Term.Width);
        claims.Remove(Term.Length);
        ClaimBest(Term.Size, Term.Size);
        if (!Has(Term.Size))
            throw source.Fault(header.Line, $"{ColumnAdvice.For(Headings, Sample, Choice)}");
    }

    private void ClaimQuantity()
    {
        var mayCount = SureOr(cells => cells.HasCounts || cells.Filled == 0 || !cells.IsYesOrNo);
        ClaimBest(Term.Quantity, Term.Quantity, mayCount);

        // A weak heading in the first column, such as Nombre, is as likely to name the part.
        ClaimBest(Term.Quantity, Term.Pieces, column => Profile(column).HasCounts && (column > 0 || !IsName(column)));
        if (!Array.Exists(Headings, heading => heading.Hint == Term.Money))
            ClaimBest(Term.Quantity, Term.Amount, column => Profile(column).Kinds.Keys.All(IsPlainCount));

        bool IsName(int column) => Headings[column].Key is "nombre" or "parts" or "panels";

        // Money is written with decimals, even where they are 0.
        static bool IsPlainCount(string text) => text.All(char.IsAsciiDigit) || text.Any(char.IsLetter);
    }

    private void ClaimOthers()
    {
        var saysYesOrNo = SureOr(cells => cells.IsYesOrNo && cells.Filled > 0);
        ClaimBest(Term.Material, Term.Material);
        ClaimBest(Term.Enabled, Term.Enabled, SureOr(cells => cells.IsYesOrNo && !cells.HasGaps && !cells.HasCounts));
        ClaimBest(Term.Rotate, Term.Rotate, saysYesOrNo);
        ClaimBest(Term.Oriented, Term.Oriented);
        ClaimBest(Term.Locked, Term.Locked, column => Profile(column).IsYesOrNo);
        ClaimBest(Term.Grain, Term.Grain);
        ClaimBest(Term.StripWidth, Term.StripWidth);
        ClaimBest(Term.Unit, Term.Unit, column => !Profile(column).HasCounts);
        ClaimBest(Term.Unit, Term.Pieces, column =>
            Profile(column).Kinds.Keys.Any(text => UnitNames.Of(text) is not null)
        );
    }

    /// <summary>
    /// Without a heading for it, the label is the first column of text that is not about anything else.
    /// </summary>
    private void ClaimLabel()
    {
        ClaimBest(Term.Label, Term.Label);
        ClaimBest(Term.Label, Term.Pieces, IsText);
        ClaimBest(Term.Label, Term.Number, IsText);
        ClaimBest(Term.Label, Term.Description);
        ClaimFirst(Term.Label, column => Headings[column].Hint == Term.Unknown && IsText(column) && MayBeNames(column));

        bool IsText(int column) =>
            Profile(column) is { Filled: > 0, HasNumbers: false, HasCounts: false, IsYesOrNo: false };

        // Materials repeat, and names stand first.
        bool MayBeNames(int column) =>
            Profile(column) is var cells
            && (column == 0 || cells.Kinds.Count == cells.Filled || cells.IsFreeText)
            && !cells.Kinds.Keys.All(text => CellText.MentionsStock(text) || SizeText.IsSize(new Cell(text)));
    }
}

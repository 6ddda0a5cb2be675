using System.Globalization;
using System.Text.RegularExpressions;

namespace SppModels.Formats;

/// <summary>What the user says of the columns, as in <c>width=B,length=Drop,quantity=4</c>.</summary>
internal sealed partial class ColumnChoice
{
    /// <summary>In place of a column: the table has no such column, whatever it seems.</summary>
    private const string NoColumn = "none";

    private static readonly OrderedDictionary<string, Term> Roles = new(StringComparer.OrdinalIgnoreCase)
    {
        ["width"] = Term.Width,
        ["length"] = Term.Length,
        ["height"] = Term.Height,
        ["size"] = Term.Size,
        ["quantity"] = Term.Quantity,
        ["label"] = Term.Label,
        ["material"] = Term.Material,
        ["thickness"] = Term.Thickness,
        ["rotate"] = Term.Rotate,
        ["oriented"] = Term.Oriented,
        ["grain"] = Term.Grain,
        ["enabled"] = Term.Enabled,
        ["unit"] = Term.Unit,
        ["strip-width"] = Term.StripWidth,
        ["ignore"] = Term.Other,
    };

    /// <exception cref="InputException">The text is no list of roles and columns.</exception>
    public ColumnChoice(string? text)
    {
        foreach (var pair in text is null ? [] : Between().Split(text))
        {
            if (pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [var name, { Length: > 0 } column])
                throw new InputException(
                    $"ReadOptions.Columns takes a list such as width=B,length=Drop,quantity=4, not {Source.Quote(pair)}"
                );
            var role = RoleNamed(name);
            if (Names(role) && role is not (Term.Material or Term.Other))
                throw new InputException($"ReadOptions.Columns gives {name} twice");
            Picks.Add((role, column.Trim('"', '\'')));
        }
    }

    /// <summary>Each role with its column as written. <see cref="Term.Other"/> is a column to ignore.</summary>
    public List<(Term Role, string Column)> Picks { get; } = [];

    /// <summary>Whether the user has said where both sides are, and so has looked at the columns.</summary>
    public bool NamesSides => Names(Term.Size) || (Names(Term.Width) && (Names(Term.Length) || Names(Term.Height)));

    public static string NameOf(Term role) => Roles.FirstOrDefault(named => named.Value == role).Key ?? "ignore";

    public static bool IsNone(string column) => column.Equals(NoColumn, StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// The columns that a text stands for: by heading, else by number from 1, else by a sheet's letter.
    /// </summary>
    public static List<int> Find(string column, ColumnHeading[] headings)
    {
        var named = Headed(column, headings);
        return named.Count == 0 && PlaceOf(column) is { } place ? [place] : named;
    }

    public bool Names(Term role) => Picks.Exists(pick => pick.Role == role);

    public bool Denies(Term role) => Picks.Exists(pick => pick.Role == role && IsNone(pick.Column));

    /// <summary>The option to give: more, and what the user has given as far as that does not contradict it.</summary>
    public string With(string more)
    {
        var added = new ColumnChoice(more);
        var kept = Picks.Where(pick => !added.Picks.Exists(other => Contradict(pick, other)));
        var list = string.Concat(kept.Select(pick => $"{NameOf(pick.Role)}={pick.Column},")) + more;
        return $"ReadOptions.Columns = \"{list.Replace("\"", "\\\"", StringComparison.Ordinal)}\"";
    }

    /// <summary>
    /// Whether these headings show where both sides are. At least one side must be found by its heading.
    /// </summary>
    public bool FindsSidesIn(ColumnHeading[] headings)
    {
        var sides = Picks.FindAll(pick => IsSide(pick.Role) && !IsNone(pick.Column));
        var headed = sides.Count(pick => Headed(pick.Column, headings).Count > 0);
        if (sides.Exists(pick => Headed(pick.Column, headings).Count == 0 && PlaceOf(pick.Column) is null))
            return false;
        var hasWidth = Has(Term.Width);
        var hasAlong = Has(Term.Length) || Has(Term.Height);
        if (NamesSides)
            return headed == sides.Count
                || (headed > 0 && sides.Exists(pick => PlaceOf(pick.Column) is null))
                || (hasWidth && hasAlong);
        var hasSize = sides.Count == 0 && Has(Term.Size);
        return hasSize || ((hasWidth || Names(Term.Width)) && (hasAlong || Names(Term.Length) || Names(Term.Height)));

        bool Has(Term meaning) => Array.Exists(headings, heading => heading.Meaning == meaning);
    }

    /// <summary>The header of a table whose sides the user gives by their places, or null.</summary>
    public TableHeader? HeaderByPlace(List<Row> rows)
    {
        var places = Picks
            .Where(pick => IsSide(pick.Role) && !IsNone(pick.Column))
            .Select(pick => PlaceOf(pick.Column))
            .ToList();
        return NamesSides && places.Count > 0 && !places.Contains(null)
            ? HeaderSearch.ByNumbers(rows, [.. places.OfType<int>()])
            : null;
    }

    private static bool IsSide(Term role) => role is Term.Width or Term.Length or Term.Height or Term.Size;

    private static bool Contradict((Term Role, string Column) one, (Term Role, string Column) other)
    {
        if (one.Role != other.Role)
            return (IsSide(one.Role) && IsSide(other.Role)) || (other.Role == Term.Other && one.Column == other.Column);
        return one.Role is not (Term.Material or Term.Other) || IsNone(one.Column) || IsNone(other.Column);
    }

    private static Term RoleNamed(string name) =>
        name.ToLowerInvariant() switch
        {
            "qty" or "copies" or "count" => Term.Quantity,
            "name" => Term.Label,
            _ when Roles.TryGetValue(name, out var role) => role,
            _ => throw new InputException(
                $"ReadOptions.Columns has no {Source.Quote(name)}; choose from {string.Join(", ", Roles.Keys)}"
            ),
        };

    /// <summary>
    /// The columns with this heading. Only if none has it exactly do letter case and units not count.
    /// </summary>
    private static List<int> Headed(string name, ColumnHeading[] headings)
    {
        if (name.All(char.IsAsciiDigit))
            return [];
        var columns = Enumerable.Range(0, headings.Length);
        var exact = columns.Where(column => headings[column].Text == name).ToList();
        var key = Folding.Key(name);
        if (exact.Count > 0 || key.Length == 0)
            return exact;
        return [.. columns.Where(column => headings[column].Key == key || Folding.Key(headings[column].Text) == key)];
    }

    private static int? PlaceOf(string column)
    {
        if (column is [>= 'A' and <= 'Z'])
            return column[0] - 'A';
        var isNumber = int.TryParse(column, NumberStyles.None, CultureInfo.InvariantCulture, out var number);
        return isNumber && number >= 1 ? number - 1 : null;
    }

    /// <summary>A comma before the next role. Other commas belong to headings.</summary>
    [GeneratedRegex(@",(?=\s*[A-Za-z-]+\s*=)")]
    private static partial Regex Between();
}

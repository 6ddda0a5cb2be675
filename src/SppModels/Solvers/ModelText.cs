using System.Globalization;
using System.Text;

namespace SppModels.Solvers;

/// <summary>
/// A <see cref="LinearModel"/> as an LP or free MPS file. Every number is written so that it reads back as the
/// same double: OR-Tools' own writers round them, which can make a tight cut remove the optimum.
/// </summary>
internal static class ModelText
{
    private const int TermsPerLine = 6;

    public static string Lp(LinearModel model)
    {
        var text = new StringBuilder("Minimize\n");
        AppendSum("height", model.Columns.Select((column, c) => (c, column.Cost)).Where(term => term.Cost != 0));
        text.Append("\nSubject To\n");
        foreach (var row in model.Rows)
        {
            AppendSum(row.Name, row.Terms);
            text.Append(row.IsEquality ? " = " : " >= ").Append(Number(row.RightSide)).Append('\n');
        }
        text.Append("Bounds\n");
        foreach (var column in model.Columns)
            text.AppendJoin(' ', "", Number(column.Lower), "<=", column.Name, "<=", Number(column.Upper)).Append('\n');
        text.Append("Generals\n");
        foreach (
            var names in model
                .Columns.Where(column => column.IsInteger)
                .Select(column => column.Name)
                .Chunk(2 * TermsPerLine)
        )
            text.Append(' ').AppendJoin(' ', names).Append('\n');
        return text.Append("End\n").ToString();

        void AppendSum(string name, IEnumerable<(int Column, double Coefficient)> terms)
        {
            text.Append(' ').Append(name).Append(':');
            foreach (var (k, (column, coefficient)) in terms.DefaultIfEmpty().Index())
            {
                text.Append(k > 0 && k % TermsPerLine == 0 ? "\n  " : "")
                    .Append(coefficient < 0 ? " - " : " + ")
                    .Append(Math.Abs(coefficient) == 1 ? "" : Number(Math.Abs(coefficient)) + " ")
                    .Append(model.Columns[column].Name);
            }
        }
    }

    public static string Mps(LinearModel model)
    {
        var text = new StringBuilder("NAME strip FREE\nROWS\n N height\n");
        foreach (var row in model.Rows)
            Line(row.IsEquality ? "E" : "G", row.Name);
        text.Append("COLUMNS\n");
        var entries = model
            .Rows.SelectMany(row => row.Terms.Select(term => (term.Column, row.Name, term.Coefficient)))
            .ToLookup(entry => entry.Column);
        foreach (var integer in new[] { true, false })
        {
            Line("integers", "'MARKER'", integer ? "'INTORG'" : "'INTEND'");
            foreach (var (c, column) in model.Columns.Index().Where(entry => entry.Item.IsInteger == integer))
            {
                if (column.Cost != 0 || !entries.Contains(c))
                    Line(column.Name, "height", Number(column.Cost));
                foreach (var entry in entries[c])
                    Line(column.Name, entry.Name, Number(entry.Coefficient));
            }
        }
        text.Append("RHS\n");
        foreach (var row in model.Rows.Where(row => row.RightSide != 0))
            Line("rhs", row.Name, Number(row.RightSide));
        text.Append("BOUNDS\n");
        foreach (var column in model.Columns)
        {
            if (column.Lower != 0)
                Line("LO", "bound", column.Name, Number(column.Lower));
            Line("UP", "bound", column.Name, Number(column.Upper));
        }
        return text.Append("ENDATA\n").ToString();

        void Line(params string[] fields) => text.Append(' ').AppendJoin(' ', fields).Append('\n');
    }

    private static string Number(double value) => (value + 0).ToString("R", CultureInfo.InvariantCulture);
}

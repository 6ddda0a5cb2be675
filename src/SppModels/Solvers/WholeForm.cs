namespace SppModels.Solvers;

/// <summary>
/// A linear model in whole numbers, with the same solutions. A row with decimals is multiplied by a power of ten, and
/// so is the objective. So 0.1 counts as one tenth, and not as the double nearest to it.
/// </summary>
internal sealed class WholeForm
{
    /// <summary>Up to here a double holds every whole number.</summary>
    public const double LargestExact = 1L << 53;

    /// <summary>It allows six decimals, as sizes in files have.</summary>
    private const double LargestFactor = 1e6;

    private WholeForm(double costFactor) => CostFactor = costFactor;

    public LinearModel Linear { get; } = new();

    /// <summary>What the costs were multiplied by.</summary>
    public double CostFactor { get; }

    /// <summary>Null if the model has no such form.</summary>
    /// <param name="model">The model.</param>
    /// <param name="hindrance">Receives the reason why it has none.</param>
    public static WholeForm? Of(LinearModel model, out string hindrance)
    {
        hindrance = "the objective has a number with over six decimals, or one that is too large";
        if (FactorFor([.. model.Columns.Select(column => column.Cost)]) is not { } costFactor)
            return null;
        var form = new WholeForm(costFactor);
        hindrance = form.AddColumns(model) ?? form.AddRows(model) ?? "";
        return hindrance.Length == 0 ? form : null;
    }

    /// <summary>Whether whole values meet every bound and row exactly. The sums must fit 64 bits.</summary>
    public bool IsSolvedBy(decimal[] values)
    {
        return Linear.Columns.Zip(values, IsWithin).All(isWithin => isWithin) && Linear.Rows.TrueForAll(Holds);

        static bool IsWithin(LinearModel.Column column, decimal value) =>
            value >= (long)column.Lower && value <= (long)column.Upper;

        bool Holds(LinearModel.Row row)
        {
            var sum = row.Terms.Sum(term => (long)term.Coefficient * values[term.Column]);
            return row.IsEquality ? sum == (long)row.RightSide : sum >= (long)row.RightSide;
        }
    }

    /// <summary>The least power of ten that makes all the numbers whole, or null.</summary>
    private static double? FactorFor(double[] numbers)
    {
        for (double factor = 1; factor <= LargestFactor; factor *= 10)
        {
            if (Array.TrueForAll(numbers, number => IsWhole(number, factor)))
                return factor;
        }
        return null;

        static bool IsWhole(double number, double factor) =>
            Math.Abs(number * factor) < LargestExact && Math.Round(number * factor) / factor == number;
    }

    /// <summary>A user's row seldom has a name of its own, so it is known by its first variables.</summary>
    private static string Describe(LinearModel.Row row, LinearModel model)
    {
        const int MostNamed = 3;
        var names = row.Terms.Take(MostNamed).Select(term => model.Columns[term.Column].Name);
        return $"the row {row.Name}, with {string.Join(", ", names)},";
    }

    private string? AddColumns(LinearModel model)
    {
        foreach (var column in model.Columns)
        {
            if (!column.IsInteger)
                return $"the variable {column.Name} is continuous";
            if (Math.Max(-column.Lower, column.Upper) >= LargestExact)
                return $"the variable {column.Name} has no bound, or one that is too large";
            var lower = Math.Ceiling(column.Lower);
            var upper = Math.Floor(column.Upper);

            // CP-SAT takes no empty range, so that is said by a row that cannot hold.
            var cost = Math.Round(column.Cost * CostFactor);
            Linear.AddColumn(column.Name, Math.Min(lower, upper), upper, integer: true, cost);
            if (lower > upper)
                Linear.AddRow(column.Name, [], 1);
        }
        return null;
    }

    private string? AddRows(LinearModel model)
    {
        foreach (var row in model.Rows)
        {
            if (FactorFor([row.RightSide, .. row.Terms.Select(term => term.Coefficient)]) is not { } factor)
                return $"{Describe(row, model)} has a number with over six decimals, or one that is too large";
            var terms = row.Terms.Select(term => (term.Column, Math.Round(term.Coefficient * factor)));
            Linear.AddRow(row.Name, terms, Math.Round(row.RightSide * factor), row.IsEquality);
        }
        return null;
    }
}

using Google.OrTools.Sat;
using SppModels.Solvers;

namespace SppModels.Models;

/// <summary>The result of a <see cref="CpSatModel"/>, with the values of its variables.</summary>
public sealed class CpSatResult : ModelResult
{
    private readonly long[]? values;

    internal CpSatResult(Findings findings, long[]? values)
        : base(findings) => this.values = values;

    /// <summary>The value of a variable or a sum of this model, in the solution that the packing is from.</summary>
    /// <exception cref="InvalidOperationException">There is no packing.</exception>
    /// <exception cref="ArgumentException">A variable was added after the solve.</exception>
    public long Value(LinearExpr expression)
    {
        ArgumentNullException.ThrowIfNull(expression);
        if (values is null)
            throw new InvalidOperationException($"The result is {Status}, so its variables have no values.");

        // OR-Tools shows an expression's terms only in a row. That of "expression = 0" has minus its constant as range.
        var scratch = new CpModel();
        var row = scratch.AddLinearConstraint(expression, 0, 0).Proto.Linear;
        if (row.Vars.Any(index => index >= values.Length))
            throw new ArgumentException("A variable was not in the model when it was solved.", nameof(expression));
        return SatSums.Of(row.Vars, row.Coeffs, values) - row.Domain[0];
    }

    /// <summary>The value of a Boolean variable or its negation.</summary>
    /// <inheritdoc cref="Value" path="/exception"/>
    public bool BooleanValue(ILiteral literal)
    {
        ArgumentNullException.ThrowIfNull(literal);
        return Value(literal.AsExpr()) != 0;
    }
}

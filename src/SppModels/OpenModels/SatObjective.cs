using System.Collections;
using Google.OrTools.Sat;
using Google.Protobuf;
using SppModels.Solvers;

namespace SppModels.Models;

/// <summary>Finds what the objective of a user's CP-SAT model is about.</summary>
internal static class SatObjective
{
    /// <summary>The fields whose 32-bit numbers are intervals or nodes. In all others they are variables.</summary>
    private static readonly string[] NoVariables = ["intervals", "x_intervals", "y_intervals", "tails", "heads"];

    /// <param name="model">The model.</param>
    /// <param name="height">The index of H.</param>
    /// <param name="leastHeight">Where the range of H began when the model was built.</param>
    /// <param name="ownConstraints">How many constraints came before the user's.</param>
    public static ModelObjective Of(CpModelProto model, int height, long leastHeight, int ownConstraints)
    {
        if (model.Objective is not { } objective)
            return new ModelObjective(Exists: false, IsHeight: false, cost => cost);
        var offset = objective.Offset;
        var factor = objective.ScalingFactor == 0 ? 1 : objective.ScalingFactor;
        var isBareSum = offset == 0 && factor == 1 && objective.Domain.Count == 0;
        var isH = isBareSum && objective.Vars.SequenceEqual([height]) && objective.Coeffs[0] == 1;
        var isFreeToFall =
            model.Variables[height].Domain is [var least, _]
            && least <= leastHeight
            && model.Constraints.Skip(ownConstraints).All(constraint => LetsFall(model, constraint, height));

        // Adding 0 turns -0 into 0.
        return new ModelObjective(Exists: true, isH && isFreeToFall, cost => ((cost + offset) * factor) + 0);
    }

    /// <summary>Whether a constraint is sure to go on holding when H is lowered.</summary>
    private static bool LetsFall(CpModelProto model, ConstraintProto constraint, int height)
    {
        if (!Mentions(constraint, height))
            return true;
        if (constraint.Linear is not { Domain: [var least, var most] } row)
            return false;
        var term = row.Vars.IndexOf(height);
        if (term < 0 || row.Vars.Count(index => index == height || index == ~height) > 1)
            return false;

        // The side that lowering H moves the sum towards must be out of the sum's reach.
        var reach = SatSums.Largest(model, row.Vars, row.Coeffs);
        return row.Coeffs[term] > 0 ? least < -reach : most > reach;
    }

    private static bool Mentions(object? value, int variable) =>
        value switch
        {
            int index => index == variable || index == ~variable,
            IList values => values.Cast<object>().Any(one => Mentions(one, variable)),
            IMessage message => FieldsOf(message).Any(field => Mentions(field, variable)),
            _ => false,
        };

    /// <summary>
    /// A single number at 0 is left out. Only outdated fields hold a variable so, and they are 0 if unused.
    /// </summary>
    private static IEnumerable<object> FieldsOf(IMessage message) =>
        message
            .Descriptor.Fields.InDeclarationOrder()
            .Where(field => !NoVariables.Contains(field.Name))
            .Select(field => field.Accessor.GetValue(message))
            .Where(value => value is not 0);
}

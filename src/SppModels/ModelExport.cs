using System.Text;
using Google.OrTools.Sat;
using Google.Protobuf;
using SppModels.Bounds;
using SppModels.Cuts;
using SppModels.Formulations;
using SppModels.Models;
using SppModels.Problems;
using SppModels.Search;
using SppModels.Solvers;

namespace SppModels;

/// <summary>
/// The models of the instance as given, as files for other solvers. They hold no names or labels, only numbers.
/// </summary>
internal static class ModelExport
{
    public static readonly string[] Models = [MethodNames.Milp, MethodNames.CpSat, MethodNames.Contiguous];

    /// <param name="instance">The instance.</param>
    /// <param name="options">The model, as the method, and its cuts.</param>
    /// <param name="extension">The kind of file.</param>
    /// <param name="height">H̄, or null for the warm start's height.</param>
    /// <param name="token">Cuts the warm start and the cut loop short.</param>
    public static byte[] Write(
        Instance instance,
        SolveOptions options,
        string extension,
        long? height,
        CancellationToken token
    )
    {
        CheckChoices(options, extension);
        var budget = Run.BudgetOf(options, token);
        var run = new Run(instance, options, reduce: false, goal: null, budget);
        var problem = run.Best.Problem;
        var highest = height ?? CutBound.WarmUp(run.Best, budget);
        var lowest = SimpleBounds.Tallest(problem).Bound;
        if (highest < lowest)
            throw new InputException("an item is taller than the height given");
        return options.Method switch
        {
            MethodNames.CpSat => Proto(CpSat(problem, lowest, highest), extension),
            MethodNames.Milp => Text(Milp(problem, highest, options, budget), extension),
            _ => Text(Contiguous(problem, highest), extension),
        };
    }

    private static void CheckChoices(SolveOptions options, string extension)
    {
        var model = options.Method;
        if (!Models.Contains(model))
            throw new InputException($"there is no model '{model}'; choose from {string.Join(", ", Models)}");
        string[] extensions = model == MethodNames.CpSat ? [".pb", ".pbtxt"] : [".lp", ".mps"];
        if (!extensions.Contains(extension))
        {
            var endings = string.Join(" or ", extensions);
            throw new InputException($"the model {model} is written to a file that ends in {endings}");
        }
        if (options.Cuts is not null && model != MethodNames.Milp)
            throw new InputException("cuts are for the model milp");
    }

    private static CpModel CpSat(Problem problem, long lowest, long highest)
    {
        Refuse(CpSatMethod.TooLarge(problem, highest));
        return new NoOverlapModel(problem, lowest, highest).Model;
    }

    private static LinearModel Milp(Problem problem, long highest, SolveOptions options, Budget budget)
    {
        Refuse(MilpMethod.TooLarge(problem, highest));
        var families = options.Cuts ?? MilpMethod.UsualCuts;
        var root = CutLoop.Run(new CutContext(problem, budget), families, highest, budget);
        return MilpMethod.Build(problem, lowest: 0, root, form: cut => cut).Linear;
    }

    private static LinearModel Contiguous(Problem problem, long highest)
    {
        Refuse(ContiguousModel.TooLarge(problem, highest));
        return new ContiguousModel(problem, ContiguousModel.AllSlots(problem), 0, highest).Linear;
    }

    private static void Refuse(string? reason)
    {
        if (reason is not null)
            throw new InputException($"the model cannot be exported: {reason}");
    }

    private static byte[] Text(LinearModel model, string extension) =>
        Encoding.ASCII.GetBytes(extension == ".lp" ? ModelText.Lp(model) : ModelText.Mps(model));

    private static byte[] Proto(CpModel model, string extension)
    {
        if (extension == ".pb")
            return model.Model.ToByteArray();

        // Only the native library writes the text form, and only to a path.
        var folder = Directory.CreateTempSubdirectory("spp-");
        try
        {
            var path = Path.Combine(folder.FullName, "model.pbtxt");
            if (!model.ExportToFile(path))
                throw new InputException($"{folder.FullName}: cannot be written");
            return File.ReadAllBytes(path);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}

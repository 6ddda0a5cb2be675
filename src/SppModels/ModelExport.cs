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

/// <summary>The models of the instance as given, as files for other solvers. They hold no names or labels, only numbers.</summary>
internal static class ModelExport
{
    public static readonly string[] Models = ["milp", "cpsat", "contiguous"];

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
        if (!Models.Contains(options.Method))
            throw new InputException($"there is no model '{options.Method}'; choose from {string.Join(", ", Models)}");
        var isLinear = options.Method != "cpsat";
        if (isLinear ? extension is not (".lp" or ".mps") : extension is not (".pb" or ".pbtxt"))
            throw new InputException(
                $"the model {options.Method} is written to a file that ends in {(isLinear ? ".lp or .mps" : ".pb or .pbtxt")}"
            );
        if (options.Cuts is not null && options.Method != "milp")
            throw new InputException("cuts are for the model milp");
        var run = new Run(instance, options, reduce: false, null, Run.BudgetOf(options, token));
        var (problem, budget) = (run.Best.Problem, run.Budget);
        var highest = height ?? CutBound.WarmUp(run.Best, budget);
        var lowest = SimpleBounds.Tallest(problem).Bound;
        if (highest < lowest)
            throw new InputException("an item is taller than the height given");
        if (!isLinear)
        {
            Refuse(CpSatMethod.TooLarge(problem, highest));
            return Proto(new NoOverlapModel(problem, lowest, highest).Model, extension);
        }
        var linear = options.Method == "milp" ? Milp(problem, highest, options, budget) : Contiguous(problem, highest);
        return Encoding.ASCII.GetBytes(extension == ".lp" ? ModelText.Lp(linear) : ModelText.Mps(linear));
    }

    private static LinearModel Milp(Problem problem, long highest, SolveOptions options, Budget budget)
    {
        Refuse(MilpMethod.TooLarge(problem, highest));
        return MilpMethod
            .Build(
                problem,
                0,
                CutLoop.Run(new CutContext(problem, budget), options.Cuts ?? MilpMethod.UsualCuts, highest, budget),
                cut => cut
            )
            .Linear;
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

    private static byte[] Proto(CpModel model, string extension)
    {
        if (extension == ".pb")
            return model.Model.ToByteArray();

        // Only the native library writes the text form, and only to a path.
        var folder = Directory.CreateTempSubdirectory("spp-");
        try
        {
            var path = Path.Combine(folder.FullName, "model.pbtxt");
            return model.ExportToFile(path)
                ? File.ReadAllBytes(path)
                : throw new InputException($"{folder.FullName}: cannot be written");
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}

using SppModels.Cuts;
using SppModels.Lab;

namespace SppModels.Cli.Reports;

/// <summary>
/// The tables of <c>spp methods</c>. Names, defaults and texts all come from the library's own types.
/// </summary>
internal sealed class ChoiceTables
{
    public static readonly string[] Ids = ["methods", "parameters", "backends", "bounds", "cuts"];

    private readonly ApiDocumentation documentation = new(typeof(Instance).Assembly, typeof(StripSolver).Assembly);

    public Table[] All() =>
        [MethodsOf(Methods.All), ParametersOf(Methods.All), BackendsOf(Methods.All), Bounds(), Cuts()];

    /// <summary>What there is to choose for one method.</summary>
    public Table[] For(Methods.Entry method)
    {
        Table[] tables = [MethodsOf([method]), ParametersOf([method]), BackendsOf([method])];
        return method.TakesCuts ? [.. tables, Cuts()] : tables;
    }

    private Table MethodsOf(Methods.Entry[] methods)
    {
        var table = new Table("methods", "Methods, for --method", "method", "kind", "description");
        foreach (var method in methods)
        {
            var kind = method.IsExact ? "exact" : "heuristic";
            table.Rows.Add([method.Name, kind, documentation.OfName(typeof(MethodNames), method.Name)]);
        }
        return table;
    }

    private Table ParametersOf(Methods.Entry[] methods)
    {
        var table = new Table(
            "parameters",
            "Parameters, for --param NAME=VALUE",
            "method",
            "parameter",
            "default",
            "values",
            "description"
        );
        foreach (var method in methods)
        {
            if (method.Defaults?.Invoke() is not { } defaults)
                continue;
            foreach (var parameter in Parameter.AllOf(defaults.GetType()))
            {
                var usual = parameter.TextIn(defaults);
                var description = documentation.Of(parameter.Property);
                table.Rows.Add([method.Name, parameter.Name, usual, parameter.Values, description]);
            }
        }
        return table;
    }

    private Table BackendsOf(Methods.Entry[] methods)
    {
        var table = new Table("backends", "Back ends, for --backend", "backend", "description");
        foreach (var name in methods.SelectMany(method => method.Backends).Distinct())
            table.Rows.Add([name, documentation.OfName(typeof(BackendNames), name)]);
        return table;
    }

    private Table Bounds()
    {
        var table = new Table("bounds", "Bounds, for spp bound --method", "bound", "description");
        foreach (var bound in BoundMethods.All)
            table.Rows.Add([bound.Name, documentation.OfName(typeof(BoundNames), bound.Name)]);
        return table;
    }

    /// <summary>A group's name is that of its property.</summary>
    private Table Cuts()
    {
        var table = new Table("cuts", "Cut families and groups of them, for --cuts", "name", "description");
        var asDeclared = typeof(CutFamilies).GetProperties().OrderBy(property => property.MetadataToken);
        foreach (var property in asDeclared)
        {
            var name = property.GetValue(null) is ICutFamily family ? family.Name : property.Name.ToLowerInvariant();
            table.Rows.Add([name, documentation.Of(property)]);
        }
        return table;
    }
}

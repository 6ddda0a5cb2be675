using System.Reflection;
using SppModels.Cuts;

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

    private Table MethodsOf(Methods.Entry[] methods) =>
        Table.Of(
            "methods",
            "Methods, for --method",
            methods,
            [
                ("method", method => method.Name),
                ("kind", method => method.IsExact ? "exact" : "heuristic"),
                ("description", method => documentation.OfName(typeof(MethodNames), method.Name)),
            ]
        );

    private Table ParametersOf(Methods.Entry[] methods)
    {
        var rows =
            from method in methods
            let defaults = method.Defaults?.Invoke()
            where defaults is not null
            from parameter in Parameter.AllOf(defaults.GetType())
            select (method, parameter, defaults);
        return Table.Of(
            "parameters",
            "Parameters, for --param NAME=VALUE",
            rows,
            [
                ("method", row => row.method.Name),
                ("parameter", row => row.parameter.Name),
                ("default", row => row.parameter.TextIn(row.defaults)),
                ("values", row => row.parameter.Values),
                ("description", row => documentation.Of(row.parameter.Property)),
            ]
        );
    }

    private Table BackendsOf(Methods.Entry[] methods)
    {
        var names = methods.SelectMany(method => method.Backends).Distinct();
        return Described("backend", "Back ends, for --backend", names, typeof(BackendNames));
    }

    private Table Bounds()
    {
        var names = BoundMethods.All.Select(bound => bound.Name);
        return Described("bound", "Bounds, for spp bound --method", names, typeof(BoundNames));
    }

    private Table Described(string kind, string title, IEnumerable<string> names, Type constants) =>
        Table.Of(
            $"{kind}s",
            title,
            names,
            [(kind, name => name), ("description", name => documentation.OfName(constants, name))]
        );

    /// <summary>A group's name is that of its property.</summary>
    private Table Cuts()
    {
        var asDeclared = typeof(CutFamilies).GetProperties().OrderBy(property => property.MetadataToken);
        return Table.Of(
            "cuts",
            "Cut families and groups of them, for --cuts",
            asDeclared,
            [("name", NameOf), ("description", documentation.Of)]
        );

        static string NameOf(PropertyInfo property) =>
            property.GetValue(null) is ICutFamily family ? family.Name : property.Name.ToLowerInvariant();
    }
}

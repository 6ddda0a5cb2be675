using SppModels.Exact;
using SppModels.Heuristics;
using SppModels.Models;
using SppModels.Portfolio;
using SppModels.Search;

namespace SppModels;

/// <summary>The list of methods. Making one loads nothing of OR-Tools.</summary>
internal static class Methods
{
    public static readonly Entry[] All =
    [
        new("auto", IsExact: true, (_, _) => new AutoMethod()),
        new("milp", IsExact: true, (options, parameters) => Warmed(options, parameters, Milp(options))),
        new("cpsat", IsExact: true, (options, parameters) => Warmed(options, parameters, new CpSatMethod())),
        new("contiguous", IsExact: true, (options, parameters) => Warmed(options, parameters, Contiguous(options))),
        new("smp", IsExact: true, (_, parameters) => SmpMethod.Read(parameters)),
        new("skyline", IsExact: false, (_, _) => new SkylineSearch()),
        new("beam", IsExact: false, (_, _) => new BeamSearch()),
        new("idwalk", IsExact: false, (_, parameters) => new IdWalk(parameters)),
        new("cts", IsExact: false, (_, parameters) => new ConsistentTabuSearch(parameters)),
        new("pvs", IsExact: false, (_, parameters) => new ProgressAndVerify(parameters)),
        new("blf", IsExact: false, (_, parameters) => new BottomLeftFill(BottomLeftFill.ReadOrder(parameters))),
        new("bf", IsExact: false, (_, parameters) => BestFit.Read(parameters)),
        new("bld", IsExact: false, (_, parameters) => BottomLeftDecreasing.Read(parameters)),
        new("shelf", IsExact: false, (_, _) => new Shelf()),
    ];

    public static string[] Exact => Array.ConvertAll(Array.FindAll(All, entry => entry.IsExact), entry => entry.Name);

    public static IMethod CreateExact(SolveOptions options)
    {
        Find(options.Method, Array.FindAll(All, entry => entry.IsExact), "exact method");
        return Create(options);
    }

    /// <exception cref="InputException">A name is unknown, or an option is one that the method would ignore.</exception>
    public static IMethod Create(SolveOptions options)
    {
        var parameters = new Parameters(options.Parameters);
        var method = Find(options.Method, All, "method").Create(options, parameters);
        parameters.RejectUnknown(options.Method);
        if (method.Name != "milp" && options.Cuts is not null)
            throw new InputException($"cuts are for the method milp, not {method.Name}");
        if (method.Name is not ("milp" or "contiguous") && options.Backend is not null)
            throw new InputException($"a back end is for the methods milp and contiguous, not {method.Name}");
        if (method is not WarmStarted && options.WarmStart is not null)
            throw new InputException($"{method.Name} takes no warm start");
        return method;
    }

    private static Entry Find(string name, Entry[] among, string kind) =>
        Array.Find(among, entry => entry.Name == name)
        ?? throw new InputException($"there is no {kind} '{name}'; choose from {string.Join(", ", among.Select(entry => entry.Name))}");

    private static WarmStarted Warmed(SolveOptions options, Parameters parameters, IMethod exact) =>
        new(Find(options.WarmStart ?? "skyline", Array.FindAll(All, entry => !entry.IsExact), "warm start").Create(options, parameters), exact);

    private static ContiguousMethod Contiguous(SolveOptions options) => options.Backend is null or "sat" or "scip"
        ? new ContiguousMethod(options.Backend == "scip" ? new AutoMethod() : null)
        : throw new InputException($"contiguous has no back end '{options.Backend}'; choose from sat, scip");

    private static MilpMethod Milp(SolveOptions options)
    {
        var backend = options.Backend ?? MilpMethod.Backends[0];
        if (!MilpMethod.Backends.Contains(backend))
            throw new InputException($"there is no back end '{backend}'; choose from {string.Join(", ", MilpMethod.Backends)}");
        if (backend == "cbc" && options.WorkLimit is not null)
            throw new InputException("cbc cannot be held to a work limit");
        return new MilpMethod(options.Cuts ?? MilpMethod.UsualCuts, backend, new AutoMethod());
    }

    public sealed record Entry(string Name, bool IsExact, Func<SolveOptions, Parameters, IMethod> Create);
}

using SppModels;
using SppModels.Cuts;
using SppModels.Formats;
using SppModels.Models;

// Pallets on a lorry whose door is at the top. Each leaves at one of three stops.
(int Width, int Length, int Stop)[] load =
[
    (7, 4, 1),
    (3, 9, 1),
    (6, 6, 2),
    (4, 3, 2),
    (5, 8, 3),
    (8, 3, 3),
    (5, 5, 2),
];
var pallets = load.Select(pallet => new Item(pallet.Width, pallet.Length, Label: $"stop {pallet.Stop}"));
var instance = new Instance(width: 12, pallets, name: "Unloading order");

// One of four relations keeps two pallets apart. Forbid the one that puts the later pallet above the earlier.
using var model = new MilpModel(instance);
foreach (var (early, leaving) in load.Index())
{
    foreach (var (late, staying) in load.Index())
    {
        if (leaving.Stop < staying.Stop)
            model.Solver.Add(model.Below(early, late) == 0);
    }
}

var result = model.Solve(new SolveOptions { Cuts = CutFamilies.Eastman, TimeLimit = TimeSpan.FromSeconds(30) });
Console.WriteLine(result);
Console.WriteLine($"In any order: height {StripSolver.Solve(instance).Height}");
ResultFile.Write("unloading-order.svg", result);

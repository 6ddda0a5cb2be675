using Google.OrTools.Sat;
using SppModels;
using SppModels.Formats;
using SppModels.Models;

const int Width = 14;
const int Lid = 8;
int[] widths = [6, 8, 5, 9, 4, 3, 7, 5];
int[] heights = [5, 3, 8, 4, 4, 5, 2, 3];
int[] values = [34, 29, 37, 41, 20, 13, 18, 12];
var items = values.Select((value, i) => new Item(widths[i], heights[i], Label: $"worth {value}"));

// A model packs every copy. So a blocked area closes the box, and the copies that are left out lie above it.
var instance = new Instance(Width, items, name: "Best subset").WithBlocked(new BlockedArea(0, Lid, Width, 1));
var model = new CpSatModel(instance);
var chosen = values.Select((_, i) => model.Sat.NewBoolVar($"chosen{i}")).ToArray();
foreach (var (copy, isChosen) in model.Copies.Zip(chosen))
{
    model.Sat.Add(copy.Top <= Lid).OnlyEnforceIf(isChosen);
    model.Sat.Add(copy.Y > Lid).OnlyEnforceIf(isChosen.Not());
}

// The area of the box is implied, and gives the search its bound.
var areas = widths.Zip(heights, (width, height) => width * height);
model.Sat.Add(LinearExpr.WeightedSum(chosen, areas) <= Width * Lid);
var worth = LinearExpr.WeightedSum(chosen, values);
model.Sat.Maximize(worth);
var best = model.Solve();
Console.WriteLine($"{best.Status}: worth {best.Objective}, and no subset is worth over {best.ObjectiveBound}");
Console.WriteLine($"Chosen: {string.Join(", ", values.Where((_, i) => best.BooleanValue(chosen[i])))}");

// A model can be changed and solved again: keep that worth, and stack the rest tidily for the picture.
model.Sat.Add(worth == best.Value(worth));
model.Sat.Minimize(model.Height);
ResultFile.Write("best-subset.svg", model.Solve(new SolveOptions { Start = best.Packing }));

using SppModels;
using SppModels.Formats;
using SppModels.Models;

// Tasks on a device with 10 columns. The width is the columns that a task needs, and the height is its time.
Item[] tasks =
[
    new(4, 2, Label: "read"),
    new(6, 3, Label: "decode"),
    new(3, 5, Label: "filter"),
    new(5, 4, Label: "scale"),
    new(7, 2, Label: "merge"),
    new(4, 6, Label: "index"),
    new(3, 3, Label: "write"),
    new(2, 7, Label: "log"),
];
(int First, int Then)[] precedences = [(0, 1), (1, 2), (1, 3), (2, 4), (3, 4), (4, 6)];
var instance = new Instance(width: 10, tasks, name: "Precedence");

var model = new CpSatModel(instance);
foreach (var (first, then) in precedences)
    model.Sat.Add(model.Copies[first].Top <= model.Copies[then].Y);

var result = model.Solve(new SolveOptions { TimeLimit = TimeSpan.FromSeconds(30) });
Console.WriteLine(result);
Console.WriteLine($"Without the precedences: height {StripSolver.Solve(instance).Height}");
ResultFile.Write("precedence.svg", result);

using SppModels.Cuts;
using SppModels.Problems;

namespace SppModels.Tests.Library;

public sealed class BoxTests
{
    [Fact]
    public void A_claim_about_a_box_that_fits_does_not_end_the_proof()
    {
        Item[] items = [new(11, 3), new(6, 3), new(9, 9), new(9, 12), new(8, 5)];
        var options = Samples.With("milp", work: 20) with { Cuts = CutFamilies.All, WarmStart = "shelf" };
        StripSolver.SmallestBoxes(items, options).IsOptimal.ShouldBeTrue();
    }

    [Theory]
    [InlineData(false, "smp")]
    [InlineData(true, "auto")]
    public void The_boxes_are_all_those_of_least_area(bool rotate, string method) =>
        Samples
            .Small(rotate, mostRows: 3)
            .ForAll(60, instance =>
            {
                var result = StripSolver.SmallestBoxes(instance.Items, new SolveOptions { Method = method });
                var area = result.Boxes[0].Instance.Width * result.Boxes[0].Height;
                var expected = BoxesByBruteForce(instance, area, result.IsSymmetric);
                result.IsOptimal.ShouldBeTrue();
                result.Boxes.Select(box => (box.Instance.Width, box.Height)).ShouldBe(expected);
            });

    [Theory]
    [InlineData(3, 0)]
    [InlineData(1, 4)]
    public void With_a_kerf_or_a_margin_the_area_is_the_users(int kerf, int margin)
    {
        string[] cutting = ["--kerf", $"{kerf}", "--margin", $"{margin}"];
        foreach (var (width, height, copies) in new[] { (101, 100, 18), (100, 101, 18), (7, 5, 12), (3, 4, 7) })
        {
            // Equal items that cannot rotate pack best as a grid.
            var grids = Enumerable
                .Range(1, copies)
                .Select(across => (W: Extent(width, across), H: Extent(height, (copies + across - 1) / across)))
                .ToList();
            var leastArea = grids.Min(grid => grid.W * grid.H);

            var cutList = $"width,height,qty\n{width},{height},{copies}\n";
            var answer = Workspace.SppWithInput(cutList, ["box", "-", .. cutting, "--json"]);
            answer.Text("status").ShouldBe("optimal");
            var boxes = answer.Json.GetProperty("boxes").EnumerateArray();
            boxes
                .Select(box => (box.GetProperty("width").GetInt32(), box.GetProperty("height").GetInt32()))
                .ShouldBe(grids.Where(grid => grid.W * grid.H == leastArea));
        }

        int Extent(int side, int count) => (count * (side + kerf)) - kerf + (2 * margin);
    }

    [Fact]
    public void With_no_time_there_is_a_box_and_no_claim()
    {
        var result = StripSolver.SmallestBoxes(
            Enumerable.Range(1, 25).Select(i => new Item(i, i)),
            new SolveOptions { TimeLimit = TimeSpan.Zero }
        );
        (result.IsOptimal, result.IsSymmetric, result.Boxes.Count).ShouldBe((false, true, 1));
    }

    /// <summary>The boxes of this area that hold the items. It also checks that no smaller box does.</summary>
    private static List<(long, long)> BoxesByBruteForce(Instance instance, long area, bool lyingOnly)
    {
        var boxes = new List<(long, long)>();
        var narrowest = instance.Items.Max(item => item.CanRotate ? Math.Min(item.Width, item.Height) : item.Width);
        for (var width = narrowest; width <= area; width++)
        {
            var problem = Problem.From(new Instance(width, instance.Items));
            BruteForce.Fits(problem, (int)((area - 1) / width)).ShouldBeFalse();
            var isLeftOut = lyingOnly && width * width < area;
            if (area % width == 0 && !isLeftOut && BruteForce.Fits(problem, (int)(area / width)))
                boxes.Add((width, area / width));
        }
        return boxes;
    }
}

using SppModels.Problems;

namespace SppModels.Tests.Library;

public sealed class BoxTests
{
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
                var expected = new List<(long, long)>();
                for (
                    var width = instance.Items.Max(item =>
                        item.CanRotate ? Math.Min(item.Width, item.Height) : item.Width
                    );
                    width <= area;
                    width++
                )
                {
                    var problem = Problem.From(new Instance(width, instance.Items));
                    BruteForce.Fits(problem, (int)((area - 1) / width)).ShouldBeFalse();
                    if (
                        area % width == 0
                        && BruteForce.Fits(problem, (int)(area / width))
                        && !(result.IsSymmetric && width * width < area)
                    )
                        expected.Add((width, area / width));
                }
                result.IsOptimal.ShouldBeTrue();
                result.Boxes.Select(box => (box.Instance.Width, box.Height)).ShouldBe(expected);
            });

    [Theory]
    [InlineData(3, 0)]
    [InlineData(1, 4)]
    public void With_a_kerf_or_a_margin_the_area_is_the_users(int kerf, int margin)
    {
        foreach (var (w, h, copies) in new[] { (101, 100, 18), (100, 101, 18), (7, 5, 12), (3, 4, 7) })
        {
            // Equal items that cannot turn pack best as a grid.
            var grids = Enumerable
                .Range(1, copies)
                .Select(across => (W: Extent(w, across), H: Extent(h, (copies + across - 1) / across)))
                .ToList();
            var answer = Workspace.SppWithInput(
                $"width,height,qty\n{w},{h},{copies}\n",
                "box",
                "-",
                "--kerf",
                $"{kerf}",
                "--margin",
                $"{margin}",
                "--json"
            );
            answer.Text("status").ShouldBe("optimal");
            answer
                .Json.GetProperty("boxes")
                .EnumerateArray()
                .Select(box => (box.GetProperty("width").GetInt32(), box.GetProperty("height").GetInt32()))
                .ShouldBe(grids.Where(grid => grid.W * grid.H == grids.Min(other => other.W * other.H)));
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
}

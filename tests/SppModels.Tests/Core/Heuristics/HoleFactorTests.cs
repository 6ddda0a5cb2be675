using SppModels.Decoders;
using SppModels.Geometry;
using SppModels.Heuristics;
using SppModels.Primitives;
using SppModels.Problems;

namespace SppModels.Tests.Core.Heuristics;

public sealed class HoleFactorTests
{
    [Fact]
    public void The_local_update_its_memory_and_its_bound_agree_with_holes_found_from_scratch() =>
        Samples
            .Medium(rotate: false)
            .ForAll(30, instance =>
            {
                var problem = Problem.From(instance);
                var shelves = Shelves.Pack(problem);
                var height = shelves.Height(problem);
                var board = new Board(problem);
                board.Load(shelves, height);
                var factor = new HoleFactor(board, problem.Width);
                var rng = new Rng(1);
                for (var move = 0; move < 200; move++)
                {
                    var copy = rng.Next(problem.Count);
                    if (board.Holds(copy))
                        board.Lift(copy);
                    var hole = board.Holes.All[rng.Next(board.Holes.All.Length)];
                    var target = board.RectOf(copy, hole.Left, hole.Bottom, rotated: false);
                    if (target.Right <= problem.Width && target.Top <= height)
                        CheckAndMove(factor, board, copy, target, problem, height);
                }
            });

    [Fact]
    public void A_copy_that_a_new_height_cuts_off_has_left_the_strip()
    {
        var problem = new Problem(4, [4, 4], [2, 1]);
        var partial = new PartialPacking(problem, new Rng(1), leastTenure: 2, mostTenure: 2);
        partial.Reset(new Layout([0, 0], [0, 2], [false, false]), height: 2);
        partial.Departures.ShouldBe([0, 1]);
    }

    private static void CheckAndMove(
        HoleFactor factor,
        Board board,
        int copy,
        Rect target,
        Problem problem,
        long height
    )
    {
        var overlapped = new int[problem.Count];
        var freed = overlapped[..board.Overlapping(target, overlapped)];
        var holes = new MaximalHoles();
        holes.Reset(problem.Width, height);
        holes.Add(target);
        foreach (var other in Enumerable.Range(0, problem.Count).Except(freed).Where(board.Holds))
            holes.Add(board.Rects[other]);
        var all = holes.All.ToArray();
        var density = all.Sum(hole => (double)(problem.Width - hole.Left) * (height - hole.Bottom));
        var expected = all.Length == 0 ? 1 : density / all.Max(hole => hole.Area);

        // The limit is as tight as it can be, and the second call finds the first in the memory.
        factor.Survey(height);
        factor.After(freed, target, limit: expected * (1 + 1e-9)).ShouldBe(expected, 1e-9);
        factor.After(freed, target, limit: double.PositiveInfinity).ShouldBe(expected, 1e-9);

        foreach (var other in freed)
            board.Lift(other);
        board.Place(copy, target.Left, target.Bottom, rotated: false);
    }
}

using System.Numerics;
using CsCheck;
using SppModels.Decoders;
using SppModels.Problems;

namespace SppModels.Tests.Core.Decoders;

/// <summary>The decoders' bit tricks, each against its plain form.</summary>
public sealed class DecoderArithmeticTests
{
    [Fact]
    public void The_children_of_a_tree_node_are_siblings_and_lead_back_to_it()
    {
        for (var node = TreeNode.Root; node < 100; node++)
        {
            var left = TreeNode.LeftChild(node);
            var right = TreeNode.RightChild(node);
            (TreeNode.Parent(left), TreeNode.Parent(right)).ShouldBe((node, node));
            (TreeNode.Sibling(left), TreeNode.Sibling(right)).ShouldBe((right, left));
            (TreeNode.IsRightChild(left), TreeNode.IsRightChild(right)).ShouldBe((false, true));
        }
    }

    [Fact]
    public void Only_a_copy_that_may_turn_has_a_second_shape()
    {
        var problem = new Problem(10, [4, 5, 6], [1, 2, 3], [false, true, false]);
        var shapes = CopyShape.AllOf(problem);
        var described = shapes.Select(shape => (shape.Copy, shape.IsRotated, shape.WidthIn(problem)));
        described.ShouldBe([(0, false, 4), (1, false, 5), (1, true, 2), (2, false, 6)]);
        (shapes[1].Twin, shapes[2].Twin).ShouldBe((shapes[2], shapes[1]));
    }

    [Fact]
    public void Folding_a_vector_gives_its_greatest_lane() =>
        Gen.Int[0, short.MaxValue]
            .Array[Vector<short>.Count]
            .ForAll(200, keys =>
            {
                var shortKeys = Array.ConvertAll(keys, key => (short)key);
                GapScorer<short>.Greatest(new Vector<short>(shortKeys)).ShouldBe(keys.Max());
                GapScorer<int>.Greatest(new Vector<int>(keys)).ShouldBe(keys[..Vector<int>.Count].Max());
            });
}

using System.IO.Compression;
using System.Text;
using static SppModels.Tests.Proofs;

namespace SppModels.Tests.Core.Checking;

/// <summary>Each check, on the manual's example and on other proofs that are written out.</summary>
public sealed class ProofCheckerTests
{
    private static readonly Instance Two = Samples.Of(5, (4, 2), (3, 3));

    private static string Example
    {
        get
        {
            var page = File.ReadAllText(Path.Combine(Workspace.Repository, "docs", "proofs.md"));
            return page.Split("```text\n")
                .Last(block => block.StartsWith("spp-proof 1\n", StringComparison.Ordinal))
                .Split("```")[0];
        }
    }

    [Fact]
    public void The_manuals_example_proves_its_bound_as_text_and_compressed()
    {
        Check(Two, Example).ShouldBe(5);
        Check(Two, Example.Replace("spp-proof 1", "spp-proof 01")).ShouldBe(5);
        Check(Two, Example.Replace("\n", "\r\n")).ShouldBe(5);
        ProofChecker.Check(Two, new MemoryStream(Compressed(Example))).ShouldBe(5);
    }

    [Theory]
    [InlineData("spp-proof 1", "proof 1", "expected 'spp-proof'")]
    [InlineData("spp-proof 1", "spp-proof 3", "version")]
    [InlineData("strip 5", "strip 4", "line 2, in its head: it is for a strip of another width")]
    [InlineData("strip 5", "strip 1000000001", "the width must be")]
    [InlineData("height 4", "height 5", "at step 2: rule 'n'")]
    [InlineData("height 4", "height -4", "the height must be")]
    [InlineData("height 4", "height 1000000000000001", "the height must be")]
    [InlineData("height 4", "height 000000000000000000004", "no word")]
    [InlineData("height 4", "height ４", "no word")]
    [InlineData("grid 1 1", "grid 0 1", "the grid must be")]
    [InlineData("grid 1 1", "grid 1 0", "the grid must be")]
    [InlineData("grid 1 1", "grid 1 3", "shorter than the grid")]
    [InlineData("grid 1 1", "grid 4 1", "shorter than the grid")]
    [InlineData("sweep up", "sweep down", "expected 'up' or 'right'")]
    [InlineData("item 4 2", "part 4 2", "expected 'item'")]
    [InlineData("item 4 2", "item 4 3", "does not have these copies")]
    [InlineData("tree", "item 4 2 fixed 0 0 tree", "a count must be")]
    [InlineData("4 2 fixed 1", "4 2 fixed 2", "does not have these copies")]
    [InlineData("4 2 fixed 1 0", "4 2 turns 1 0 0", "does not have these copies")]
    [InlineData("tree", "item 4 2 fixed 1 0 tree", "does not have these copies")]
    [InlineData("item 4 2 fixed 1 0", "", "copies that are not listed")]
    [InlineData("item 4 2 fixed 1 0", "omit 4 2 fixed 1", "rule 'n'")]
    [InlineData("4 2 fixed 1 0", "4 2 fixed 1 4398046511105", "a weight must be")]
    [InlineData("o n o a", "a", "line 10, at step 1: rule 'a'")]
    [InlineData("o n o a", "w", "rule 'w'")]
    [InlineData("o n o a", "h", "rule 'h'")]
    [InlineData("o n o a", "o n o 0", "rule '0'")]
    [InlineData("o n o a", "o n k a", "cannot be kept")]
    [InlineData("o n o a", "o n o x", "no step")]
    [InlineData("o n o a", "o n >", "no step")]
    [InlineData("o n o a", "o < o a", "no step")]
    [InlineData("o n o a", "o n o a a", "expected 'end'")]
    [InlineData("o n o a", "y1 x", "copies to stack must be")]
    [InlineData("o n o a", "o y0 x", "copies to stack must be")]
    [InlineData("o n o a", "o y1 x a", "rule 'x'")]
    [InlineData("o n o a", "o y1 oo a", "can be stacked")]
    [InlineData("o n o a", "o y1 a", "no step of a stacking")]
    [InlineData("end", "end end", "text after the end")]
    public void An_altered_proof_fails_and_says_where(string right, string wrong, string cause) =>
        Fault(Two, Example.Replace(right, wrong)).ShouldContain(cause, Case.Sensitive);

    [Fact]
    public void Every_proof_that_is_cut_short_fails()
    {
        for (var length = 0; length < Example.Length; length++)
            Fault(Two, Example[..length]).ShouldContain("ends early");
        var damaged = Compressed(Example);
        damaged[^5] ^= 1;
        Should.Throw<InputException>(() => ProofChecker.Check(Two, new MemoryStream(damaged)));
    }

    [Fact]
    public void Gzip_data_may_follow_gzip_data_and_nothing_else_may()
    {
        byte[] twoMembers = [.. Compressed(Example[..20]), .. Compressed(Example[20..])];
        ProofChecker.Check(Two, new MemoryStream(twoMembers)).ShouldBe(5);
        foreach (var after in new[] { "x", "\0\0\0", new string('x', 100_000) })
        {
            using var longer = new MemoryStream([.. twoMembers, .. Encoding.ASCII.GetBytes(after)]);
            Should.Throw<InputException>(() => ProofChecker.Check(Two, longer)).Message.ShouldContain("bytes after");
        }
    }

    [Fact]
    public void A_packing_is_no_leaf() =>
        Fault(Samples.Of(2, (1, 1)), Written(2, 1, "item 1 1 fixed 1 0", "oo")).ShouldContain("all copies are placed");

    [Fact]
    public void A_copy_that_may_turn_cannot_be_listed_as_fixed()
    {
        var turning = new Instance(5, [new Item(1, 4, CanRotate: true)]);
        Fault(turning, Written(5, 3, "item 1 4 fixed 1 0", "n")).ShouldContain("does not have");
        Fault(turning, Written(5, 3, "item 4 1 turns 1 0 0", "n")).ShouldContain("rule 'n'");
        Check(new Instance(3, turning.Items), Written(3, 3, "item 1 4 fixed 1 0", "n")).ShouldBe(4);
    }

    [Fact]
    public void Totals_beyond_64_bits_are_exact()
    {
        const long Side = 1_000_000_000;
        var largest = new Instance(Side, [new Item(Side, Side, 1_000_000)]);
        var items = $"item {Side} {Side} fixed 1000000 {1L << 42}";
        foreach (var rule in "awh")
        {
            Check(largest, Written(Side, (Side * 1_000_000) - 1, items, $"{rule}")).ShouldBe(Side * 1_000_000);
            Fault(largest, Written(Side, Side * 1_000_000, items, $"{rule}")).ShouldContain("does not close");
        }
    }

    [Theory]
    [InlineData(40, 100)]
    [InlineData(2000, 5000)]
    public void Sums_of_large_sizes_are_not_too_small(int side, int width)
    {
        // The two copies fill the strip's width, with a sum that crosses a word of bits or is beyond the table.
        var pair = Samples.Of(width, (side, 1), (width - side, 1));
        var items = $"item {side} 1 fixed 1 0 item {width - side} 1 fixed 1 0";
        Fault(pair, Written(width, 1, items, "A")).ShouldContain("rule 'A'");
    }

    [Fact]
    public void The_limits_hold()
    {
        Fault(Two, Example.Replace("tree", "tree" + new string(' ', 1000))).ShouldContain("too many blanks");
        var many = new Instance(1, [new Item(1, 1, 129)]);
        Fault(many, Written(1, 128, "item 1 1 fixed 129 0", "oa")).ShouldContain("128 copies");

        // Powers of two make every load a sum of its own.
        var sizes = Enumerable.Range(0, 22).Select(bit => 1L << bit).ToList();
        var powers = new Instance(1 << 22, sizes.Select(size => new Item(size, 1)));
        var items = string.Join(' ', sizes.Select(size => $"item {size} 1 fixed 1 {size}"));
        Fault(powers, Written(1 << 22, 1, items, "w")).ShouldContain("knapsack is over the limit");
        var ones = new Instance(15_000, [new Item(1, 1, 15_000)]);
        Fault(ones, Written(15_000, 1, "item 1 1 fixed 15000 1", "w")).ShouldContain("knapsack is over the limit");
    }

    [Fact]
    public void A_check_can_be_cancelled_and_refuses_blocked_areas()
    {
        using var text = new MemoryStream(Encoding.ASCII.GetBytes(Example));
        Should.Throw<OperationCanceledException>(() => ProofChecker.Check(Two, text, new CancellationToken(true)));
        Fault(Two.WithBlocked(new BlockedArea(0, 0, 1, 1)), Example).ShouldContain("blocked areas");
    }

    private static string Written(long width, long height, string items, string steps) =>
        $"spp-proof 1 strip {width} height {height} grid 1 1 sweep up half area {items} tree {steps} end\n";

    private static string Fault(Instance instance, string proof) =>
        Should.Throw<InputException>(() => Check(instance, proof)).Message;

    private static byte[] Compressed(string text)
    {
        using var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionMode.Compress))
            gzip.Write(Encoding.ASCII.GetBytes(text));
        return bytes.ToArray();
    }
}

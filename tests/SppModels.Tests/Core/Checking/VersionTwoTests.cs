using System.Globalization;
using System.Text;
using SppModels.Checking;
using SppModels.Problems;
using SppModels.Proving;
using static SppModels.Tests.Proofs;

namespace SppModels.Tests.Core.Checking;

/// <summary>Each check of version 2, on proofs that are written out. A bar stands between two parts.</summary>
public sealed class VersionTwoTests
{
    private const string Both = "item 1 4 2 0 item 1 3 3 0 ";
    private const string Narrowed = "item 1 4 2 1 item 1 3 3 1 scale x 1 item 1 1 2 0 item 1 1 3 0 ";

    /// <summary>Its optimum is 5.</summary>
    private static readonly Instance Two = Samples.Of(5, (4, 2), (3, 3));

    /// <summary>It fills 3 × 1 only with the short copy at one end.</summary>
    private static readonly Instance Pair = Samples.Of(3, (1, 1), (2, 1));

    [Fact]
    public void The_manuals_example_proves_its_bound()
    {
        var page = File.ReadAllText(Path.Combine(Workspace.Repository, "docs", "proofs.md"));
        var example = page.Split("```text\n")[^1].Split("```")[0];
        Check(Two, example).ShouldBe(5);
        for (var length = 0; length < example.Length; length++)
            TryCheck(Two, example[..length]).ShouldBeNull();
        Fault(Two, example.Replace("copies 3 3 fixed 1\n", "")).ShouldContain("not listed");
        Fault(Two, example.Replace("part 1 2", "part 1 20")).ShouldContain("part 1 is cut short");
    }

    [Theory]
    [InlineData(Both + "sweep up half area", "onoa")]
    [InlineData(Both + "sweep up half area", "o<oa|on>|on> on>")]
    [InlineData(Both + "sweep up half area", "o<o>|on>|o<oa|ono>")]
    [InlineData(Narrowed + "cut x 1 item 1 1 3 0 sweep up half area", "n")]
    [InlineData(Both + "intervals right", "x")]
    [InlineData(Both + "intervals right", "l0 0 x> l0 0 <x")]
    [InlineData(Both + "starts right p1 2 1 0 x", null)]
    [InlineData(Both + "starts up w4 1 1 x", null)]
    public void These_hold(string body, string? parts) => Check(Two, Written(Two, 4, body, parts)).ShouldBe(5);

    [Theory]
    [InlineData("item 2 4 2 0 sweep up half area", "a", "does not have these copies")]
    [InlineData(Both + "item 1 3 3 0 sweep up half area", "a", "does not have these copies")]
    [InlineData("item 1 4 6 0 sweep up half area", "n", "does not have these copies")]
    [InlineData("item 1 4 2 2 item 1 3 3 2 scale x 1 item 1 2 2 0 sweep up half area", "n", "no longer do so")]
    [InlineData(
        "item 1 4 2 1 item 1 3 3 1 scale y 1 item 1 4 1 0 item 1 3 1 0 intervals right",
        "x",
        "no longer do so"
    )]
    [InlineData("item 1 4 2 0 item 1 3 3 0 scale x 0 item 1 9 9 0 sweep up half area", "n", "does not have")]
    [InlineData(Both + "cut y 1 item 1 3 3 0 sweep up half area", "n", "do not span")]
    [InlineData(Narrowed + "cut x 1 item 1 1 2 0 item 1 1 3 0 sweep up half area", "a", "does not have")]
    [InlineData(Both + "pack up", "x", "no reduction and no argument")]
    [InlineData(Both + "sweep up half area", "<", "must open the root")]
    [InlineData(Both + "sweep up half area", "o>", "none goes on from the path 0, where part 1 stops")]
    [InlineData(Both + "sweep up half area", "o<<", "none goes on from the root")]
    [InlineData(Both + "sweep up half area", "o>|o<<", "a part is missing")]
    [InlineData(Both + "sweep up half area", "o>|oa", "of part 2, at step 2")]
    [InlineData(Both + "intervals up", "x", "rule 'x'")]
    [InlineData(Both + "intervals up", "o0 0 xx", "no step")]
    [InlineData(Both + "intervals up", "f0 xx", "rule 'x'")]
    [InlineData(Both + "intervals up", "l0 5 xx", "rule 'x'")]
    [InlineData(Both + "intervals up", "g0 5 x> l0 5 <x", "a part is missing")]
    [InlineData(Both + "intervals up", "y0 2 0 0 2 1 0 2 x", "not compulsory")]
    [InlineData(Both + "intervals up", "y0 2 0 1 3 1 2 3 x", "not compulsory")]
    [InlineData(Both + "intervals up", "y0 2 1 2 3 1 2 3 x", "stacked twice")]
    [InlineData(Both + "intervals up", "y0 1 1 2 3 x", "rule 'x'")]
    [InlineData(Both + "intervals up", "f0 f0 xx", "rule 'x'")]
    [InlineData(Both + "intervals up", "g0 5 y0 2 0 0 2 1 0 2 x", "not compulsory")]
    [InlineData(Both + "starts up x", null, "rule 'x'")]
    [InlineData(Both + "starts up o0 0 0 0 xx", null, "no step")]
    [InlineData(Both + "starts right p1 2 1 0 x", null, "rule 'x'")]
    [InlineData(Both + "starts up w5 1 1 x", null, "rule 'x'")]
    [InlineData(Both + "starts up l0 0 3 0 xx", null, "rule 'x'")]
    [InlineData(Both + "starts up m0 m1 w5 1 0 x", null, "needs a symmetric node")]
    [InlineData(Both + "starts up g0 0 0 0 m1 xx", null, "needs a symmetric node")]
    [InlineData(Both + "blocks any 0", null, "rule on cuts")]
    [InlineData(Both + "levels count", null, "rule on cuts")]
    public void These_fail_for_the_box_that_fits(string body, string? parts, string cause) =>
        Fault(Two, Written(Two, 5, body, parts)).ShouldContain(cause);

    [Theory]
    [InlineData(0, "blocks any 0", "not listed")]
    [InlineData(0, "blocks any 1 s0 1", "has all the copies")]
    [InlineData(0, "blocks any 1 r0 1", "cannot be joined")]
    [InlineData(0, "blocks any 1 s0 0", "cannot be joined")]
    [InlineData(0, "blocks any 1 t0 1", "no step")]
    [InlineData(0, "blocks 3 0", "rule on cuts")]
    [InlineData(3, "blocks 2 0", "rule on cuts")]
    [InlineData(3, "levels count", "rule on cuts")]
    [InlineData(2, "blocks 4 0", "expected 'any'")]
    [InlineData(2, "blocks 2 0", "not listed")]
    [InlineData(2, "levels count", "levels may fit")]
    [InlineData(2, "levels weight", "levels may fit")]
    public void So_do_these_under_a_rule_on_cuts(int stages, string argument, string cause) =>
        Fault(Two.InStages(stages), Written(Two, 5, Both + argument)).ShouldContain(cause);

    /// <summary>
    /// Each list lacks one join, and has a block of the same copies that is higher, of a higher grade, or wider.
    /// </summary>
    [Theory]
    [InlineData(5, 7, 3, "item 5 2 3 0 blocks 3 1 s0 0")]
    [InlineData(4, 7, 3, "item 3 3 2 0 item 1 2 2 0 item 1 1 2 0 blocks 3 6 s0 0 r2 1 r2 0 s0 1 s4 0 r3 2")]
    [InlineData(3, 5, 0, "item 7 1 2 0 blocks any 2 r0 0 r1 0")]
    public void A_block_replaces_only_a_join_whose_place_it_can_take(int width, int height, int stages, string body)
    {
        var lines = body.Split(' ').TakeWhile(word => word != "blocks").Chunk(5);
        var items = lines.Select(line => new Item(Number(line[2]), Number(line[3]), Number(line[1])));
        var instance = new Instance(width, items).InStages(stages);
        Fault(instance, Written(instance, height, body)).ShouldContain("not listed");

        static int Number(string word) => int.Parse(word, CultureInfo.InvariantCulture);
    }

    [Fact]
    public void Far_from_both_ends_every_start_is_normal() =>
        Fault(Two, Written(Two, 100_000, Both + "intervals up", "g0 20000 x>")).ShouldContain("rule 'x'");

    [Fact]
    public void A_list_of_no_copies_refutes_nothing()
    {
        foreach (var argument in new[] { "blocks any 0", "levels weight", "levels count", "starts up x" })
            TryCheck(Two.InStages(2), Written(Two, 5, argument)).ShouldBeNull();
        TryCheck(Two, Written(Two, 5, "intervals up", "x")).ShouldBeNull();
    }

    [Fact]
    public void A_cut_takes_no_more_lines_than_there_are() =>
        Fault(Two, Written(Two, 4, Narrowed + "cut x 2 sweep up half area", "a")).ShouldContain("so many lines");

    [Fact]
    public void A_form_that_a_copy_need_not_take_cannot_be_stacked()
    {
        var turning = new Instance(3, [new Item(3, 1, CanRotate: true), new Item(3, 2)]);
        var proof = Written(turning, 3, "either 1 3 1 0 1 3 0 item 1 3 2 0 intervals up", "y0 2 1 1 2 2 1 2 x");
        Fault(turning, proof).ShouldContain("not compulsory");
    }

    [Fact]
    public void Only_a_single_copy_can_be_kept_in_the_first_half()
    {
        var equal = new Instance(2, [new Item(1, 1, 2)]);
        Fault(equal, Written(equal, 1, "item 2 1 1 0 starts right m0 p1 0 1 0 x")).ShouldContain("a single copy");
    }

    /// <summary>Once the short copy is in the first half, no later branch may lean on a mirror image.</summary>
    [Fact]
    public void A_node_that_is_not_symmetric_gets_no_mirrored_condition()
    {
        const string Start = "item 1 1 1 0 item 1 2 1 0 starts right ";
        Fault(Pair, Written(Pair, 1, Start + "m0 g0 2 2 0 x x")).ShouldContain("rule 'x'");
        Fault(Pair, Written(Pair, 1, Start + "m0 g1 0 0 0 p1 0 1 0 x x")).ShouldContain("rule 'x'");
    }

    [Fact]
    public void A_part_that_is_not_there_is_named()
    {
        var whole = Written(Two, 4, Both + "sweep up half area", "on>|on>|o<oa");
        Fault(Two, whole.Replace("part 2 4\non>\n", "")).ShouldContain("part 2 of 3 is missing");
        Fault(Two, whole.Replace("part 3 5\no<oa\n", "")).ShouldContain("part 3 of 3 is missing");
    }

    [Fact]
    public void The_limits_hold()
    {
        var many = new Instance(1, [new Item(1, 1, 400)]);
        var kinds = string.Concat(Enumerable.Repeat("item 1 1 1 0 ", 301));
        Fault(many, Written(many, 3, "item 65 1 1 0 intervals right", "x")).ShouldContain("64 copies");
        Fault(many, Written(many, 3, kinds + "starts right p1 0 1 0 x")).ShouldContain("300 kinds");
        Fault(many.InStages(2), Written(many, 3, kinds + "blocks 2 0")).ShouldContain("too many kinds");
        Fault(many, Written(many, 16_385, "starts up x")).ShouldContain("16,384 lines");
        Fault(many, Written(many, 1_000_000_001, "intervals up", "x")).ShouldContain("too many lines");
        Fault(Two, Written(Two, 4, Both + "starts up " + Repeated("l0 0 0 0 ", 1001))).ShouldContain("1,000 levels");
        Fault(Two, Written(Two, 4, Both + "intervals up", Repeated("f0 ", 2201))).ShouldContain("2,200 levels");
        using var threeWalks = new MemoryStream(Encoding.ASCII.GetBytes(Parts("xxx")));
        var parts = new PartsCheck(new ProofText(threeWalks, default), part => _ => part.Step(), mostMoves: 40);
        Should.Throw<InputException>(parts.Run).Message.ShouldContain("walks are over");
    }

    private static string Repeated(string text, int times) => string.Concat(Enumerable.Repeat(text, times));

    private static string Written(Instance instance, long height, string body, string? parts = null) =>
        $"{new SecondHead(Problem.From(instance), height)}{body} {(parts is null ? "" : Parts(parts.Split('|')))}end\n";

    private static string Fault(Instance instance, string proof) =>
        Should.Throw<InputException>(() => Check(instance, proof)).Message;
}

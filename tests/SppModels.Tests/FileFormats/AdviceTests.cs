using System.Text.RegularExpressions;
using CsCheck;
using SppModels.Cli.ConsoleIO;
using SppModels.Formats;
using SppModels.Primitives;
using static SppModels.Tests.Files;
using static SppModels.Tests.Lists;

namespace SppModels.Tests.FileFormats;

/// <summary>
/// Follows every option that a refusal advises, and then those of the next refusal. None may lead back, or to a
/// complaint about the advice itself. One way must end at the parts meant.
/// </summary>
public sealed partial class AdviceTests
{
    private const int MostSteps = 6;

    /// <summary>Columns that may stand beside the sides of the usual job, with their two cells.</summary>
    private static readonly string[][] OtherColumns =
    [
        ["Part", "Door", "Shelf"],
        ["Osa", "Ovi", "Hylly"],
        ["Paksuus", "18", "18"],
        ["Price", "12", "31"],
        ["Colour", "white", "red"],
        ["Sets", "2", "3"],
        ["Valmis", "yes", "no"],
        ["Rotate", "maybe", "no"],
        ["Hem", "20", "30"],
        ["Pcs", "1", "9"],
    ];

    [Theory]
    [InlineData("2000 11\n4 350 900\n7 280 520", "")]
    [InlineData("2000\n350 900 4\n280 520 7", "")]
    [InlineData("9000 2000\n2\n900 350 4\n520 280 7", "")]
    [InlineData("[[350, 900, 4], [280, 520, 7]]", "")]
    [InlineData("[(350, 900, 4), (280, 520, 7)]", "")]
    [InlineData("350 x 900 x 4\n280 x 520 x 7", "")]
    [InlineData("a,b,c,d\n350,900,18,4\n280,520,18,7", "")]
    [InlineData("a,b,c,d\nDoor,350,900,4\nShelf,280,520,7", "--columns label=a")]
    [InlineData("a,b,c,d\nDoor,350,900,4\nShelf,280,520,7", "--columns quantity=4")]
    [InlineData("Width,Length,Qty,Rotate\n350,900,4,maybe\n280,520,7,no", "--columns rotate=Rotate")]
    [InlineData("Width,Length,Qty\n350,900,4\n\nDoors\nWidth,Length,Qty\n280,520,7", "")]
    [InlineData("Width,Length,Qty\n350,900,4\n280,520,7\n\nWidth,Length,Qty,Notes\n1,2,3,x", "--columns material=none")]
    [InlineData("Part,Stock,Qty,Width,Length\nA,6 ply,1,5,9\nB,ply,4,350,900\nC,ply,7,280,520", "--material ply")]
    [InlineData("Width,Length,Qty,Dicke mm,Vahvuus\n350,900,4,,18\n280,520,7,,18\n5,9,1,,6", "--thickness 18")]
    [InlineData("Width;Length;Qty\n350;900,000;4\n280;520,000;7", "")]
    public void Advice_leads_to_the_parts(string text, string given) => Follow(text, With(Roll, given));

    [Fact]
    public void Advice_leads_to_the_parts_under_any_mix_of_known_and_unknown_headings() => Gen.Int.ForAll(400, seed =>
        {
            var rng = new Rng(seed);
            var areSidesKnown = rng.Chance(0.5);
            List<string[]> columns =
            [
                [areSidesKnown ? "Width" : "Leveys", "350", "280"],
                [areSidesKnown ? "Length" : "Pituus", "900", "520"],
            ];
            string[] quantity = [rng.Chance(0.5) ? "Qty" : "Kpl", "4", "7"];
            foreach (var column in OtherColumns.Where(_ => rng.Chance(0.2)).Prepend(quantity))
                columns.Insert(rng.Next(columns.Count + 1), column);

            // Without a doubt these would be read, and rightly, as something other than the usual job.
            if (quantity[0] == "Kpl" && columns.Exists(column => column[0] == "Pcs"))
                return;
            var lines = Enumerable.Range(0, 3).Select(line => string.Join(';', columns.Select(column => column[line])));
            Follow(string.Join('\n', lines), Roll);
        });

    private static void Follow(string text, ReadOptions options) =>
        Ends(text, options, []).ShouldContain(Job, customMessage: text);

    private static List<string> Ends(string text, ReadOptions options, List<string> earlier)
    {
        string refusal;
        try
        {
            return [Read(text, options).Sizes()];
        }
        catch (InputException fault)
        {
            refusal = FlagWording.Of(fault.Message);
        }
        var story = $"{text}\n{string.Join('\n', earlier)}\n{refusal}";
        earlier.ShouldNotContain(refusal, story);
        earlier.Count.ShouldBeLessThan(MostSteps, story);
        refusal.ShouldNotContain("--columns gives", Case.Sensitive, story);
        refusal.ShouldNotContain("in --columns", Case.Sensitive, story);
        var advice = Advice().Matches(refusal).Select(match => match.Value).ToList();
        if (refusal.Contains("--select", StringComparison.Ordinal))
            advice.AddRange(Numbered().Matches(refusal).Select(match => $"--select {match.Value}"));
        return [.. advice.SelectMany(option => Ends(text, With(options, option), [.. earlier, refusal]))];
    }

    private static ReadOptions With(ReadOptions options, string option) =>
        option.Split(' ', 2) switch
        {
            ["--columns", var list] => options with { Columns = list.Trim('\'') },
            ["--format", var name] => options with { Format = name },
            ["--select", var number] => options with { Select = number },
            ["--material", var name] => options with { Material = name },
            ["--thickness", var name] => options with { Thickness = name },
            ["--decimal", var mark] => options with { DecimalMark = mark == "comma" ? ',' : '.' },
            _ => options,
        };

    [GeneratedRegex(@"--columns ('[^']*'|[\w-]+=[\w=,-]*\w)|--format [\w-]+|--decimal \w+")]
    private static partial Regex Advice();

    [GeneratedRegex("[0-9]+(?= = )")]
    private static partial Regex Numbered();
}

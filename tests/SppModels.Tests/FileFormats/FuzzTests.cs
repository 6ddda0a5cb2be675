using System.Text;
using CsCheck;
using SppModels.Formats;
using SppModels.Primitives;

namespace SppModels.Tests.FileFormats;

/// <summary>Damaged copies of good files. SPP_TEST_SCALE makes it a long fuzzing run.</summary>
public sealed class FuzzTests
{
    private const int MostAllocatedBytes = 20 * 1024 * 1024;

    private static readonly string[] Splinters =
    [
        "\n",
        "\r",
        " ",
        "\t",
        ",",
        ";",
        "\"",
        ".",
        "-",
        "/",
        "0",
        "1",
        "1e30",
        "1e-30",
        "1,000",
        "999999999",
        "99999999999999999999999999999999",
        "79228162514264337593543950335",
        "0.0000001",
        "NaN",
        "null",
        "true",
        "{",
        "}",
        "[",
        "]",
        ":",
        "\0",
        "\uFEFF",
        "\\ud800",
        "mm",
        " in",
        "'",
        "½",
        "1/0",
        "width",
        "qty",
        " x ",
        "@",
        "|",
        "=",
        "  ",
        "Total",
        "\n\n\n",
        "٣",
    ];

    private static readonly string[] Choices = ["width=3,length=2", "size=2,quantity=3", "quantity=none", "material=1"];

    private static readonly byte[][] Instances =
    [
        .. LayoutReadingTests.Layouts.Select(row => Encoding.UTF8.GetBytes((string)row[1])),
        .. TableShapeTests.Shapes.Select<string, byte[]>(Encoding.UTF8.GetBytes),
        Encoding.UTF8.GetBytes(HeadingTests.FusionTable),
        Encoding.UTF8.GetBytes(HeadingTests.FusionJson),
        "[[7,3],[4,5]]"u8.ToArray(),
        "10\n2 9\n7 3\n4 5\n"u8.ToArray(),
        "40 10\n2\n3 7 2\n5 4 1\n"u8.ToArray(),
        WorkbookTests.Xls,
        WorkbookTests.MarkedXls,
        Workbooks.BytesOf("struck.xls"),
        File.ReadAllBytes(Workspace.Instance("wardrobe.csv")),
        File.ReadAllBytes(Workspace.Instance("remnant.json")),
        Encoding.Unicode.GetBytes(
            "Name;Length - raw;Width - raw;Count;Material;Grain\n"
                + "A;1.840,5 mm;12 3/8\";2;Oak;none\n"
                + "B;2' 6\";300 mm;1;Oak;\n"
        ),
        "2\n2\n40 10\n3 7 0 2 11\n5 4 0 1 12\n1\n30 12\n9 2 0 1 13\n"u8.ToArray(),
        Files.Workbook(
            (
                "A",
                [
                    ["width", "height", "qty"],
                    [3, 4.5, 2],
                ]
            )
        ),
    ];

    private static readonly string[] Results =
    [
        """{"schema":1,"width":10,"status":"optimal","height":5,"lowerBound":5,"certificate":"""
            + """{"capacity":1,"weights":[{"item":1,"copies":1,"weight":1}]},"trace":"""
            + """[{"seconds":0,"height":5,"lowerBound":5}],"""
            + """ "placements":[{"item":0,"x":0,"y":0,"width":6,"height":3,"rotated":false},"""
            + """{"item":1,"x":6,"y":0,"width":4,"height":5}]}""",
        "10 5\n2\n6 3 0 0\n4 5 6 0\n",
        "TYPE,ID,COPIES,BIN,X,Y,LX,LY\nBIN,0,1,0,0,0,10,5\nITEM,0,1,0,0,0,6,3\nITEM,1,1,0,6,0,4,5\n",
    ];

    [Fact]
    public void Every_input_gives_an_instance_or_a_located_message_and_takes_little_memory()
    {
        var read = 0;
        var refused = 0;
        Gen.Int[0, int.MaxValue - 1]
            .ForAll(20_000, seed =>
            {
                var rng = new Rng(seed);
                var bytes = Damaged(Instances[rng.Next(Instances.Length)], rng);
                var options = new ReadOptions
                {
                    Width = rng.Chance(0.5) ? 2000 : null,
                    Kerf = rng.Next(3) / 2m,
                    Unit = rng.Chance(0.2) ? "mm" : null,
                    Select = rng.Chance(0.1) ? "1" : null,
                    Columns = rng.Chance(0.1) ? Choices[rng.Next(Choices.Length)] : null,
                    Format = rng.Chance(0.05)
                        ? InstanceReader.AllFormats[rng.Next(InstanceReader.AllFormats.Length)]
                        : null,
                    Round = rng.Chance(0.2),
                };
                var before = GC.GetAllocatedBytesForCurrentThread();
                try
                {
                    Files.Read(bytes, options).Instance.CopyCount.ShouldBeInRange(1, Limits.Copies);
                    read++;
                }
                catch (InputException fault)
                {
                    fault.Message.ShouldMatch(@"^file(:\d+)?: [^\n]+$");
                    refused++;
                }
                var allocated = GC.GetAllocatedBytesForCurrentThread() - before;
                allocated.ShouldBeLessThan(MostAllocatedBytes);
            });
        Math.Min(read, refused).ShouldBeGreaterThan(500);
    }

    [Fact]
    public void Every_damaged_result_is_judged_or_refused()
    {
        using var files = new Workspace();
        var instance = files.Write("two.txt", "2\n10\n1 6 3\n2 4 5\n");
        foreach (var result in Results)
            Workspace.SppWithInput(result, "verify", instance, "-").ExitCode.ShouldBe(0);
        Workspace
            .SppWithInput($"{{\"width\":{decimal.MaxValue},\"lowerBound\":1}}", "verify", instance, "-")
            .ExitCode.ShouldBeInRange(1, 2);
        Gen.Int[0, int.MaxValue - 1]
            .ForAll(2000, seed =>
            {
                var rng = new Rng(seed);
                var whole = Encoding.UTF8.GetBytes(Results[rng.Next(Results.Length)]);
                var text = Encoding.UTF8.GetString(Damaged(whole, rng));
                var outcome = Workspace.SppWithInput(text, "verify", instance, "-");
                outcome.ExitCode.ShouldBeInRange(0, 2, text + outcome.Error);
            });
    }

    private static byte[] Damaged(byte[] whole, Rng rng)
    {
        List<byte> bytes = [.. whole];
        for (var changes = rng.Between(1, 3); changes > 0 && bytes.Count > 0; changes--)
        {
            var at = rng.Next(bytes.Count);
            var length = rng.Chance(0.1) ? 1000 : rng.Next(4);
            var piece = bytes.GetRange(at, Math.Min(length, bytes.Count - at));
            bytes.RemoveRange(at, piece.Count);
            bytes.InsertRange(at, InPlaceOf(piece, rng));
        }
        return [.. bytes];
    }

    /// <summary>Nothing, any byte, the piece twice, or a splinter.</summary>
    private static byte[] InPlaceOf(List<byte> piece, Rng rng) =>
        rng.Next(6) switch
        {
            0 => [],
            1 => [(byte)rng.Next(256)],
            2 => [.. piece, .. piece],
            _ => Encoding.UTF8.GetBytes(Splinters[rng.Next(Splinters.Length)]),
        };
}

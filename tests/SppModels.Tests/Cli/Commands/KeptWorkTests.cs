using System.Text.Json.Nodes;
using SppModels.Cli.ConsoleIO;
using static SppModels.Tests.Workspace;

namespace SppModels.Tests.Cli.Commands;

/// <summary>No output that fails costs another, and no finished work is replaced by weaker work.</summary>
public sealed class KeptWorkTests : IDisposable
{
    private readonly Workspace files = new();

    /// <summary>Its optimum of 8 needs a search, since no certificate passes 7.</summary>
    private string Gap =>
        field ??= files.Write(
            "gap.json",
            """{"width":7,"items":[[3,4],[4,3],[2,3],[3,1],[2,1],[1,2],[2,4],[2,1],[1,2]]}"""
        );

    private string Result => files.PathOf("r.json");

    private string Proof => files.PathOf("p");

    public void Dispose() => files.Dispose();

    [LinuxFact]
    public void A_pipe_is_written_through_and_a_files_mode_is_kept()
    {
        var tool = $"dotnet {ToolPath} solve {Gap} -q";
        var script = $"""
            cd {files.Folder} && mkfifo a.json p && echo old >b.json && chmod 600 b.json
            (cat p >got.proof; cat a.json >got.json) &
            {tool} -o a.json -o b.json --proof p >/dev/null && wait && stat -c %F a.json p && stat -c %a b.json
            {tool} --proof /dev/stdout | tail -n 1
            """;
        Programs.Run("sh", "-c", script).ShouldBe("fifo\nfifo\n600\nend\n");
        Spp("verify", Gap, files.PathOf("got.json"), "--proof", files.PathOf("got.proof"))
            .Output.ShouldContain("optimal");
    }

    [LinuxFact]
    public void A_file_that_cannot_be_written_costs_no_other_and_leaves_nothing_behind()
    {
        // With this setting the runtime needs no file of its own, which the limit would refuse.
        var script = $"""
            cd {files.Folder} && touch a.svg && ulimit -f 2 && export DOTNET_EnableWriteXorExecute=0
            dotnet {ToolPath} solve {Gap} -q -o a.svg -o a.csv 2>&1 >/dev/null; echo $?; ls a*; wc -c <a.svg
            """;
        Programs
            .Run("sh", "-c", script)
            .ShouldBe(
                "spp: a.svg: cannot be written: it would pass the limit on the size of a file\n2\na.csv\na.svg\n0\n"
            );
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_standard_stream_that_is_full_costs_no_file(bool isOutputFull)
    {
        using var full = new FullDisk();
        using var other = new MemoryStream();
        var error = new StreamWriter(isOutputFull ? other : full) { AutoFlush = true };
        var terminal = new Terminal(() => Stream.Null, isOutputFull ? full : other, error, false, default);
        SppModels.Cli.Spp.Run(["solve", Gap, "-o", Result, "--proof", Proof], terminal).ShouldBe(2);
        System
            .Text.Encoding.UTF8.GetString(other.ToArray())
            .ShouldContain(isOutputFull ? "standard output" : "optimal");
        Spp("verify", Gap, Result, "--proof", Proof, "--json").Text("claim").ShouldBe("proved");
    }

    [LinuxFact]
    public void A_second_interrupt_during_a_write_leaves_no_file()
    {
        files.Write("many.json", """{"width":1000,"items":[{"width":7,"height":3,"quantity":600000}]}""");
        var script = $"""
            cd {files.Folder}
            dotnet {ToolPath} solve many.json -t 0 -q -o a.dxf >/dev/null & run=$!
            until [ -s a.dxf.$run.tmp ] || [ -e a.dxf ]; do sleep 0.01; done
            while kill $run 2>/dev/null; do sleep 0.02; done &
            wait $run; ls
            """;
        Programs.Run("sh", "-c", script).ShouldNotContain(".tmp");
    }

    [Fact]
    public void Going_on_from_a_result_keeps_its_bound_and_its_proof()
    {
        var first = Spp("solve", Gap, "-o", Result, "--proof", Proof, "--json");
        var proof = File.ReadAllBytes(Proof);
        var again = Spp("solve", Gap, "-t", "0", "--start", Result, "-o", Result, "--proof", Proof, "--json");
        (again.Text("status"), again.Text("evidence")).ShouldBe(("optimal", "certificate"));
        again.Number("provedBound").ShouldBe(first.Number("height"));
        File.ReadAllBytes(Proof).ShouldBe(proof);
        Directory.GetFiles(files.Folder).Length.ShouldBe(3);
    }

    [Fact]
    public void A_bound_that_is_kept_unchecked_says_so()
    {
        Spp("solve", Gap, "-o", Result, "--proof", Proof);
        var again = Spp("solve", Gap, "-t", "0", "--start", Result, "--json", "-q");
        (again.Text("status"), again.Text("evidence"), again.Text("boundMethod")).ShouldBe(
            ("optimal", "search", "start")
        );
        again.Json.GetProperty("notes")[0].GetString()!.ShouldContain("not checked again");
    }

    [Fact]
    public void A_certificate_is_checked_and_kept()
    {
        var instance = Instance("workshop.txt");
        var saved = JsonNode.Parse(Spp("bound", instance, "-m", "bar", "--json").Output)!;
        var quick = Spp("solve", instance, "-t", "0", "--json");
        saved["placements"] = JsonNode.Parse(quick.Json.GetProperty("placements").GetRawText());
        saved["boundDigest"] = null;
        var start = files.Write("start.json", saved.ToJsonString());
        var again = Spp("solve", instance, "-t", "0", "--start", start, "-o", Result, "--json");
        again.Number("lowerBound").ShouldBe(saved["lowerBound"]!.GetValue<decimal>());
        again.Number("lowerBound").ShouldBeGreaterThan(quick.Number("lowerBound"));
        Spp("verify", instance, Result, "--json").Text("claim").ShouldBe("proved");
    }

    [Theory]
    [InlineData("--rotate")]
    [InlineData("--guillotine=false")]
    [InlineData("--stages=3")]
    public void A_bound_is_not_kept_under_other_rules(string rule)
    {
        Spp("solve", Gap, "--stages", "2", "-o", Result, "--json").Text("status").ShouldBe("optimal");
        var again = Spp("solve", Gap, rule, "-t", "0", "--start", Result, "--json");
        again.Text("boundMethod").ShouldNotBe("start");
        again.Text("status").ShouldBe("feasible");
    }

    [Fact]
    public void An_edited_bound_and_a_damaged_proof_are_not_believed()
    {
        var weak = Spp("solve", Gap, "-t", "0", "--json");
        var edited = JsonNode.Parse(weak.Output)!;
        (edited["lowerBound"], edited["certificate"]) = (weak.Number("height"), null);
        (edited["certified"], edited["evidence"]) = (false, "search");
        Spp("solve", Gap, "--proof", Proof);
        File.WriteAllText(Proof, File.ReadAllText(Proof)[..^6]);
        var start = files.Write("edited.json", edited.ToJsonString());
        var again = Spp("solve", Gap, "-t", "0", "--start", start, "--proof", Proof, "--json");
        again.Number("lowerBound").ShouldBe(weak.Number("lowerBound"));
        Spp("verify", Gap, "--proof", Proof).ExitCode.ShouldBe(0);
    }

    [Theory]
    [InlineData("r.csv")]
    [InlineData("solution.csv")]
    public void A_higher_packing_keeps_the_lower_one_in_a_table_too(string name)
    {
        var (instance, path) = (Instance("pinwheel.txt"), files.PathOf(name));
        Spp("solve", instance, "-o", path);
        Spp("solve", instance, "-t", "0", "-o", path, "-q").Error.ShouldContain("stronger");
        Spp("verify", instance, $"{path}.~1~", "--json").Number("height").ShouldBe(7);
    }

    [Fact]
    public void A_weaker_run_keeps_the_stronger_result_and_proof_and_says_so()
    {
        var path = Result;
        Spp("solve", Gap, "-o", path, "--proof", Proof);
        var (result, proof) = (File.ReadAllText(path), File.ReadAllText(Proof));
        var weaker = Spp("solve", Gap, "-t", "0", "-o", path, "--proof", Proof, "-q");
        weaker.Error.ShouldContain($"kept as {path}.~1~");
        weaker.Error.ShouldContain($"{Proof} is left as it was");
        (File.ReadAllText($"{path}.~1~"), File.ReadAllText(Proof)).ShouldBe((result, proof));

        // A result of another instance is simply replaced.
        Spp("solve", Instance("workshop.txt"), "-t", "0", "-o", path, "--proof", Proof, "-q").Error.ShouldBeEmpty();
        Directory.GetFiles(files.Folder).Length.ShouldBe(4);
    }

    [Fact]
    public void A_larger_box_keeps_the_least_one()
    {
        var least = Spp("box", Instance("pinwheel.txt"), "-o", Result, "--json").Output;
        Spp("box", Instance("pinwheel.txt"), "-t", "0", "-o", Result, "-q").Error.ShouldContain("stronger");
        File.ReadAllText($"{Result}.~1~").ShouldBe(least);
    }

    [LinuxFact]
    public void One_stop_that_arrives_twice_still_gives_the_result()
    {
        files.Write("a.txt", Spp("generate", "parts", "--items", "40").Output);
        var script = $"""
            cd {files.Folder}
            dotnet {ToolPath} solve a.txt -o r.json >/dev/null 2>log & run=$!
            until grep -qs gap log; do sleep 0.01; done
            kill $run; sleep 0.005; kill $run; wait $run
            """;
        Programs.Run("sh", "-c", script);
        Spp("verify", files.PathOf("a.txt"), Result).Output.ShouldStartWith("valid");
    }

    [Fact]
    public void A_fault_in_a_search_still_gives_its_result_and_then_exit_3()
    {
        var error = new StringWriter();
        var terminal = new Terminal(() => Stream.Null, Stream.Null, error, false, default);
        var options = new SolveOptions { Progress = step => step.LowerBound.ShouldBe(0) };
        terminal
            .ResultOf(() => StripSolver.Solve(Samples.Of(5, (2, 2), (2, 1), (2, 3)), options))
            .Packing.Placements.Count.ShouldBe(3);
        terminal.Finish(ExitCodes.Answered).ShouldBe(ExitCodes.InternalFault);
    }

    [Fact]
    public void A_label_with_a_control_character_gives_a_csv_that_verifies()
    {
        var instance = files.Write(
            "nul.json",
            """{"width":9,"items":[{"width":3,"height":2,"label":"a\u0000\u001ab"}]}"""
        );
        Spp("solve", instance, "-o", files.PathOf("r.csv")).ExitCode.ShouldBe(0);
        Spp("verify", instance, files.PathOf("r.csv")).Output.ShouldStartWith("valid");
    }

    private sealed class FullDisk : MemoryStream
    {
        public override void Write(ReadOnlySpan<byte> buffer) => throw new IOException("No space left on device");

        public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));
    }
}

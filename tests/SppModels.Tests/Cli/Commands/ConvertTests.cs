using static SppModels.Tests.Workspace;

namespace SppModels.Tests.Cli.Commands;

public sealed class ConvertTests : IDisposable
{
    private const string Columns = "width=Leveys,length=Pituus,quantity=Kpl";

    private readonly Workspace files = new();

    private string List => files.Write("list.csv", Lists.Under("Osa,Pituus,Leveys,Kpl"));

    public void Dispose() => files.Dispose();

    [Fact]
    public void With_no_output_it_shows_what_was_read_as_a_table_and_needs_no_width()
    {
        var outcome = Spp("convert", List, "--columns", Columns);
        outcome.ExitCode.ShouldBe(0, outcome.Error);
        outcome.Output.ShouldMatch(@"Door\D+350\D+900\D+4\D+no");
        outcome.Output.ShouldContain("11 in all");
    }

    [Fact]
    public void A_program_that_reads_its_output_gets_json_and_the_user_the_table()
    {
        var outcome = Spp("convert", List, "--columns", Columns, "--width", "1000");
        outcome.Number("width").ShouldBe(1000);
        outcome.Error.ShouldContain("11 in all, on a strip 1000 wide");
    }

    [Fact]
    public void A_result_records_the_columns_and_the_rounding_that_it_was_read_with()
    {
        var list = files.Write("thirds.csv", "Pituus,Leveys,Kpl\n333.33333333,200,4\n");
        var result = files.PathOf("result.json");
        Spp("solve", list, "--columns", Columns, "--round", "--width", "400", "-o", result).ExitCode.ShouldBe(0);
        var verdict = Spp("verify", list, result);
        verdict.ExitCode.ShouldBe(0, verdict.Error);
        verdict.Output.ShouldContain(", for the rounded sizes (taken from the result");
        Spp("verify", list, result, "--json").Json.GetProperty("rounded").GetBoolean().ShouldBeTrue();
    }
}

using static SppModels.Tests.Workspace;

namespace SppModels.Tests.Library.Solvers;

public sealed class ExitGuardTests
{
    /// <summary>
    /// CBC does not listen for a stop during its first LP, so it is still at work when the process ends. The tool has
    /// no guard of its own. Its exit code is 2 since the page is too large for the limit on files.
    /// </summary>
    [LinuxFact]
    public void A_process_ends_with_its_own_exit_code_while_a_native_solver_runs()
    {
        using var files = new Workspace();
        files.Write("a.txt", Spp("generate", "class5", "--items", "200").Output);
        var script = $"""
            cd {files.Folder} && ulimit -f 4 && export DOTNET_EnableWriteXorExecute=0
            dotnet {ToolPath} solve a.txt -m milp --backend cbc --cuts none --warm-start shelf -t 3 -o a.html >/dev/null
            echo $?
            """;
        Programs.Run("sh", "-c", script).ShouldBe("2\n");
    }
}

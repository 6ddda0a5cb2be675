using System.Reflection;
using System.Runtime.InteropServices;

namespace SppModels.Cli.Campaigns;

/// <summary>The software that made a record.</summary>
internal sealed record Versions(string Spp, string OrTools, string Dotnet)
{
    public static Versions Current { get; } =
        new(
            typeof(Versions).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion
                ?? "",
            Array
                .Find(typeof(StripSolver).Assembly.GetReferencedAssemblies(), assembly =>
                    assembly.Name == "Google.OrTools"
                )
                ?.Version?.ToString(3)
                ?? "",
            Environment.Version.ToString()
        );
}

/// <summary>The machine that made a record.</summary>
internal sealed record Hardware(string Cpu, int Cores, long MemoryMegabytes, string System)
{
    public static Hardware Current { get; } =
        new(
            CpuName(),
            Environment.ProcessorCount,
            GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20,
            $"{RuntimeInformation.OSDescription} {RuntimeInformation.OSArchitecture}"
        );

    private static string CpuName()
    {
        const string Linux = "/proc/cpuinfo";
        var line = File.Exists(Linux)
            ? File.ReadLines(Linux).FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))
            : null;
        return line?.Split(':', 2)[^1].Trim()
            ?? Environment.GetEnvironmentVariable("PROCESSOR_IDENTIFIER")
            ?? $"{RuntimeInformation.OSArchitecture}";
    }
}

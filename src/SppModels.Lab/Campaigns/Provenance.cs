using System.Reflection;
using System.Runtime.InteropServices;

namespace SppModels.Lab;

/// <summary>The software that made a record.</summary>
internal sealed record Versions(string Spp, string OrTools, string Dotnet)
{
    public static Versions Current { get; } = new(OfSpp(), OfOrTools(), Environment.Version.ToString());

    private static string OfSpp()
    {
        var attribute = typeof(Versions).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>();
        return attribute?.InformationalVersion ?? "";
    }

    /// <summary>It is read from the reference, so OR-Tools need not load.</summary>
    private static string OfOrTools()
    {
        var references = typeof(StripSolver).Assembly.GetReferencedAssemblies();
        var orTools = Array.Find(references, assembly => assembly.Name == "Google.OrTools");
        return orTools?.Version?.ToString(fieldCount: 3) ?? "";
    }
}

/// <summary>The machine that made a record.</summary>
internal sealed record Hardware(string Cpu, int Cores, long MemoryMegabytes, string System)
{
    public const long BytesPerMegabyte = 1024 * 1024;

    public static Hardware Current { get; } =
        new(
            CpuName(),
            Environment.ProcessorCount,
            GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / BytesPerMegabyte,
            $"{RuntimeInformation.OSDescription} {RuntimeInformation.OSArchitecture}"
        );

    private static string CpuName() =>
        LinuxCpuName()
        ?? Environment.GetEnvironmentVariable("PROCESSOR_IDENTIFIER")
        ?? $"{RuntimeInformation.OSArchitecture}";

    private static string? LinuxCpuName()
    {
        const string CpuInfo = "/proc/cpuinfo";
        if (!File.Exists(CpuInfo))
            return null;
        var lines = File.ReadLines(CpuInfo);
        var model = lines.FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal));
        return model?.Split(':', 2)[^1].Trim();
    }
}

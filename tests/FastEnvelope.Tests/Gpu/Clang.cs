using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.InteropServices;

namespace FastEnvelope.Tests.Gpu;

/// <summary>Compiles generated OpenCL C, for the host or for an AMD card.</summary>
internal static class Clang
{
    public const string Program = "clang-15";

    // What this version only warns of, a driver built on a later one may refuse.
    private static readonly string[] AsOpenCl = ["-Werror", "-x", "cl", "-cl-std=CL2.0"];
    private static readonly string Shims = Repository.PathOf("tests/FastEnvelope.Tests/Gpu/Shims");
    private static readonly ConcurrentDictionary<MethodInfo, Lazy<nint>> Loaded = new();

    /// <summary>The address of <c>run_groups</c> in a library that holds the kernel.</summary>
    public static nint ForHost(MethodInfo entry) => Loaded.GetOrAdd(entry, _ => new(() =>
    {
        string source = GeneratedCode.OpenCl(entry);
        string stem = Save(source + Invoker(source), "host");
        OutsideTool.Run(Program, [.. AsOpenCl, "-O2", "-fPIC", "-c", $"{stem}.cl", "-o", $"{stem}.o"]);
        OutsideTool.Run(
            Program, "-O2", "-fPIC", "-shared", "-Wl,-z,defs", $"{stem}.o", $"{Shims}/host.c", "-lm", "-lpthread", "-o",
            $"{stem}.so");
        return NativeLibrary.GetExport(NativeLibrary.Load($"{stem}.so"), "run_groups");
    })).Value;

    public static string AssemblyForGfx90a(MethodInfo entry) => OutsideTool.Run(
        Program,
        [
            .. AsOpenCl, "-cl-no-stdinc", "-include", $"{Shims}/amdgcn.h", "-target", "amdgcn-amd-amdhsa", "-mcpu=gfx90a",
            "-nogpulib", "-O3", "-S", $"{Save(GeneratedCode.OpenCl(entry), "gfx90a")}.cl", "-o", "-",
        ]);

    /// <summary>A function that takes the kernel's arguments by address, as a driver does.</summary>
    private static string Invoker(string source)
    {
        string[] signature = source.Split("kernel void ")[1].Split(')')[0].Split('(');
        IEnumerable<string> arguments = signature[1].Split(',')
            .Select((parameter, i) => $"*({parameter[..parameter.LastIndexOf(' ')]}*)arguments[{i}]");
        return $"\nvoid invoke(void** arguments) {{ {signature[0]}({string.Join(", ", arguments)}); }}\n";
    }

    private static string Save(string source, string target)
    {
        string folder = Repository.Artifacts("kernels").FullName;
        string stem = Path.Combine(folder, $"{target}-{source.Length}");
        File.WriteAllText($"{stem}.cl", source);
        return stem;
    }
}

using System.Collections.Concurrent;
using System.Reflection;
using FastEnvelope.Gpu;
using ILGPU;
using ILGPU.Backends.OpenCL;
using ILGPU.Backends.PTX;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace FastEnvelope.Tests.Gpu;

/// <summary>What ILGPU would hand to a driver, under the product's own settings.</summary>
internal static class GeneratedCode
{
    private static readonly ConcurrentDictionary<MethodInfo, Lazy<string>> OpenClSources = new();

    public static CLCapabilityContext Capabilities(bool doubles = true, bool genericAddresses = true) =>
        new(float16: false, doubles, genericAddresses, int64_Atomics: false, subGroups: false);

    public static string OpenCl(MethodInfo entry) => OpenClSources.GetOrAdd(entry, _ => new(() =>
    {
        using Context context = Contexts.Create();
        using CLBackend backend = new(context, Capabilities(), CLDeviceVendor.AMD, CLCVersion.CL20);
        return ((CLCompiledKernel)KernelCompiler.Compile(backend, entry)).Source;
    })).Value;

    public static string Ptx(MethodInfo entry, CudaArchitecture architecture, CudaInstructionSet instructions)
    {
        using Context context = Contexts.Create();
        using PTXBackend backend = new(context, architecture, instructions, null!);
        return ((PTXCompiledKernel)KernelCompiler.Compile(backend, entry)).PTXAssembly;
    }
}

using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>Finds this machine's devices, and opens launchers on them.</summary>
internal static class Hardware
{
    private static readonly Lazy<IDeviceProvider?> Gpus = new(() =>
        RuntimeFeature.IsDynamicCodeSupported
            && Type.GetType("FastEnvelope.Gpu.DeviceProvider, FastEnvelope.Gpu") is Type provider
            ? (IDeviceProvider?)Activator.CreateInstance(provider)
            : null);

    public static Backend WidestVectors =>
        Vector512.IsHardwareAccelerated ? Backend.V512
        : Vector256.IsHardwareAccelerated ? Backend.V256
        : Vector128.IsHardwareAccelerated ? Backend.V128
        : Backend.Scalar;

    /// <summary>A back end's devices. If it has none, one entry says why.</summary>
    public static Device[] DevicesOf(Backend backend) => backend switch
    {
        Backend.Scalar => [Processor(backend, "plain doubles", true)],
        Backend.V128 => [Processor(backend, "128-bit vectors", Vector128.IsHardwareAccelerated)],
        Backend.V256 => [Processor(backend, "256-bit vectors", Vector256.IsHardwareAccelerated)],
        Backend.V512 => [Processor(backend, "512-bit vectors", Vector512.IsHardwareAccelerated)],
        Backend.Cuda or Backend.OpenCL or Backend.IlgpuCpu => Gpus.Value is IDeviceProvider gpus
            ? [.. gpus.Devices((DeviceKind)(backend - Backend.Cuda)).Select(Describe)]
            : [new(backend, "GPU", "it needs the package FastEnvelope.Gpu, which cannot run under Native AOT")],
        _ => [new(backend, "unknown", "there is no such back end")],
    };

    public static Device Describe(DeviceInfo gpu) =>
        new(Backend.Cuda + (int)gpu.Kind, gpu.Name, gpu.Obstacle)
        {
            Index = gpu.Index,
            Memory = gpu.Memory,
            IsProcessor = gpu.IsProcessor,
        };

    /// <summary>Does not ask whether the processor has the vectors: without them .NET emulates them, slowly.</summary>
    public static Launcher OpenProcessor(Backend backend, int threads) => backend switch
    {
        Backend.V512 => new CpuLauncher<Lane512>(threads),
        Backend.V256 => new CpuLauncher<Lane256>(threads),
        Backend.V128 => new CpuLauncher<Lane128>(threads),
        _ => new CpuLauncher<Lane64>(threads),
    };

    public static Launcher OpenGpu(Device device, Launcher host, bool profile) =>
        Gpus.Value!.Open(
            new((DeviceKind)(device.Backend - Backend.Cuda), device.Index, device.Name, device.Memory, null), host, profile);

    /// <summary>The first usable real GPU, with CUDA before OpenCL, or null.</summary>
    public static Launcher? OpenAnyGpu(Launcher host, bool profile) =>
        new[] { Backend.Cuda, Backend.OpenCL }.SelectMany(DevicesOf)
            .FirstOrDefault(gpu => gpu.Obstacle is null && !gpu.IsProcessor) is Device found
            ? OpenGpu(found, host, profile)
            : null;

    private static Device Processor(Backend backend, string name, bool present) => present
        ? new(backend, name, null) { Memory = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes }
        : new(backend, name, "this processor, as .NET is configured, has no such vectors");
}

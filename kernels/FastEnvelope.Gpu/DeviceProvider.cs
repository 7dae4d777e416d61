using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Gpu;

/// <summary>
/// The package's entry point. It names no ILGPU type, so that it can be asked for devices without loading ILGPU.
/// </summary>
internal sealed class DeviceProvider : IDeviceProvider
{
    public IReadOnlyList<DeviceInfo> Devices(DeviceKind kind)
    {
        if (kind == DeviceKind.Simulated)
        {
            return [new(kind, 0, "simulated GPU", GC.GetGCMemoryInfo().TotalAvailableMemoryBytes, null)];
        }

        bool hasDriver = Drivers.Load(kind) != 0;
        string name = kind == DeviceKind.Cuda ? "CUDA" : "OpenCL";
        return hasDriver && DeviceSurvey.List(kind) is { Count: > 0 } found
            ? found
            : [new(kind, 0, name, null, hasDriver ? $"the {name} driver reports no device" : $"no {name} driver is installed")];
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public Launcher Open(DeviceInfo device, Launcher host, bool profile) => new GpuLauncher(device, host, profile);
}

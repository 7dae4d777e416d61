using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using FastEnvelope.Kernels.Launch;
using ILGPU.Backends.OpenCL;
using ILGPU.Backends.PTX;
using ILGPU.Runtime.CPU;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;
using Card = ILGPU.Runtime.Device;

namespace FastEnvelope.Gpu;

/// <summary>Lists devices, with the reason for any that ILGPU would silently leave out or fail on.</summary>
internal static class DeviceSurvey
{
    // On Linux ILGPU asks for libcuda.so and libOpenCL.so, links that often come only with a development package.
    static DeviceSurvey() =>
        AssemblyLoadContext.GetLoadContext(typeof(Card).Assembly)!.ResolvingUnmanagedDll +=
            (asker, name) => asker == typeof(Card).Assembly ? Drivers.Resolve(name) : 0;

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static List<DeviceInfo> List(DeviceKind kind) =>
        [.. Find(kind).Select((device, i) => new DeviceInfo(
            kind, i, device.Name, device.MemorySize, Obstacle(device),
            IsProcessor: device is CLDevice card && card.DeviceType.HasFlag(CLDeviceType.CL_DEVICE_TYPE_CPU)))];

    /// <summary>Every device of one kind, usable or not. A context's builder could list CUDA's only once under WSL.</summary>
    public static IReadOnlyList<Card> Find(DeviceKind kind) => kind switch
    {
        DeviceKind.Cuda => CudaDevice.GetDevices(_ => true),
        DeviceKind.OpenCL => CLDevice.GetDevices(_ => true),
        _ => [new CPUDevice(numThreadsPerWarp: 2, numWarpsPerMultiprocessor: 2, numMultiprocessors: 1)],
    };

    public static string? Obstacle(CLCapabilityContext capabilities, CLCVersion language) =>
        !capabilities.Float64 ? "it has no double precision, which the bounds need"
        : language < CLBackend.MinimumVersion ? $"it has {language}, and ILGPU needs OpenCL C 2.0"
        : !capabilities.GenericAddressSpace ? "its driver lacks the generic address space, which ILGPU needs"
        : null;

    private static string? Obstacle(Card device) => device switch
    {
        CLDevice card => Obstacle(card.Capabilities, card.CLStdVersion),
        CudaDevice { Architecture: null } => "ILGPU does not know its architecture",
        CudaDevice card when card.InstructionSet is not CudaInstructionSet set
            || !PTXCodeGenerator.SupportedInstructionSets.Contains(set) =>
            "ILGPU cannot generate code for its driver's version",
        _ => null,
    };
}

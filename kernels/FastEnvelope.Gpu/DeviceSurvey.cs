using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Launch;
using ILGPU;
using ILGPU.Backends.OpenCL;
using ILGPU.Backends.PTX;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;
using Card = ILGPU.Runtime.Device;

namespace FastEnvelope.Gpu;

/// <summary>Lists devices, with the reason for any that ILGPU would silently leave out or fail on.</summary>
internal static class DeviceSurvey
{
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static List<DeviceInfo> List(DeviceKind kind)
    {
        using Context context = Contexts.Create(kind);
        return [.. DevicesIn(context, kind)
            .Select((device, i) => new DeviceInfo(kind, i, device.Name, device.MemorySize, Obstacle(device)))];
    }

    /// <summary>A context with no GPU adds a simulated one unasked.</summary>
    public static IEnumerable<Card> DevicesIn(Context context, DeviceKind kind) =>
        context.Devices.Where(device => device.AcceleratorType == AcceleratorType.CPU == (kind == DeviceKind.Simulated));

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

using System.Runtime.InteropServices;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Gpu;

/// <summary>Finds a driver's library by the names under which it is installed.</summary>
internal static class Drivers
{
    private static readonly string[] Cuda = ["nvcuda", "libcuda.so.1", "libcuda.so", "/usr/lib/wsl/lib/libcuda.so.1"];
    private static readonly string[] OpenCl =
        ["OpenCL", "libOpenCL.so.1", "/System/Library/Frameworks/OpenCL.framework/OpenCL"];

    /// <summary>The library's handle, or 0 if it is not installed.</summary>
    public static nint Load(DeviceKind kind) => (kind == DeviceKind.Cuda ? Cuda : OpenCl)
        .Select(name => NativeLibrary.TryLoad(name, out nint handle) ? handle : 0)
        .FirstOrDefault(handle => handle != 0);

    /// <summary>The library that ILGPU means by a name, or 0.</summary>
    public static nint Resolve(string name) => name switch
    {
        "cuda" => Load(DeviceKind.Cuda),
        "OpenCL" => Load(DeviceKind.OpenCL),
        _ => 0,
    };
}

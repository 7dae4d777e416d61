namespace FastEnvelope.Kernels.Launch;

internal enum DeviceKind
{
    Cuda,
    OpenCL,
    Simulated,
}

/// <summary>A device, numbered among those of its kind, with the reason if it cannot be used.</summary>
internal sealed record DeviceInfo(DeviceKind Kind, int Index, string Name, long? Memory, string? Obstacle,
    bool IsProcessor = false);

/// <summary>The exception of a device that has failed. The work can be done again elsewhere.</summary>
internal interface IDeviceFault
{
    /// <summary>A sentence that names the device and the reason.</summary>
    string Summary { get; }
}

/// <summary>A device's running totals. Transfers are told apart from kernels only when profiling.</summary>
internal sealed record DeviceUsage(DeviceInfo Device, TimeSpan Compilation, TimeSpan Transfer, TimeSpan Kernels);

/// <summary>What the GPU package offers. The library finds it by name, and so does not depend on it.</summary>
internal interface IDeviceProvider
{
    /// <summary>
    /// The devices of a kind, or one entry that says why there are none. ILGPU is loaded only if a driver is present.
    /// </summary>
    IReadOnlyList<DeviceInfo> Devices(DeviceKind kind);

    /// <summary>A launcher that leaves the building of indexes to <paramref name="host"/>.</summary>
    Launcher Open(DeviceInfo device, Launcher host, bool profile);
}

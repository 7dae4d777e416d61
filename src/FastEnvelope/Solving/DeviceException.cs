namespace FastEnvelope;

/// <summary>A GPU failed or ran out of memory. Whatever the call had written is incomplete and must not be used.</summary>
public sealed class DeviceException : Exception, Kernels.Launch.IDeviceFault
{
    private readonly string summary;

    internal DeviceException(string device, string reason, Exception cause)
        : base(
            $"The device '{device}' failed, and the call has no result: {reason}. "
                + "Choose another back end, or free the device's memory if it ran out.",
            cause) => summary = $"The device '{device}' failed: {reason}.";

    string Kernels.Launch.IDeviceFault.Summary => summary;
}

namespace FastEnvelope;

/// <summary>A GPU failed or ran out of memory. Whatever the call had written is incomplete and must not be used.</summary>
public sealed class DeviceException : Exception
{
    internal DeviceException(string message, Exception cause)
        : base(message, cause)
    {
    }
}

using System.Runtime.InteropServices;

namespace FastEnvelope.Kernels.Launch;

/// <summary>
/// Zeroed memory outside the managed heap, so that it is given back as soon as a search ends. A step sweeps all of it, and large
/// pages, where Linux offers them, spare it most misses in the translation of addresses.
/// </summary>
internal sealed unsafe partial class AlignedMemory : SafeHandle
{
    private const int LargePage = 1 << 21;
    private const int CacheLine = 64;
    private const int AdviseLargePages = 14;

    public AlignedMemory(nuint bytes)
        : base(0, ownsHandle: true)
    {
        SetHandle((nint)NativeMemory.AlignedAlloc(bytes, (nuint)(bytes >= LargePage ? LargePage : CacheLine)));
        if (bytes >= LargePage && OperatingSystem.IsLinux())
        {
            // It is only advice, so a refusal does not matter.
            _ = Advise(handle, bytes, AdviseLargePages);
        }

        NativeMemory.Clear(Start, bytes);
    }

    public void* Start => (void*)handle;

    public override bool IsInvalid => handle == 0;

    protected override bool ReleaseHandle()
    {
        NativeMemory.AlignedFree(Start);
        return true;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint start, nuint bytes, int advice);
}

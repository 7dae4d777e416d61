using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FastEnvelope.Kernels.Lanes;

/// <summary>
/// Room on the stack for state that stages pass to each other. The JIT aligns a struct to only eight bytes, and a vector
/// that straddles two cache lines is slow to store and reload.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct Padded<TState>
    where TState : unmanaged
{
    public TState Value;
    public Margin Margin;

    [MethodImpl(Jit.Inline)]
    public static ref TState Align(out Padded<TState> room)
    {
        Unsafe.SkipInit(out room);
        return ref *Stack.Align<TState>(Unsafe.AsPointer(ref room));
    }
}

[StructLayout(LayoutKind.Sequential)]
internal struct Margin
{
    public double A, B, C, D, E, F, G;
}

internal static unsafe class Stack
{
    public const int Line = 64;

    [MethodImpl(Jit.Inline)]
    public static TState* Align<TState>(void* start)
        where TState : unmanaged => (TState*)(((nint)start + (Line - 1)) & -Line);
}

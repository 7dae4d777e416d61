using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Search;

/// <summary>The bound that a caller's own candidate gives for one load, which is a row of its scaled and its held part.</summary>
internal readonly struct CandidateBounds(Vhm scaled, Vhm held) : IScore<CandidateBounds>
{
    public const int LoadWidth = 6;

    private readonly Vhm scaled = scaled;
    private readonly Vhm held = held;

    public static int Width => LoadWidth;

    [MethodImpl(Jit.Inline)]
    public static CandidateBounds Read<TBuffer>(in TBuffer targets, int at)
        where TBuffer : struct, IBuffer => new(Vhm.Read(targets, at), Vhm.Read(targets, at + 3));

    /// <summary>
    /// The factor in the best of the four sign variants of a motion (w, u, ω, dissipation): 0 if the held load fails, and +∞ if
    /// nothing does.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public T Of<T>(T first, T second, T third, T fourth)
        where T : unmanaged, ILane<T>
    {
        T down = first * scaled.V;
        T across = T.MulAdd(second, scaled.H, third * scaled.M);
        T heldDown = first * held.V;
        T heldAcross = T.MulAdd(second, held.H, third * held.M);
        T factor = T.Min(Along(fourth, down + across, heldDown + heldAcross),
            Along(fourth, down - across, heldDown - heldAcross));
        return T.Select(T.Abs(heldDown) + T.Abs(heldAcross) > fourth, 0, factor);
    }

    /// <summary>The better of a variant and its reverse, which is the one in which the scaled load does work.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Along<T>(T dissipation, T rate, T heldWork)
        where T : unmanaged, ILane<T>
    {
        T spare = T.Max(dissipation - T.Select(rate < 0, -heldWork, heldWork), 0);
        return T.Select(T.Abs(rate) > 0, spare / T.Abs(rate), double.PositiveInfinity);
    }
}

using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Search;

/// <summary>A point of a mechanism's chart in each lane, and what <see cref="IFamily"/> makes of it.</summary>
internal struct Sample<T>
    where T : unmanaged, ILane<T>
{
    public T Stiffening;
    public T Across;
    public T Stretch;
    public T Weight;
    public Parameters<T> Parameters;
    public Motion<T> Motion;

    [MethodImpl(Jit.Inline)]
    public void Take<TFamily>(TFamily family, int mechanism)
        where TFamily : unmanaged, IFamily
    {
        family.Locate(mechanism, Stiffening, Across, Stretch, out Parameters, out Weight);
        family.Evaluate(mechanism, Stiffening, Parameters, out Motion);
    }
}

/// <summary>
/// Many samples at once, on a processor. It looks only some hundred instructions ahead, so a long formula waits for its own roots
/// and divisions. In a short loop over many samples, each one's wait is filled by the next one's work.
/// </summary>
internal static class Samples
{
    /// <summary>The most in one call, for which a mechanism keeps room on the stack.</summary>
    public const int Most = 20;

    [MethodImpl(Jit.Stage)]
    public static void LocateEach<TFamily, T>(TFamily family, int mechanism, Span<Sample<T>> samples)
        where TFamily : unmanaged, IFamily
        where T : unmanaged, ILane<T>
    {
        foreach (ref Sample<T> one in samples)
        {
            family.Locate(mechanism, one.Stiffening, one.Across, one.Stretch, out one.Parameters, out one.Weight);
        }
    }

    [MethodImpl(Jit.Stage)]
    public static void EvaluateEach<TFamily, T>(TFamily family, int mechanism, Span<Sample<T>> samples)
        where TFamily : unmanaged, IFamily
        where T : unmanaged, ILane<T>
    {
        foreach (ref Sample<T> one in samples)
        {
            family.Evaluate(mechanism, one.Stiffening, one.Parameters, out one.Motion);
        }
    }
}

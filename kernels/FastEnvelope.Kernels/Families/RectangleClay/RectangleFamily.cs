using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Families.StripClay;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Search;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Families.RectangleClay;

/// <summary>The strip's mechanisms between two vertical end planes, for each unit of a rectangle's length.</summary>
/// <param name="strength">The clay.</param>
/// <param name="ends">Two over the length, in widths.</param>
internal readonly struct RectangleFamily(Strength strength, double ends) : IFamily
{
    private readonly Strength su = strength;

    [MethodImpl(Jit.Stage)]
    public void Evaluate<T>(int mechanism, in T stiffening, in Parameters<T> parameters, out Motion<T> motion)
        where T : unmanaged, ILane<T>
    {
        new StripFamily(su).Evaluate(mechanism, stiffening, parameters, out motion);
        EndShear<T> end = default;
        StripFamily.Describe(mechanism, parameters, motion, ref end);
        motion.Dissipation += end.Total.Dissipation(su.Steeper(stiffening)) * ends;
    }

    [MethodImpl(Jit.Stage)]
    public void Locate<T>(int mechanism, in T stiffening, T across, T stretch, out Parameters<T> parameters, out T weight)
        where T : unmanaged, ILane<T>
    {
        new StripFamily(su).Locate(mechanism, stiffening, across, stretch, out parameters, out weight);
        StripFamily.Retune<T, EndShear<T>>(mechanism, su.Steeper(stiffening), ends, ref parameters);
    }

    public void EvaluateAll<T>(int mechanism, Span<Sample<T>> samples)
        where T : unmanaged, ILane<T> => Samples.EvaluateEach(this, mechanism, samples);

    public void LocateAll<T>(int mechanism, Span<Sample<T>> samples)
        where T : unmanaged, ILane<T> => Samples.LocateEach(this, mechanism, samples);
}

using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Search;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Families.StripClay;

// The list of the strip's mechanisms. Ties go to the earlier, so that a limit is reported by its own name.
#pragma warning disable IDE0065
using All = Then<Green, Then<Scoop, Then<BrinchHansen, Then<ScoopFan, NoMore>>>>;
#pragma warning restore IDE0065

/// <summary>The closed-form mechanisms of a rough, bonded strip of unit width on clay.</summary>
internal readonly struct StripFamily(Strength strength) : IFamily
{
    /// <summary>
    /// The least surface strength that is searched, as a share of su0 + k·B. At zero the best mechanisms are limits
    /// that no parameters reach; this floor moves a capacity by about its square root.
    /// </summary>
    public const double LeastSurfaceStrength = 1e-30;

    private readonly Strength su = strength;

    public static int Count => All.Count;

    /// <summary>The mechanisms by number.</summary>
    public static MechanismInfo[] Mechanisms { get; } = All.Infos;

    /// <inheritdoc cref="IStripMechanism.Describe"/>
    [MethodImpl(Jit.Inline)]
    public static void Describe<T, TZones>(int mechanism, in Parameters<T> parameters, in Motion<T> motion, ref TZones zones)
        where T : unmanaged, ILane<T>
        where TZones : struct, IZones<T> => All.Describe(mechanism, parameters, motion, ref zones);

    /// <inheritdoc cref="IStripMechanism.Retune"/>
    [MethodImpl(Jit.Inline)]
    public static void Retune<T, TCost>(int mechanism, in Strength<T> su, double weight, ref Parameters<T> parameters)
        where T : unmanaged, ILane<T>
        where TCost : struct, IZoneCost<T> => All.Retune<T, TCost>(mechanism, su, weight, ref parameters);

    /// <summary>One mechanism's motion in a soil.</summary>
    public static Motion<Lane64> MotionOf(int mechanism, in Parameters<Lane64> parameters, in Strength su)
    {
        All.Evaluate(mechanism, su, (Lane64)0, parameters, out Motion<Lane64> motion);
        return motion;
    }

    /// <summary>The chart that covers the given mechanisms, in rising order, for this soil.</summary>
    public SearchSpace Space(int[] chosen) => new(
        Mechanisms,
        chosen,
        ScanLimit: Math.Log(400 / Math.Sqrt(su.Surface)),
        SlidingLimit: Math.Log(su.SlidingRatio));

    [MethodImpl(Jit.Inline)]
    public void Evaluate<T>(int mechanism, in T stiffening, in Parameters<T> parameters, out Motion<T> motion)
        where T : unmanaged, ILane<T> => All.Evaluate(mechanism, su, stiffening, parameters, out motion);

    [MethodImpl(Jit.Inline)]
    public void Locate<T>(int mechanism, in T stiffening, T across, T stretch, out Parameters<T> parameters, out T weight)
        where T : unmanaged, ILane<T> => All.Locate(mechanism, su, stiffening, across, stretch, out parameters, out weight);

    [MethodImpl(Jit.Inline)]
    public void EvaluateAll<T>(int mechanism, Span<Sample<T>> samples)
        where T : unmanaged, ILane<T>
    {
        if (!All.EvaluateInParts(mechanism, su, samples))
        {
            Samples.EvaluateEach(this, mechanism, samples);
        }
    }

    [MethodImpl(Jit.Inline)]
    public void LocateAll<T>(int mechanism, Span<Sample<T>> samples)
        where T : unmanaged, ILane<T>
    {
        if (!All.LocateInParts(mechanism, su, samples))
        {
            Samples.LocateEach(this, mechanism, samples);
        }
    }
}

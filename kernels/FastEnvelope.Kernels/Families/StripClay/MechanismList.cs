using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Search;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Families.StripClay;

/// <summary>
/// Mechanisms by number, as a chain of types. A kernel has no virtual calls, and the compiler turns the chain into a switch.
/// </summary>
internal interface IMechanismList
{
    static virtual int Count => 0;

    static virtual MechanismInfo[] Infos => [];

    static virtual void Evaluate<T>(
        int number, in Strength su, in T stiffening, in Parameters<T> parameters, out Motion<T> motion)
        where T : unmanaged, ILane<T> => motion = default;

    static virtual void Locate<T>(
        int number, in Strength su, in T stiffening, T across, T stretch, out Parameters<T> parameters, out T weight)
        where T : unmanaged, ILane<T>
    {
        parameters = default;
        weight = 0;
    }

    static virtual bool EvaluateInParts<T>(int number, in Strength su, Span<Sample<T>> samples)
        where T : unmanaged, ILane<T> => false;

    static virtual bool LocateInParts<T>(int number, in Strength su, Span<Sample<T>> samples)
        where T : unmanaged, ILane<T> => false;

    static virtual void Describe<T, TZones>(
        int number, in Parameters<T> parameters, in Motion<T> motion, ref TZones zones)
        where T : unmanaged, ILane<T>
        where TZones : struct, IZones<T>
    {
    }

    static virtual void Retune<T, TCost>(
        int number, in Strength<T> su, double weight, ref Parameters<T> parameters)
        where T : unmanaged, ILane<T>
        where TCost : struct, IZoneCost<T>
    {
    }
}

/// <summary>The end of a list, which is never called.</summary>
internal readonly struct NoMore : IMechanismList;

/// <summary>One mechanism, and then the rest.</summary>
internal readonly struct Then<TFirst, TRest> : IMechanismList
    where TFirst : struct, IStripMechanism
    where TRest : struct, IMechanismList
{
    public static int Count
    {
        [MethodImpl(Jit.Inline)]
        get => 1 + TRest.Count;
    }

    public static MechanismInfo[] Infos => [TFirst.Info, .. TRest.Infos];

    [MethodImpl(Jit.Inline)]
    public static void Evaluate<T>(
        int number, in Strength su, in T stiffening, in Parameters<T> parameters, out Motion<T> motion)
        where T : unmanaged, ILane<T>
    {
        if (number == 0 || TRest.Count == 0)
        {
            TFirst.Evaluate(su, stiffening, parameters, out motion);
        }
        else
        {
            TRest.Evaluate(number - 1, su, stiffening, parameters, out motion);
        }
    }

    [MethodImpl(Jit.Inline)]
    public static void Locate<T>(
        int number, in Strength su, in T stiffening, T across, T stretch, out Parameters<T> parameters, out T weight)
        where T : unmanaged, ILane<T>
    {
        if (number == 0 || TRest.Count == 0)
        {
            TFirst.Locate(su, stiffening, across, stretch, out parameters, out weight);
        }
        else
        {
            TRest.Locate(number - 1, su, stiffening, across, stretch, out parameters, out weight);
        }
    }

    [MethodImpl(Jit.Inline)]
    public static bool EvaluateInParts<T>(int number, in Strength su, Span<Sample<T>> samples)
        where T : unmanaged, ILane<T> =>
        number == 0 ? TFirst.EvaluateInParts(su, samples) : TRest.EvaluateInParts(number - 1, su, samples);

    [MethodImpl(Jit.Inline)]
    public static bool LocateInParts<T>(int number, in Strength su, Span<Sample<T>> samples)
        where T : unmanaged, ILane<T> =>
        number == 0 ? TFirst.LocateInParts(su, samples) : TRest.LocateInParts(number - 1, su, samples);

    [MethodImpl(Jit.Inline)]
    public static void Describe<T, TZones>(
        int number, in Parameters<T> parameters, in Motion<T> motion, ref TZones zones)
        where T : unmanaged, ILane<T>
        where TZones : struct, IZones<T>
    {
        if (number == 0 || TRest.Count == 0)
        {
            TFirst.Describe(parameters, motion, ref zones);
        }
        else
        {
            TRest.Describe(number - 1, parameters, motion, ref zones);
        }
    }

    [MethodImpl(Jit.Inline)]
    public static void Retune<T, TCost>(
        int number, in Strength<T> su, double weight, ref Parameters<T> parameters)
        where T : unmanaged, ILane<T>
        where TCost : struct, IZoneCost<T>
    {
        if (number == 0 || TRest.Count == 0)
        {
            TFirst.Retune<T, TCost>(su, weight, ref parameters);
        }
        else
        {
            TRest.Retune<T, TCost>(number - 1, su, weight, ref parameters);
        }
    }
}

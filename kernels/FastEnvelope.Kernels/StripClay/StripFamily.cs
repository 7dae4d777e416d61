using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Mechanisms;

namespace FastEnvelope.Kernels.StripClay;

/// <summary>The closed-form mechanisms of a rough, bonded strip of unit width on clay.</summary>
internal readonly struct StripFamily(Strength strength) : IFamily
{
    /// <summary>
    /// The least surface strength that is searched, as a share of su0 + k·B. At zero the best mechanisms are limits
    /// that no parameters reach; this floor moves a capacity by about its square root.
    /// </summary>
    public const double LeastSurfaceStrength = 1e-30;

    public const int Count = 4;

    private readonly Strength su = strength;

    /// <summary>The mechanisms by number. Ties go to the earlier, so a limit is reported by its own name.</summary>
    public static MechanismInfo[] Mechanisms { get; } = [Green.Info, Scoop.Info, BrinchHansen.Info, ScoopFan.Info];

    /// <summary>The chart that covers the given mechanisms, in rising order, for this soil.</summary>
    public SearchSpace Space(int[] chosen) => new(
        Mechanisms,
        chosen,
        ScanLimit: Math.Log(400 / Math.Sqrt(su.Surface)),
        SlidingLimit: Math.Log(su.SlidingRatio));

    [MethodImpl(Jit.Inline)]
    public void Evaluate<T>(int mechanism, in T stiffening, in Parameters<T> parameters, out Motion<T> motion)
        where T : unmanaged, ILane<T>
    {
        switch (mechanism)
        {
            case 0:
                Green.Evaluate(su, stiffening, parameters, out motion);
                break;
            case 1:
                Scoop.Evaluate(su, stiffening, parameters, out motion);
                break;
            case 2:
                BrinchHansen.Evaluate(su, stiffening, parameters, out motion);
                break;
            default:
                ScoopFan.Evaluate(su, stiffening, parameters, out motion);
                break;
        }
    }

    [MethodImpl(Jit.Inline)]
    public void Locate<T>(int mechanism, in T stiffening, T across, T stretch, out Parameters<T> parameters, out T weight)
        where T : unmanaged, ILane<T>
    {
        switch (mechanism)
        {
            case 0:
                Green.Locate(su, stretch, out parameters, out weight);
                break;
            case 1:
                Scoop.Locate(stretch, out parameters, out weight);
                break;
            case 2:
                BrinchHansen.Locate(across, stretch, out parameters, out weight);
                break;
            default:
                ScoopFan.Locate(su, stiffening, across, stretch, out parameters, out weight);
                break;
        }
    }
}

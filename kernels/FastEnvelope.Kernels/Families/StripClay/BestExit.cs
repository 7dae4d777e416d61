using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Families.StripClay;

/// <summary>
/// The exit angle β of a <see cref="ScoopFan"/> does not move the footing, so the one of least dissipation is best for every load.
/// With ρ = OI/OA and sin γ = ρ sin β, it is the root of
/// su0·(ρ − cos β / cos γ) + k·OA·((1 − ρ²)·sin β / 2 − (β − γ)·cos β). In uniform clay cot β = ρ.
/// The rest is a least-squares fit to that root over all ρ and k, at 40 × 40 Chebyshev points, which leaves the
/// dissipation within 1e-11 of its least. Any angle gives a true bound, so the fit cannot make one invalid.
/// </summary>
internal struct BestExit<T>
    where T : unmanaged, ILane<T>
{
    // ρ, and a measure from 0 to 1 of how much of the fan's strength comes from the gradient.
    private T ratio;
    private T share;

    [MethodImpl(Jit.Inline)]
    public static BestExit<T> For(in Strength su, in T stiffening, T offset, T height)
    {
        BestExit<T> exit;
        T radius = LaneMath.Hypot(offset + 0.5, height);
        T toNear = LaneMath.Hypot(offset - 0.5, height);
        exit.ratio = toNear / radius;
        T gained = (offset + offset) * (stiffening + su.Gradient) * T.Linear(exit.ratio, 1, -0.67);
        exit.share = gained / T.MulAdd(radius + toNear, su.Surface, gained);
        return exit;
    }

    /// <summary>cot β.</summary>
    [MethodImpl(Jit.Stage)]
    public readonly T Cotangent()
    {
        T square = ratio * ratio;
        T fourth = square * square;
        T fit = 0.01280619;
        fit = T.MulAdd(fit, share, T.Linear(ratio, 0.02635641, -0.12857197));
        fit = T.MulAdd(fit, share, T.MulAdd(square, 0.00830184, T.Linear(ratio, -0.16325911, 0.41046648)));
        fit = T.MulAdd(fit, share, Cubic(ratio, square, 0.33530263, -0.69693362, -0.01335851, 0.08788529));
        fit = T.MulAdd(fit, share, Cubic(ratio, square, -0.38648232, 0.76722437, 0.09766614, -0.48194310));
        fit = T.MulAdd(fourth, 0.15852807, fit);
        fit = T.MulAdd(fit, share, Cubic(ratio, square, 0.38708692, -0.63407310, -0.27350699, 0.79910569));
        fit = T.MulAdd(fourth, T.Linear(ratio, -0.32925185, 0.01398075), fit);
        fit = T.MulAdd(fit, share, Cubic(ratio, square, -0.28269954, 0.43530426, 0.23978351, -0.49399405));
        fit = T.MulAdd(fourth, T.MulAdd(square, -0.06971701, T.Linear(ratio, 0.00789437, 0.14327201)), fit);
        fit = T.MulAdd(fit, share, Cubic(ratio, square, 0.49986220, -0.23352621, -0.07488748, 0.09520759));
        fit = T.MulAdd(fourth, Cubic(ratio, square, 0.14263784, -0.12971821, 0.05282910, 0.00371239), fit);
        return T.MulAdd((1 - ratio) * share, fit, ratio);
    }

    [MethodImpl(Jit.Inline)]
    private static T Cubic(T x, T square, double c0, double c1, double c2, double c3) =>
        T.MulAdd(square, T.Linear(x, c2, c3), T.Linear(x, c0, c1));
}

using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Search;

/// <summary>
/// Fits a quadratic to the excess of work over needed dissipation, from five neighbouring points. That costs about as
/// much as second-order dual numbers would, but each mechanism stays one small routine that fits in registers.
/// </summary>
internal static class Stencil
{
    // Differences over this spacing misplace a peak by 1e-8, and so its height by less than rounding.
    private const double Spacing = 2e-4;

    [MethodImpl(Jit.Inline)]
    public static T Work<T>(in Trial<T> trial, in Motion<T> motion)
        where T : unmanaged, ILane<T> => T.MulAdd(trial.V, motion.W, T.MulAdd(trial.H, motion.U, trial.M * motion.Omega));

    /// <summary>A trial that is alone, and so the same in every lane, has its points put side by side.</summary>
    [MethodImpl(Jit.Stage)]
    public static void Fit<TFamily, T>(
        TFamily family,
        int mechanism,
        bool alone,
        double outwardLimit,
        in Trial<T> trial,
        in Outcome<T> at,
        T stretch,
        T dissipation,
        T excess,
        out QuadraticModel<T> model)
        where TFamily : unmanaged, IFamily
        where T : unmanaged, ILane<T>
    {
        // Towards sliding the excess is a tiny difference of huge terms, and needs a longer base to rise above rounding.
        Straddle(Base(stretch * 1e-7), at.Outward, 0, outwardLimit, out T y, out T otherY);
        Straddle(Base(dissipation * 4e-7), at.Across, trial.AcrossLow, trial.AcrossHigh, out T x, out T otherX);
        T perArea = 1 / (x * y);
        T perX = y * perArea;
        T perY = x * perArea;
        T stretched = Stretched(stretch, y);
        T otherStretched = Stretched(stretch, otherY);
        bool hasBreadth = T.Any(trial.AcrossHigh > trial.AcrossLow);

        T riseX = 0;
        T otherRiseX = 0;
        T riseBoth = 0;
        T riseY = 0;
        T otherRiseY = 0;

        // A loop keeps one copy of the mechanisms in the code. The rises are not an array, which a GPU would spill.
        bool together = T.Count > 1 && alone;
        for (int point = hasBreadth ? 0 : 3; point < 5; point += together ? T.Count : 1)
        {
            T across = point > 2 ? at.Across : at.Across + (point == 1 ? otherX : x);
            T along = point < 2 ? stretch : point == 4 ? otherStretched : stretched;
            if (together)
            {
                T own = T.Order + point;
                across = at.Across + T.Keep(own < 2.5, T.Select(T.Abs(own - 1) < 0.5, otherX, x));
                along = T.Select(own < 1.5, stretch, T.Select(own > 3.5, otherStretched, stretched));
            }

            family.Locate(mechanism, trial.Stiffening, across, along, out Parameters<T> parameters, out T weight);
            family.Evaluate(mechanism, trial.Stiffening, parameters, out Motion<T> motion);
            T rises = ((Work(trial, motion) - (at.Utilisation * motion.Dissipation)) * weight) - excess;
            for (int lane = 0; lane < (together ? Math.Min(T.Count, 5 - point) : 1); lane++)
            {
                T rise = together ? T.Spread(rises, lane) : rises;
                riseX = point + lane == 0 ? rise : riseX;
                otherRiseX = point + lane == 1 ? rise : otherRiseX;
                riseBoth = point + lane == 2 ? rise : riseBoth;
                riseY = point + lane == 3 ? rise : riseY;
                otherRiseY = rise;
            }
        }

        T twist = (riseBoth - riseX - riseY) * perArea;
        FitParabola(perX, otherX, riseX, otherRiseX, out model.SlopeX, out T bendX);
        FitParabola(perY, otherY, riseY, otherRiseY, out model.SlopeY, out model.BendY);
        model.BendX = hasBreadth ? bendX : 1;
        model.Twist = hasBreadth ? twist : 0;
    }

    [MethodImpl(Jit.Inline)]
    private static T Base<T>(T wanted)
        where T : unmanaged, ILane<T> => LaneMath.Clamp(wanted, Spacing, 100 * Spacing);

    /// <summary>Two offsets that stay within bounds: either side of the point if there is room, else both on one side.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Straddle<T>(T spacing, T point, T low, T high, out T first, out T second)
        where T : unmanaged, ILane<T>
    {
        T nearHigh = point + spacing > high;
        first = T.Select(nearHigh, -spacing, spacing);
        second = T.Select(nearHigh | (point - spacing < low), first + first, -first);
    }

    /// <summary>The parabola through the origin and the rises at the two offsets of <see cref="Straddle"/>.</summary>
    [MethodImpl(Jit.Inline)]
    private static void FitParabola<T>(T perFirst, T second, T firstRise, T secondRise, out T slope, out T bend)
        where T : unmanaged, ILane<T>
    {
        T sag = T.Select(perFirst * second < 0, -firstRise, firstRise + firstRise) - secondRise;
        bend = sag * perFirst * perFirst;
        slope = T.MulAdd(sag, 0.5, firstRise) * perFirst;
    }

    /// <summary>stretch · exp(offset), for a small offset.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Stretched<T>(T stretch, T offset)
        where T : unmanaged, ILane<T> => T.MulAdd(stretch * offset, T.MulAdd(T.Linear(offset, 0.5, 1.0 / 6), offset, 1), stretch);
}

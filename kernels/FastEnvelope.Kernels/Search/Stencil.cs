using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Search;

/// <summary>
/// Fits a quadratic to the excess of work over needed dissipation, from five neighbouring points. That costs about as
/// much as second-order dual numbers would, but each mechanism stays one small routine that fits in registers.
/// Points 0 and 1 lie across from the middle, 2 on the diagonal, and 3 and 4 outward.
/// </summary>
internal struct Stencil<T>
    where T : unmanaged, ILane<T>
{
    public const int Points = 5;

    /// <summary>The first point that a chart with no breadth across needs.</summary>
    public const int FirstOutward = 3;

    // Differences over this spacing misplace a peak by 1e-8, and so its height by less than rounding.
    private const double Spacing = 2e-4;

    /// <summary>The offsets across and outward.</summary>
    public T X;
    public T OtherX;
    public T Y;
    public T OtherY;

    /// <summary>The stretch at each outward offset.</summary>
    public T Stretched;
    public T OtherStretched;

    private T across;
    private T stretch;

    /// <summary>Lays the points round one whose weighted dissipation is known.</summary>
    [MethodImpl(Jit.Inline)]
    public void Place(T middle, T outward, T middleStretch, T dissipation, T acrossLow, T acrossHigh, double outwardLimit)
    {
        // Towards sliding the excess is a tiny difference of huge terms, and needs a longer base to rise above rounding.
        Straddle(Base(middleStretch * 1e-7), outward, 0, outwardLimit, out Y, out OtherY);
        Straddle(Base(dissipation * 4e-7), middle, acrossLow, acrossHigh, out X, out OtherX);
        across = middle;
        stretch = middleStretch;
        Stretched = Lengthened(middleStretch, Y);
        OtherStretched = Lengthened(middleStretch, OtherY);
    }

    [MethodImpl(Jit.Inline)]
    public readonly void Aim(int point, ref Sample<T> sample)
    {
        sample.Across = point > 2 ? across : across + (point == 1 ? OtherX : X);
        sample.Stretch = point < 2 ? stretch : point == 4 ? OtherStretched : Stretched;
    }

    /// <summary>For a trial that is the same in every lane: puts the points side by side, from a first one on.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly void AimTogether(int point, ref Sample<T> sample)
    {
        T own = T.Order + point;
        sample.Across = across + T.Keep(own < 2.5, T.Select(T.Abs(own - 1) < 0.5, OtherX, X));
        sample.Stretch = T.Select(own < 1.5, stretch, T.Select(own > 3.5, OtherStretched, Stretched));
    }

    /// <summary>The quadratic through each point's rise above the middle.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly void Fit(bool hasBreadth, in Rises<T> rises, out QuadraticModel<T> model)
    {
        T perArea = 1 / (X * Y);
        T twist = (rises.Both - rises.X - rises.Y) * perArea;
        FitParabola(Y * perArea, OtherX, rises.X, rises.OtherX, out model.SlopeX, out T bendX);
        FitParabola(X * perArea, OtherY, rises.Y, rises.OtherY, out model.SlopeY, out model.BendY);
        model.BendX = hasBreadth ? bendX : 1;
        model.Twist = hasBreadth ? twist : 0;
    }

    [MethodImpl(Jit.Inline)]
    private static T Base(T wanted) => LaneMath.Clamp(wanted, Spacing, 100 * Spacing);

    /// <summary>Two offsets that stay within bounds: either side of the point if there is room, else both on one side.</summary>
    [MethodImpl(Jit.Inline)]
    private static void Straddle(T spacing, T point, T low, T high, out T first, out T second)
    {
        T nearHigh = point + spacing > high;
        T offset = T.Select(nearHigh, -spacing, spacing);
        second = T.Select(nearHigh | (point - spacing < low), offset + offset, -offset);
        first = offset;
    }

    /// <summary>The parabola through the origin and the rises at the two offsets of <see cref="Straddle"/>.</summary>
    [MethodImpl(Jit.Inline)]
    private static void FitParabola(T perFirst, T second, T firstRise, T secondRise, out T slope, out T bend)
    {
        T sag = T.Select(perFirst * second < 0, -firstRise, firstRise + firstRise) - secondRise;
        bend = sag * perFirst * perFirst;
        slope = T.MulAdd(sag, 0.5, firstRise) * perFirst;
    }

    /// <summary>stretch · exp(offset), for a small offset.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Lengthened(T stretch, T offset) =>
        T.MulAdd(stretch * offset, T.MulAdd(T.Linear(offset, 0.5, 1.0 / 6), offset, 1), stretch);
}

/// <summary>A value for each point of a <see cref="Stencil{T}"/>. They are not an array, which a GPU would spill.</summary>
internal struct Rises<T>
{
    public T X;
    public T OtherX;
    public T Both;
    public T Y;
    public T OtherY;

    /// <summary>The points are given in their order.</summary>
    [MethodImpl(Jit.Inline)]
    public void Set(int point, T rise)
    {
        X = point == 0 ? rise : X;
        OtherX = point == 1 ? rise : OtherX;
        Both = point == 2 ? rise : Both;
        Y = point == 3 ? rise : Y;
        OtherY = rise;
    }
}

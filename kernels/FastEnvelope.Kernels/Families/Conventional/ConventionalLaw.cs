using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Search;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Families.Conventional;

/// <summary>The base of a footing under a code formula. A strip has a length of 0, and loads for each unit of length.</summary>
internal struct Footprint
{
    public double Area;
    public double Width;
    public double Length;
    public int IsCircle;
    public double CrossEccentricity;
    public double Embedment;

    /// <summary>The horizontal force that the sides carry.</summary>
    public double SideResistance;

    /// <summary>
    /// The part of the base that is centred on the resultant: its area, its shorter side, and that over the longer.
    /// </summary>
    [MethodImpl(Jit.Stage)]
    public readonly void Effective<T>(in VhmLanes<T> load, out T outside, out T area, out T shorter, out T aspect)
        where T : unmanaged, ILane<T>
    {
        T eccentricity = T.Min(T.Abs(load.M) / T.Max(load.V, load.Largest * 1e-100), Width);
        eccentricity = IsCircle == 0 ? eccentricity : LaneMath.Hypot(eccentricity, CrossEccentricity);
        outside = eccentricity >= Width / 2;
        T along = T.Linear(T.Keep(~outside, eccentricity), Width, -2);
        if (IsCircle != 0)
        {
            // Two circular segments, each of the angle whose cosine is e/R.
            T rest = along / Width;
            T sin = T.Sqrt(rest * (2 - rest));
            T sine = sin * (1 - rest) * 2;
            T versine = sin * sin * 2;
            area = Arctangent<T>.Of(sine, 1 - versine).SineDeficit(sine, versine) * (Width * Width / 4);
            aspect = rest / sin;
            shorter = T.Sqrt(area * aspect);
            return;
        }

        double across = Length - (2 * Math.Abs(CrossEccentricity));
        area = Length > 0 ? along * across : along;
        shorter = Length > 0 ? T.Min(along, across) : along;
        aspect = Length > 0 ? shorter / T.Max(along, across) : 0;
    }

    /// <summary>The lesser of the two checks. The parameters are the effective area and its shorter side.</summary>
    [MethodImpl(Jit.Inline)]
    public static Finding<T> Conclude<T>(in VhmLanes<T> load, T outside, T bearing, T sliding, T area, T shorter)
        where T : unmanaged, ILane<T>
    {
        Finding<T> finding = default;
        finding.Factor = T.Min(bearing, sliding);
        finding.Mechanism = T.Select(sliding < bearing, 2, 3);
        finding.First = area;
        finding.Second = shorter;
        finding.Refuse(outside, Finding<T>.Overturning);
        finding.Refuse(load.V < 0, Finding<T>.Uplift);
        return finding;
    }
}

/// <summary>
/// Undrained bearing and sliding, after API RP 2GEO. Murff (2012), equation 7: V = F·(5.14·su0 + k·B'/4)·Kc·A', with
/// Kc = 1 + sc + dc − ic. Davis and Booker's F is `correction` here, sc is `shape`, dc is `depth`, and B' is `shorter`.
/// </summary>
internal struct ConventionalClayLaw : IRadialLaw
{
    public const double Bearing = 5.14;
    public const double GreatestForF = 25;
    public const double GreatestForShape = 10;

    public Footprint Base;
    public double StrengthAtBase;
    public double StrengthAbove;
    public double Gradient;
    public double Adhesion;

    [MethodImpl(Jit.Stage)]
    public readonly void Assess<T, TRows>(in TRows rows, in VhmLanes<T> load, out Finding<T> finding)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        Base.Effective(load, out T outside, out T area, out T shorter, out T aspect);
        T rise = shorter * Gradient;
        T ratio = T.Min(rise / (StrengthAtBase + 1e-200), GreatestForF);

        // Past the end of the fit, the rest of the gradient adds only kB/4, as it does with no surface strength.
        T correction = Gradient > 0
            ? (Fit(ratio, 2.56, 0.457, 0.713, 1.38) * Adhesion) + (Fit(ratio, 1.372, 0.07, -0.128, 0.342) * (1 - Adhesion))
            : 1;
        T pressure = (correction * T.Linear(ratio, Bearing, 0.25) * StrengthAtBase) + ((rise - (ratio * StrengthAtBase)) * 0.25);
        ratio = T.Min(ratio, GreatestForShape);
        T shape = (T.Linear(ratio, 0.18, 0.021) - (T.Sqrt(ratio) * 0.155)) * aspect;
        T depth = Arctangent<T>.Acute(Base.Embedment, shorter).Angle * (0.3 * Bearing * StrengthAbove) / pressure;

        // The inclination factor takes H' = H − relief, where the relief is the sides and the base outside the effective area.
        // Kc = 1/2 + dc + (1/2 + sc)·r with r = √(1 − H'/(A'·su)), which makes a quadratic in r. While H' is 0, r is 1.
        T whole = area * pressure / T.Max(load.V, load.Largest * 1e-100);
        T relief = T.Linear(T.Max(Base.Area - area, 0), Base.SideResistance, Adhesion * StrengthAtBase);
        T grip = area * (StrengthAtBase + 1e-200);
        T shear = whole * T.Abs(load.H);
        T scale = 1 / T.Max(grip + relief + shear, 1e-300);
        T linear = shear * scale * (shape + 0.5);
        T constant = T.Max(grip + relief - (shear * (depth + 0.5)), 0) * scale;
        T root = T.Min(constant * 2 / T.Max(linear + T.Sqrt(T.MulAdd(linear, linear, grip * scale * constant * 4)), 1e-300), 1);
        T sliding = T.Select(
            T.Abs(load.H) > 0, ((Base.Area * Adhesion * StrengthAtBase) + Base.SideResistance) / T.Max(T.Abs(load.H), 1e-200),
            Finding<T>.Endless);
        finding = Footprint.Conclude(load, outside, whole * T.MulAdd(shape + 0.5, root, depth + 0.5), sliding, area, shorter);
    }

    [MethodImpl(Jit.Inline)]
    private static T Fit<T>(T x, double a, double b, double c, double d)
        where T : unmanaged, ILane<T> => T.Linear(x, a, b) - LaneMath.Hypot(T.Linear(x, c, b), d);
}

/// <summary>
/// Drained bearing and sliding, after API RP 2GEO: V = (γ·d·(Nq − 1)·Kq + γ·B'·Nγ·Kγ/2)·A', which is Murff (2012), equation 2,
/// with factors K for inclination, shape and depth. The two terms are `overburden` and `weight` here, and B' is `shorter`.
/// The overburden counts as Nq − 1, as under a skirted base.
/// </summary>
internal struct ConventionalSandLaw : IRadialLaw
{
    private const int Halvings = 54;

    public Footprint Base;
    public double Friction;

    /// <summary>The tangent of the interface's angle.</summary>
    public double BaseFriction;
    public double UnitWeight;

    [MethodImpl(Jit.Stage)]
    public readonly void Assess<T, TRows>(in TRows rows, in VhmLanes<T> load, out Finding<T> finding)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        Base.Effective(load, out T outside, out T area, out T shorter, out T aspect);
        var sand = SandFactors<T>.Of(Friction);
        T vertical = T.Max(load.V, load.Largest * 1e-100);
        T slope = T.Abs(load.H) / vertical;
        T overburden = (sand.Nq - 1) * Base.Embedment * T.MulAdd(Base.Embedment / shorter, sand.DepthSlope, 1) * area
            * UnitWeight;
        T weight = sand.Ngamma(1.5) * shorter * 0.5 * area * UnitWeight;

        // The inclination factors take H' = H − ΔH, with ΔH the side resistance. At failure the slope s = H'/V therefore
        // solves Q(s)·(H/V − s) = ΔH, whose left side falls as s rises. Q is zero from s = 2.
        T low = 0;
        T high = T.Min(slope, 2);
        for (int step = 0; step < Halvings && Base.SideResistance > 0; step++)
        {
            T middle = (low + high) * 0.5;
            T beyond = Bearing(middle, overburden, weight, aspect, sand.Sin) * (slope - middle) > Base.SideResistance;
            low = T.Select(beyond, middle, low);
            high = T.Select(beyond, high, middle);
        }

        // Each end of the bracket gives a factor that is not too high. The second keeps its digits as V vanishes.
        T bearing = T.Max(
            Bearing(high, overburden, weight, aspect, sand.Sin) / vertical,
            T.Min(
                Bearing(low, overburden, weight, aspect, sand.Sin) / vertical,
                Base.SideResistance / T.Max((slope - low) * vertical, 1e-200)));
        T excess = T.Abs(load.H) - (load.V * BaseFriction);
        T sliding = T.Select(excess > 0, Base.SideResistance / T.Max(excess, 1e-200), Finding<T>.Endless);
        finding = Footprint.Conclude(load, outside, bearing, sliding, area, shorter);
    }

    /// <summary>The vertical capacity at a slope H'/V, from its two terms before the factors for inclination and shape.</summary>
    [MethodImpl(Jit.Inline)]
    private static T Bearing<T>(T slope, T overburden, T weight, T aspect, T sinFriction)
        where T : unmanaged, ILane<T>
    {
        T forDepth = Fifth(T.Linear(slope, 1, -0.5));
        T forWeight = Fifth(T.Linear(slope, 1, -0.7));
        return (overburden * forDepth * T.MulAdd(forDepth * aspect, sinFriction, 1))
            + (weight * forWeight * T.Linear(forWeight * aspect, 1, -0.4));
    }

    [MethodImpl(Jit.Inline)]
    private static T Fifth<T>(T value)
        where T : unmanaged, ILane<T>
    {
        value = T.Max(value, 0);
        return value * value * (value * value) * value;
    }
}

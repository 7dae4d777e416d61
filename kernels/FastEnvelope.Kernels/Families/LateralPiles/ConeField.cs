using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope.Kernels.Families.LateralPiles;

/// <summary>
/// Murff and Hamilton's wedge round a pipe of unit diameter. Murff (2012), equations 99 and 100.
/// <code>
///   -->|  |--------- r0      v_r = (R/r)^α·(Speed − Turn·z)·cos θ, and v_θ = 0
///      |  |     . '          v_z follows from incompressibility, with the flow tangent to the cone
///      |  | . '  z0
/// </code>
/// The rule is Gauss's in z and in ln r, which takes out the steep rise towards the pile. Each level runs only as far
/// as the cone, so the tip and the rim are not corners of the integrand. The strength enters through its moments, so
/// its layers cost no accuracy.
/// </summary>
internal static class ConeField
{
    private const double Radius = 0.5;

    /// <summary>The dissipation in the wedge, on the cone and on the pile's face.</summary>
    [MethodImpl(Jit.Stage)]
    public static T Dissipation<T, TRows>(
        in TRows rows, in WedgeMotion<T> motion, T exponent, T spread, double adhesion, int isTresca)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T>
    {
        ref Level<T> level = ref T.Align(out Padded<Level<T>> room);
        level.Exponent = exponent;
        level.Slope = 1 / spread;
        level.Speed = motion.Speed;
        level.Turn = motion.Turn;
        level.Bottom = motion.Depth;
        T total = 0;
        for (int point = 0; point < GaussEight.Points; point++)
        {
            level.Depth = motion.Depth * GaussEight.Node(point);
            T excess = (motion.Depth - level.Depth) * spread * (1 / Radius);
            level.Span = excess * LaneMath.LogRatio(excess);
            level.Hoop = level.Speed - (level.Turn * level.Depth);
            level.Sum = 0;
            AddRings(ref level, isTresca);
            total += Boundaries(
                level, spread, adhesion) * Weight(rows, LateralTable.Lagrange + (point * GaussEight.Points), motion.Strength);
        }

        return total * motion.Depth;
    }

    [MethodImpl(Jit.Stage)]
    private static T Weight<T, TRows>(in TRows rows, int at, in Octet<T> moments)
        where T : unmanaged, ILane<T>
        where TRows : struct, IRows<T> =>
        T.MulAdd(moments.P0, rows.Table(at), moments.P1 * rows.Table(at + 1))
            + T.MulAdd(moments.P2, rows.Table(at + 2), moments.P3 * rows.Table(at + 3))
        + T.MulAdd(moments.P4, rows.Table(at + 4), moments.P5 * rows.Table(at + 5))
        + T.MulAdd(moments.P6, rows.Table(at + 6), moments.P7 * rows.Table(at + 7));

    /// <summary>A level's volume, with its share of the cone and of the face.</summary>
    [MethodImpl(Jit.Stage)]
    private static T Boundaries<T>(in Level<T> level, T spread, double adhesion)
        where T : unmanaged, ILane<T>
    {
        T speed = level.Hoop;
        T cone = speed * LaneMath.Exp((1 - level.Exponent) * level.Span) * (spread + level.Slope) * (2 * Radius);
        T lift = level.Lift(level.Bottom, 1 / Radius, out _);
        T face = adhesion > 0 ? HalfEllipse(lift * lift, speed * speed) * (adhesion * Radius) : 0;
        return T.MulAdd(level.Sum, level.Span, cone + face);
    }

    /// <summary>
    /// Each ring is placed, strained and added. The parts are small enough for paired vectors to stay in registers. Each works
    /// one ring ahead of the next, so that none waits for the one before it.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static void AddRings<T>(ref Level<T> level, int isTresca)
        where T : unmanaged, ILane<T>
    {
        for (int ring = 0; ring < GaussFive.Points + 2; ring++)
        {
            if (ring >= 2 && isTresca == 0)
            {
                level.AddMises();
            }
            else if (ring >= 2)
            {
                level.Sum = T.MulAdd(Tresca(level.Exponent, level.Hoop, level.Shear, level.Rise), level.Share, level.Sum);
            }

            if (ring >= 1 && ring <= GaussFive.Points)
            {
                level.Strain();
                level.Weigh(GaussFive.Node(ring - 1), GaussFive.Weight(ring - 1));
            }

            if (ring < GaussFive.Points)
            {
                level.Place(GaussFive.Node(ring));
            }
        }
    }

    /// <summary>
    /// The integral of √(a·cos² θ + b·sin² θ) over half a turn, by Ramanujan's formula: within 0.04 %, and far closer unless
    /// slender.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    private static T HalfEllipse<T>(T a, T b)
        where T : unmanaged, ILane<T>
    {
        (T first, T second) = (T.Sqrt(a), T.Sqrt(b));
        T sum = first + second + 1e-150;
        T skew = (first - second) * (first - second) * 3;
        return (sum + (skew / T.MulAdd(sum, 10, T.Sqrt((sum * sum * 4) - skew)))) * (Math.PI / 2);
    }

    /// <summary>Twice the largest principal strain rate, over half a turn.</summary>
    [MethodImpl(Jit.Stage)]
    private static T Tresca<T>(T exponent, T hoop, T shear, T lift)
        where T : unmanaged, ILane<T>
    {
        T radial = -exponent * hoop;
        T vertical = (exponent - 1) * hoop;
        T withCos = T.MulAdd(shear, shear * 0.25, (hoop * hoop) - (radial * vertical));
        T withSin = T.MulAdd(hoop, hoop, lift * lift) * 0.25;
        T cubic = hoop * ((radial * vertical) - (shear * shear * 0.25));
        T mixed = ((shear * hoop * lift) - (radial * lift * lift) - (vertical * hoop * hoop)) * 0.25;
        T sum = 0;
        for (int point = 0; point < GaussEight.Points; point++)
        {
            LaneMath.SinCos<Lane64>(GaussEight.Node(point) * (Math.PI / 2), out _, out Lane64 cos);
            double square = cos.Value * cos.Value;
            T second = T.MulAdd(withCos, square, withSin * (1 - square)) + 1e-200;
            T root = T.Sqrt(second);
            T lode = T.Abs(T.MulAdd(cubic, square, mixed * (1 - square))) * (cos.Value * 2.598076211353316) / (second * root);

            // One step of Newton's method on 4h³ − 3h = lode leaves h within 1e-5.
            T h = T.MulAdd(T.Linear(lode, 0.1611, -0.0272), lode, 0.8662);
            h = T.MulAdd(h * h, h * 8, lode) / T.Linear(h * h, -3, 12);
            sum = T.MulAdd(root * h, GaussEight.Weight(point), sum);
        }

        return sum * (4 * Math.PI / 1.7320508075688772);
    }

    private struct Level<T>
        where T : unmanaged, ILane<T>
    {
        public T Exponent;
        public T Slope;
        public T Speed;
        public T Turn;
        public T Bottom;
        public T Depth;

        /// <summary>The logarithm of the cone's radius here over the pile's.</summary>
        public T Span;
        public T Sum;

        /// <summary>A ring's radius, and its weight in the level.</summary>
        public T RingRadius;
        public T Share;

        /// <summary>
        /// Its strain rates, times r/f, with f = (R/r)^α. Shears are engineering ones. The hoop and rise shears go with sin θ,
        /// and the rest with cos θ.
        /// </summary>
        public T Hoop;
        public T Shear;
        public T Rise;

        [MethodImpl(Jit.Stage)]
        public void Place(double node) => RingRadius = LaneMath.Exp(Span * node) * Radius;

        [MethodImpl(Jit.Stage)]
        public void Weigh(double node, double weight) => Share = LaneMath.Exp((1 - Exponent) * (Span * node)) * (Radius * weight);

        [MethodImpl(Jit.Stage)]
        public void Strain()
        {
            T cone = Bottom - ((RingRadius - Radius) * Slope);
            Rise = Lift(cone, 1 / RingRadius, out T spreading);
            Shear = -T.MulAdd(Turn * RingRadius, T.MulAdd(Slope, Slope, 1),
                T.MulAdd(1 - Exponent, T.MulAdd(Slope, Speed - (Turn * cone), spreading), Exponent * Rise));
        }

        [MethodImpl(Jit.Stage)]
        public void AddMises()
        {
            T square = Hoop * Hoop;
            T rate = HalfEllipse(
                T.MulAdd(square * 4, 1 - (Exponent * (1 - Exponent)), Shear * Shear), T.MulAdd(Rise, Rise, square));
            Sum = T.MulAdd(rate, Share, Sum);
        }

        /// <summary>v_z/f above a point of the cone. The spreading is the flow between the two depths, over r.</summary>
        [MethodImpl(Jit.Inline)]
        public readonly T Lift(T cone, T perRadius, out T spreading)
        {
            spreading = (cone - Depth) * (Speed - (Turn * (cone + Depth) * 0.5)) * perRadius;
            return ((1 - Exponent) * spreading) - (Slope * (Speed - (Turn * cone)));
        }
    }
}

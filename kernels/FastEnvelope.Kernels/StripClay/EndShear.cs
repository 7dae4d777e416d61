using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.StripClay;

/// <summary>
/// The slip on one vertical end plane of each strip mechanism: its speed, integrated over its area. Murff (2012), §3.3.2.
/// Fans and wedges are in closed form. A turning block is a sum of arcs about its centre, by a Gauss rule that crowds
/// towards the centre; the closed form would cancel for a distant one.
/// </summary>
internal static class EndShear
{
    private const double SinOf45Degrees = 0.7071067811865476;

    [MethodImpl(Jit.Stage)]
    public static Shear<T> OfGreen<T>(T angle, T sin, T cos)
        where T : unmanaged, ILane<T>
    {
        T block = sin * cos * 0.5;
        return Shear<T>.Of(block, block * block * (2.0 / 3)) + Passive(sin, angle, sin, 1, 0);
    }

    [MethodImpl(Jit.Stage)]
    public static Shear<T> OfBrinchHansen<T>(T offset, T depth)
        where T : unmanaged, ILane<T>
    {
        depth = T.Max(depth, SlipArc.LeastDistance);
        Shear<T> shear = default;
        for (int side = 0; side < 2; side++)
        {
            T far = side == 0 ? offset + 0.5 : T.Max(0.5 - offset, 0);
            shear += Side(side == 0 ? T.Max(offset - 0.5, 0) : 0, T.Min(far, 1), depth);
        }

        return shear;
    }

    /// <summary>A block that turns about a centre above the surface, between the surface and the ray through I.</summary>
    /// <param name="height">The centre's.</param>
    /// <param name="near">The horizontal distance from the centre to I, negative if I lies on the block's side.</param>
    /// <param name="beyond">How much further from the centre the block's far end lies, horizontally.</param>
    [MethodImpl(Jit.Stage)]
    public static Shear<T> OfHanging<T>(T height, T near, T beyond)
        where T : unmanaged, ILane<T>
    {
        // Arcs that pass under I end on the ray. Shorter ones return to the surface.
        T toNear = LaneMath.Hypot(near, height);
        T overhang = T.Max(near, 0);
        Shear<T> shear = default;
        for (int point = 0; point < 2 * GaussEight.Points; point++)
        {
            double node = GaussEight.Node(point / 2);
            bool isShort = point % 2 == 1;
            T length = isShort ? overhang : beyond;
            T along = length * (node * node);
            T x = isShort ? along : T.Abs(near) + along;
            T end = isShort ? x : near;
            T radius = LaneMath.Hypot(x, height);
            T chord = isShort ? x + x : T.MulAdd(overhang, 2, along);
            Shear<T> arc = SlipArc.Hanging(
                radius * radius, height * chord, (height * height) - (x * end), radius * (isShort ? radius : toNear), height, x);
            shear = shear.Plus(length * x / radius * (2 * node * GaussEight.Weight(point / 2)), arc);
        }

        return shear;
    }

    /// <summary>The fan of a <see cref="ScoopFan"/>, and the block beyond it.</summary>
    [MethodImpl(Jit.Stage)]
    public static Shear<T> OfExit<T>(in FanCentre<T> centre, in FanExit<T> exit)
        where T : unmanaged, ILane<T>
    {
        T radius = centre.FanRadius;
        var fan = Shear<T>.Of(
            exit.Angle * radius * radius * T.MulAdd(centre.ToNear, 0.5, radius * (1.0 / 3)),
            exit.Drop * radius * radius * radius * T.MulAdd(centre.ToNear, 1.0 / 3, radius * 0.25));
        T behind = centre.ToNear * exit.Cos;
        T sum = T.Max(T.Sqrt(T.MulAdd(behind, behind, centre.SquaresApart)) + T.Abs(behind), SlipArc.LeastDistance);
        return fan + OfHanging(T.Max(centre.ToNear * exit.Sin, SlipArc.LeastDistance), -behind, centre.SquaresApart / sum);
    }

    /// <summary>
    /// One side of a <see cref="BrinchHansen"/>, whose base runs from a horizontal distance from the centre to I.
    /// </summary>
    [MethodImpl(Jit.Stage)]
    private static Shear<T> Side<T>(T near, T chord, T depth)
        where T : unmanaged, ILane<T>
    {
        T far = near + chord;
        T toFar = LaneMath.Hypot(far, depth);
        T fanRadius = chord * (far + near) / (toFar + LaneMath.Hypot(near, depth));
        Shear<T> shear = Passive(fanRadius, Arctangent<T>.Acute(far, depth).Angle, far / toFar, toFar, 1);
        for (int point = 0; point < GaussEight.Points; point++)
        {
            double node = GaussEight.Node(point);
            T x = T.MulAdd(chord, node * node, near);
            T radius = LaneMath.Hypot(x, depth);
            T rise = depth * chord * (1 - (node * node));
            T run = T.MulAdd(far, x, depth * depth);
            T distance = radius * toFar;
            T sine = rise / distance;
            Shear<T> arc = SlipArc.Of(
                radius * radius, Arctangent<T>.Acute(rise, run), sine, sine * rise / (distance + run), depth, x);
            shear = shear.Plus(chord * x / radius * (2 * node * GaussEight.Weight(point)), arc);
        }

        return shear;
    }

    /// <summary>A <see cref="PassiveZone"/>, whose speed falls at a given rate with the distance from the edge.</summary>
    [MethodImpl(Jit.Inline)]
    private static Shear<T> Passive<T>(T radius, T lean, T sinLean, T edgeSpeed, double fall)
        where T : unmanaged, ILane<T> => Shear<T>.Of(
            (lean + ((Math.PI / 4) + 1)) * radius * radius * T.MulAdd(edgeSpeed, 0.5, radius * (-fall / 3)),
            (sinLean + (1.5 * SinOf45Degrees)) * radius * radius * radius * T.MulAdd(edgeSpeed, 1.0 / 3, radius * (-fall / 4)));
}

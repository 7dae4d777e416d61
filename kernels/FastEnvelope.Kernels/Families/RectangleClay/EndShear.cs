using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Families.StripClay;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Families.RectangleClay;

/// <summary>
/// The slip on one vertical end plane of a strip's mechanism: its speed, integrated over its area. Murff (2012), §3.3.2.
/// Fans and wedges are in closed form. A turning block is a sum of arcs about its centre, by a Gauss rule that crowds
/// towards the centre; the closed form would cancel for a distant one.
/// </summary>
internal struct EndShear<T> : IZoneCost<T>
    where T : unmanaged, ILane<T>
{
    private const double SinOf45Degrees = 0.7071067811865476;

    private Shear<T> total;

    public readonly Shear<T> Total
    {
        [MethodImpl(Jit.Inline)]
        get => total;
    }

    [MethodImpl(Jit.Inline)]
    public void SlidingBlock(T sinDip, T cosDip)
    {
        T area = sinDip * cosDip * 0.5;
        total += Shear<T>.Of(area, area * area * (2.0 / 3));
    }

    [MethodImpl(Jit.Stage)]
    public void BlockOverCentre(int side, T near, T chord, T depth)
    {
        T far = near + chord;
        T toFar = LaneMath.Hypot(far, depth);
        Shear<T> shear = total;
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

        total = shear;
    }

    [MethodImpl(Jit.Stage)]
    public void BlockUnderCentre(int side, T height, T near, T beyond)
    {
        // Arcs that pass under the edge end on the ray. Shorter ones return to the surface.
        T toNear = LaneMath.Hypot(near, height);
        T overhang = T.Max(near, 0);
        Shear<T> shear = total;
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

        total = shear;
    }

    [MethodImpl(Jit.Inline)]
    public void PassiveZone(int side, T radius, T lean, T sinLean, T edgeSpeed, double fall) => total += Shear<T>.Of(
        (lean + ((Math.PI / 4) + 1)) * radius * radius * T.MulAdd(edgeSpeed, 0.5, radius * (-fall / 3)),
        (sinLean + (1.5 * SinOf45Degrees)) * radius * radius * radius * T.MulAdd(edgeSpeed, 1.0 / 3, radius * (-fall / 4)));

    [MethodImpl(Jit.Inline)]
    public void Fan(T radius, T dip, T sweep, T drop, T edgeSpeed) => total += Shear<T>.Of(
        sweep * radius * radius * T.MulAdd(edgeSpeed, 0.5, radius * (1.0 / 3)),
        drop * radius * radius * radius * T.MulAdd(edgeSpeed, 1.0 / 3, radius * 0.25));
}

using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Lanes;

namespace FastEnvelope.Kernels.Families.StripClay;

/// <summary>The lengths that follow from the centre of a <see cref="ScoopFan"/>, whose letters these are.</summary>
internal struct FanCentre<T>
    where T : unmanaged, ILane<T>
{
    public T Height;

    /// <summary>The horizontal distances to A and to I.</summary>
    public T Far;
    public T Near;

    /// <summary>OA, OI and OA² − OI².</summary>
    public T Radius;
    public T ToNear;
    public T SquaresApart;

    /// <summary>The angle of OI below the surface.</summary>
    public T Entry;

    public readonly T FanRadius
    {
        [MethodImpl(Jit.Inline)]
        get => SquaresApart / (Radius + ToNear);
    }

    [MethodImpl(Jit.Inline)]
    public static FanCentre<T> At(T offset, T height)
    {
        FanCentre<T> centre;
        centre.Height = T.Max(height, SlipArc.LeastDistance);
        centre.Far = offset + 0.5;
        centre.Near = 0.5 - offset;
        centre.Radius = LaneMath.Hypot(centre.Far, centre.Height);
        centre.ToNear = LaneMath.Hypot(centre.Near, centre.Height);
        centre.SquaresApart = offset + offset;
        centre.Entry = Arctangent<T>.Of(centre.Height, centre.Near).Angle;
        return centre;
    }

    /// <summary>The slip along AF.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly Shear<T> Arc() =>
        SlipArc.Hanging(Radius * Radius, Height, (Height * Height) - (Far * Near), Radius * ToNear, Height, Far);

    /// <summary>
    /// An exit steeper than OI would need a fan of negative angle; there is then no fan. The direction is then taken
    /// from OI itself, whose angle has too few digits for a distant centre.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public readonly FanExit<T> ExitAt(T angle)
    {
        LaneMath.SinCos(angle, out T sin, out T cos);
        T inverse = 1 / ToNear;
        T cosEntry = Near * inverse;
        T hasFan = (angle < Entry) & (cos > cosEntry);
        FanExit<T> exit;
        exit.Sin = T.Select(hasFan, sin, Height * inverse);
        exit.Cos = T.Select(hasFan, cos, cosEntry);
        exit.Angle = T.Keep(hasFan, Entry - angle);
        exit.Drop = exit.Cos - cosEntry;
        return exit;
    }
}

/// <summary>
/// The direction of the fan's last ray, the fan's angle, and the integral over it of the sine of a ray's dip.
/// </summary>
internal struct FanExit<T>
{
    public T Sin;
    public T Cos;
    public T Angle;
    public T Drop;
}

/// <summary>The block IGH, which turns about P.</summary>
internal struct ExitBlock<T>
    where T : unmanaged, ILane<T>
{
    private T radius;
    private T height;
    private T reach;

    // The sine and cosine of the angle GPH, times the radius.
    private T opposite;
    private T adjacent;

    [MethodImpl(Jit.Inline)]
    public static ExitBlock<T> Of(in FanCentre<T> centre, in FanExit<T> exit)
    {
        ExitBlock<T> block;
        T behind = centre.ToNear * exit.Cos;
        block.radius = centre.Radius;
        block.height = centre.ToNear * exit.Sin;
        block.reach = T.Sqrt(T.MulAdd(behind, behind, centre.SquaresApart));

        // The length IH is reach − behind, which would cancel for a distant centre.
        T sum = T.Max(block.reach + T.Abs(behind), SlipArc.LeastDistance);
        block.opposite = exit.Sin * T.Select(exit.Cos > 0, centre.SquaresApart / sum, sum);
        block.adjacent = T.MulAdd(block.reach, exit.Cos, block.height * exit.Sin);
        return block;
    }

    /// <summary>The slip along GH.</summary>
    [MethodImpl(Jit.Inline)]
    public readonly Shear<T> Arc() => SlipArc.Hanging(radius * radius, opposite, adjacent, radius, height, reach);
}

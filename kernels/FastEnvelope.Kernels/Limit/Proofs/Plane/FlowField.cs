using System.Numerics;
using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>A velocity, to the right and down.</summary>
internal readonly record struct PlaneVelocity<TValue>(TValue X, TValue Z);

/// <summary>The soil that takes the jump at one Bézier point of a side. Its strengths are integrals along it.</summary>
/// <param name="SinFriction">That of the soil.</param>
/// <param name="Strength">Its strength.</param>
/// <param name="ClayBeside">
/// Where drained soil meets clay, the strength of the clay, in which any part of the slip may lie instead. Elsewhere it is null.
/// </param>
internal readonly record struct SlipBand(double SinFriction, double Strength, double? ClayBeside = null)
{
    public double CosFriction => Math.Sqrt(1 - (SinFriction * SinFriction));
}

/// <summary>
/// Velocities that are quadratic in each triangle, and may jump across every side. They are given by their Bézier points: one
/// at each corner, and then one for each side. Every value is a blend of those with weights that are not negative, so a convex
/// dissipation is at most the same blend of its values there.
/// </summary>
internal sealed record FlowShape(TriangleMesh Mesh)
{
    public const int Degree = 2, PerTriangle = 6;

    /// <summary>The number within its triangle of the point that is so many steps along a side.</summary>
    public static int OnSide(int side, int step) => step == 0 ? side % 3 : step == Degree ? (side + 1) % 3 : 3 + (side % 3);

    public Point PlaceOn(int side, int step) => Mesh[side] + (Mesh.Along(side) * ((double)step / Degree));

    /// <summary>The footing's velocity at a place, from its w, u and ω.</summary>
    public static PlaneVelocity<TValue> Rigid<TValue>(Point place, in TValue w, in TValue u, in TValue omega)
        where TValue : struct, IAdditionOperators<TValue, TValue, TValue>, IMultiplyOperators<TValue, double, TValue> =>
        new(u + (omega * -place.Z), w + (omega * place.X));

    /// <summary>How fast what lies beyond a side parts from the soil, and slips along it.</summary>
    public (TValue Opening, TValue Slip) Jump<TValue>(int side, in PlaneVelocity<TValue> own, in PlaneVelocity<TValue> beyond)
        where TValue : struct, IAdditionOperators<TValue, TValue, TValue>, ISubtractionOperators<TValue, TValue, TValue>,
            IMultiplyOperators<TValue, double, TValue>
    {
        (TValue x, TValue z, Point normal) = (beyond.X - own.X, beyond.Z - own.Z, Mesh.Outward(side));
        return ((x * normal.X) + (z * normal.Z), (z * normal.X) - (x * normal.Z));
    }

    /// <summary>εx + εz, εx − εz and γxz at a corner of a triangle, from its velocities.</summary>
    [MethodImpl(Jit.Stage)]
    public (TValue Swelling, TValue Stretch, TValue Shear) Rate<TValue>(
        int triangle, int point, ReadOnlySpan<PlaneVelocity<TValue>> velocities)
        where TValue : struct, IAdditionOperators<TValue, TValue, TValue>, ISubtractionOperators<TValue, TValue, TValue>,
            IMultiplyOperators<TValue, double, TValue>
    {
        (TValue alongX, TValue alongZ, TValue shear) = (default, default, default);
        for (int corner = 0; corner < 3; corner++)
        {
            Point gradient = Mesh.Gradient((3 * triangle) + corner) * Degree;
            ref readonly PlaneVelocity<TValue> velocity =
                ref velocities[corner == point ? corner : 3 + (corner == (point + 1) % 3 ? point : corner)];
            alongX += velocity.X * gradient.X;
            alongZ += velocity.Z * gradient.Z;
            shear += (velocity.X * gradient.Z) + (velocity.Z * gradient.X);
        }

        return (alongX + alongZ, alongX - alongZ, shear);
    }

    /// <summary>The integral over a triangle of the strength times one corner's linear weight.</summary>
    [MethodImpl(Jit.Stage)]
    public double StrengthIn(int triangle, int point)
    {
        (Profile strength, int own) = (Mesh.Strip.Footing.Strength, (3 * triangle) + point);
        Span<double> depths = [Mesh[own].Z, Mesh[TriangleMesh.Next(own)].Z, Mesh[TriangleMesh.Previous(own)].Z];
        Span<double> weights = [1, 0, 0];
        if (strength.IsOneLine(
            Math.Min(depths[0], Math.Min(depths[1], depths[2])), Math.Max(depths[0], Math.Max(depths[1], depths[2]))))
        {
            return strength.Below(((2 * depths[0]) + depths[1] + depths[2]) / 4) * Mesh.Area(triangle) / 3;
        }

        // Above and below the middle corner, both the triangle's width and the weight halfway across it are linear in depth.
        depths.Sort(weights);
        double share = (depths[1] - depths[0]) / (depths[2] - depths[0]);
        (double top, double waist, double foot) =
            (weights[0], (weights[1] + double.Lerp(weights[0], weights[2], share)) / 2, weights[2]);
        return 2 * Mesh.Area(triangle) / (depths[2] - depths[0])
            * ((share > 0 ? strength.Integral(depths[0], depths[1], down => down * double.Lerp(top, waist, down)) : 0)
                + (share < 1 ? strength.Integral(depths[1], depths[2], down => (1 - down) * double.Lerp(waist, foot, down)) : 0));
    }

    /// <summary>
    /// A jump between two layers may lie just within either. Of two that drain, that with less friction allows every jump that
    /// the other does. On the mesh's border the jump lies just within the mesh.
    /// </summary>
    [MethodImpl(Jit.Stage)]
    public SlipBand BandOn(int side, int step)
    {
        (Profile strength, int other) = (Mesh.Strip.Footing.Strength, Mesh.Across[side]);
        double own = Mesh.LayerOf(side / 3).SinFriction, beyond = other < 0 ? own : Mesh.LayerOf(other / 3).SinFriction;
        if (own == beyond)
        {
            return new(own, Along(strength, side, step));
        }

        double weight = Mesh.Along(side).Length / (Degree + 1);
        SlipBand near = new(own, weight * Within(strength, side)), far = new(beyond, weight * Within(strength, other));
        (SlipBand gentle, SlipBand steep) = own < beyond ? (near, far) : (far, near);
        return gentle.SinFriction > 0 ? gentle : steep with { ClayBeside = gentle.Strength };
    }

    /// <summary>The integral along a face of one point's weight times the shear that does not grow with the pressure.</summary>
    public double GripOn(int side, int step)
    {
        PlaneFace face = Mesh.FaceOf(side);
        return (face.Share * Along(Mesh.Strip.Footing.Strength, side, step))
            + (face.Grip * Mesh.Along(side).Length / (Degree + 1));
    }

    /// <summary>
    /// The integral along a side of a profile times one point's weight. Between layers the soil slips in the weaker.
    /// </summary>
    [MethodImpl(Jit.Stage)]
    public double Along(Profile profile, int side, int step)
    {
        (double from, double to, double length) = (Mesh[side].Z, Mesh[TriangleMesh.Next(side)].Z, Mesh.Along(side).Length);
        (from, to, step) = from <= to ? (from, to, step) : (to, from, Degree - step);
        return from == to ? (Mesh.Across[side] < 0 ? Within(profile, side) : profile.At(from)) * length / (Degree + 1)
            : profile.IsOneLine(from, to)
            ? profile.Below(double.Lerp(from, to, (step + 1.0) / (Degree + 2))) * length / (Degree + 1)
            : Sloping(profile, from, to, step) * length / (to - from);
    }

    private static double Sloping(Profile profile, double from, double to, int step) => profile.Integral(
        from, to, down => (step % Degree == 0 ? 1 : 2) * Math.Pow(down, step) * Math.Pow(1 - down, Degree - step));

    /// <summary>A profile's value on a level side, just within that side's triangle.</summary>
    private double Within(Profile profile, int side) =>
        Mesh[TriangleMesh.Previous(side)].Z > Mesh[side].Z ? profile.Below(Mesh[side].Z) : profile.Above(Mesh[side].Z);
}

/// <summary>A mechanism: the Bézier points of each triangle in turn, and the footing's w, u and ω.</summary>
internal sealed record FlowField(FlowShape Shape, PlaneVelocity<double>[] Values, Vhm Motion)
{
    public ReadOnlySpan<PlaneVelocity<double>> In(int triangle) =>
        Values.AsSpan(triangle * FlowShape.PerTriangle, FlowShape.PerTriangle);

    /// <summary>The greatest depth at which the soil has a twentieth of the footing's speed.</summary>
    public double Depth()
    {
        double moving = 0.05 * (Motion * new Vhm(1, 1, 0.5)).Size;
        bool Moves(PlaneVelocity<double> velocity) => Math.Abs(velocity.X) + Math.Abs(velocity.Z) > moving;
        return Enumerable.Range(0, Shape.Mesh.Corners.Length).Where(side => Moves(In(side / 3)[side % 3]))
            .Select(side => Shape.Mesh[side].Z).Append(0).Max();
    }

    /// <inheritdoc cref="FlowShape.Jump"/>
    public (double Opening, double Slip) Jump(int side, int step) => Shape.Jump(
        side,
        In(side / 3)[FlowShape.OnSide(side, step)],
        Shape.Mesh.Across[side] is >= 0 and int other ? In(other / 3)[FlowShape.OnSide(other, FlowShape.Degree - step)]
        : Shape.Mesh.BeyondOf(side) == Beyond.Footing ? FlowShape.Rigid(Shape.PlaceOn(side, step), Motion.V, Motion.H, Motion.M)
        : default);
}

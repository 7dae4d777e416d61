using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Limit.Criteria;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>
/// Turns a strip's mechanism into an upper bound. At each Bézier point of a triangle or a side it checks the flow rule, which is
/// convex and so holds in between: clay keeps its volume, and drained soil swells by at least sin φ times its rate of shear.
/// Each triangle must lie in soil of one criterion.
/// The dissipation is in excess of the overburden, and so includes the work of lifting it.
/// </summary>
internal sealed class FlowCertifier(FlowField field) : Cut.Certifier
{
    private readonly FlowShape shape = field.Shape;
    private readonly Footing footing = field.Shape.Mesh.Strip.Footing;
    private double flowRuleError;

    /// <summary>Gives null for a field that proves nothing. The number is that by which a user will know it.</summary>
    [MethodImpl(Jit.Stage)]
    public static Cut? Certify(FlowField field, int number)
    {
        (FlowCertifier check, TriangleMesh mesh, double dissipation) = (new(field), field.Shape.Mesh, 0);
        if (!mesh.FollowsLayers())
        {
            return null;
        }

        for (int side = 0; side < mesh.Corners.Length; side++)
        {
            dissipation += (side % 3 == 0 ? check.InTriangle(side / 3) : 0) + (mesh.Across[side] < side ? check.OnSide(side) : 0);
        }

        // A base with no grip slides freely, so its u means nothing and is taken as zero.
        Vhm motion = field.Motion * new Vhm(1, mesh.Strip.IsSlippery ? 0 : 1, 1);
        if (!(double.IsFinite(dissipation) && check.flowRuleError <= Safety.Rounding * motion.Size && motion.Size > 0))
        {
            return null;
        }

        double depth = field.Depth() * mesh.Strip.Width;
        CutSource source = new(CutKind.AdaptiveMesh, First: number, Second: depth) { Field = field };
        return Issue(mesh.Strip, motion, (dissipation * Safety.Allowance) + mesh.Strip.AtRest.Dot(motion), source);
    }

    [MethodImpl(Jit.Stage)]
    public double InTriangle(int triangle)
    {
        (double sum, double area) = (0, shape.Mesh.Area(triangle));
        PlaneCoulomb soil = new(shape.Mesh.LayerOf(triangle).SinFriction);
        for (int point = 0; point < 3; point++)
        {
            (double swelling, double stretch, double shear) = shape.Rate(triangle, point, field.In(triangle));
            double shearing = Math.Sqrt((stretch * stretch) + (shear * shear));
            sum += shape.StrengthIn(triangle, point) * InSoil(soil, swelling, shearing, area);
        }

        return area > 0 ? sum : double.NaN;
    }

    [MethodImpl(Jit.Stage)]
    public double OnSide(int side)
    {
        (Beyond beyond, double length, double sum) = (shape.Mesh.BeyondOf(side), shape.Mesh.Along(side).Length, 0);
        for (int step = 0; step < 3 && beyond != Beyond.Water; step++)
        {
            (double opening, double slip) = field.Jump(side, step);
            sum += beyond == Beyond.Footing ? OnFace(side, step, opening, Math.Abs(slip))
                : InBand(shape.BandOn(side, step), opening, Math.Abs(slip), length);
        }

        return sum;
    }

    /// <summary>A face that opens does so by at least tan δ times its slip, against the overburden.</summary>
    [MethodImpl(Jit.Stage)]
    private double OnFace(int side, int step, double opening, double slip)
    {
        (PlaneFace face, double length) = (shape.Mesh.FaceOf(side), shape.Mesh.Along(side).Length);
        flowRuleError += length * (face.Opens ? Math.Max((face.Slope * slip) - opening, 0) : Math.Abs(opening));
        return (shape.GripOn(side, step) * Contact.Dissipation(opening, slip, face.Friction))
            + (Math.Max(opening, 0) * shape.Along(footing.Seabed.OverburdenAbove, side, step));
    }

    /// <summary>Beside clay, drained soil takes the opening with all the slip that it allows. The clay takes the rest.</summary>
    [MethodImpl(Jit.Stage)]
    private double InBand(SlipBand band, double opening, double slip, double length)
    {
        double inClay = band.ClayBeside is null ? 0 : Contact.Dissipation(opening, slip, band.SinFriction / band.CosFriction);
        return (band.Strength * InSoil(new(band.SinFriction), opening, (slip - inClay) / band.CosFriction, length))
            + (inClay * (band.ClayBeside ?? 0));
    }

    /// <summary>The dissipation at unit strength.</summary>
    private double InSoil(PlaneCoulomb soil, double swelling, double shearing, double extent)
    {
        flowRuleError += extent * soil.FlowRuleError(swelling, shearing);
        return soil.Dissipation(swelling, shearing);
    }
}

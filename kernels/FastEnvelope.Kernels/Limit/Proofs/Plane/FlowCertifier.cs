using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Limit.Criteria;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>
/// Turns a strip's mechanism into an upper bound. At each Bézier point of a triangle or a side it checks the flow rule, which is
/// convex and so holds in between: clay keeps its volume, and drained soil swells by at least sin φ times its rate of shear.
/// The dissipation is in excess of the overburden, and so includes the work of lifting it.
/// </summary>
internal sealed class FlowCertifier(FlowField field) : Cut.Certifier
{
    private readonly FlowShape shape = field.Shape;
    private readonly PlaneFooting strip = field.Shape.Mesh.Strip;
    private double flowRuleError;

    /// <summary>Gives null for a field that proves nothing. The number is that by which a user will know it.</summary>
    [MethodImpl(Jit.Stage)]
    public static Cut? Certify(FlowField field, int number)
    {
        (FlowCertifier check, TriangleMesh mesh, double dissipation) = (new(field), field.Shape.Mesh, 0);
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
        for (int point = 0; point < 3; point++)
        {
            (double swelling, double stretch, double shear) = shape.Rate(triangle, point, field.In(triangle));
            sum += shape.StrengthIn(triangle, point) * InSoil(swelling, Math.Sqrt((stretch * stretch) + (shear * shear)), area);
        }

        return area > 0 ? sum : double.NaN;
    }

    [MethodImpl(Jit.Stage)]
    public double OnSide(int side)
    {
        (Footing footing, Beyond beyond, double length) =
            (strip.Footing, shape.Mesh.BeyondOf(side), shape.Mesh.Along(side).Length);
        (double sum, double cos) = (0, Math.Sqrt(1 - (strip.SinFriction * strip.SinFriction)));
        for (int step = 0; step < 3 && beyond != Beyond.Water; step++)
        {
            (double opening, double slip) = field.Jump(side, step);
            double strength = shape.Along(footing.Strength, side, step);
            if (beyond != Beyond.Footing)
            {
                sum += strength * InSoil(opening, Math.Abs(slip) / cos, length);
                continue;
            }

            // A face that opens does so by at least tan δ times its slip, against the overburden.
            Material face = shape.Mesh.FaceOf(side);
            flowRuleError += length
                * (footing.CanOpen(face) ? Math.Max((strip.BaseSlope * Math.Abs(slip)) - opening, 0) : Math.Abs(opening));
            sum += (footing.ShareOf(face) * strength * Contact.Dissipation(opening, Math.Abs(slip), footing.FrictionOn(face)))
                + (Math.Max(opening, 0) * shape.Along(footing.Seabed.OverburdenAbove, side, step));
        }

        return sum;
    }

    /// <summary>The dissipation at unit strength.</summary>
    private double InSoil(double swelling, double shearing, double extent)
    {
        PlaneCoulomb soil = new(strip.SinFriction);
        flowRuleError += extent * soil.FlowRuleError(swelling, shearing);
        return soil.Dissipation(swelling, shearing);
    }
}

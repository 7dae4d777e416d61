using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope.Kernels.Limit.Triangles;

/// <summary>
/// Where two bounds differ. By virtual work their gap is the dissipation less the work of the stress field on the mechanism,
/// which is nowhere negative: Ciria, Peraire and Bonet (2008).
/// </summary>
internal static class GapMap
{
    /// <summary>Each triangle's part, with half of that on each side that it shares.</summary>
    [MethodImpl(Jit.Stage)]
    public static double[] Of(FlowField flow, StressField stress)
    {
        (TriangleMesh mesh, FlowCertifier dissipation) = (stress.Mesh, new(flow));
        double[] gaps = new double[mesh.Triangles];
        for (int side = 0; side < mesh.Corners.Length; side++)
        {
            gaps[side / 3] += side % 3 == 0 ? dissipation.InTriangle(side / 3) - WorkIn(flow, stress, side / 3) : 0;
            if (mesh.Across[side] < side)
            {
                double half = (dissipation.OnSide(side) - WorkOn(flow, stress, side)) / 2;
                gaps[side / 3] += half;
                gaps[(mesh.Across[side] < 0 ? side : mesh.Across[side]) / 3] += half;
            }
        }

        return gaps;
    }

    /// <summary>
    /// The mean of a product of two linear functions on a triangle is (Σ a·b + Σ a · Σ b)/12, over its corners.
    /// </summary>
    [MethodImpl(Jit.Stage)]
    private static double WorkIn(FlowField flow, StressField stress, int triangle)
    {
        double sum = 0;
        for (int corner = 0; corner < 3; corner++)
        {
            (double swelling, double stretch, double shear) = flow.Shape.Rate(triangle, corner, flow.In(triangle));
            for (int at = 0; at < StressField.PerTriangle; at++)
            {
                // This corner's weight is 1/3 at the middle, and the middle is in all three thirds.
                (int own, int other) = (((at / 2) + (at % 2)) % 3, ((at / 2) + 1 - (at % 2)) % 3);
                double weight = at == 6 ? 4 : (own == corner ? 2 : other == corner ? 1 : 0) + (1.0 / 3);
                (double xx, double zz, double xz) = stress.Values[(triangle * StressField.PerTriangle) + at];
                sum += weight * (((((xx + zz) * swelling) + ((xx - zz) * stretch)) / 2) + (xz * shear));
            }
        }

        return sum * stress.Mesh.Area(triangle) / 36;
    }

    [MethodImpl(Jit.Stage)]
    private static double WorkOn(FlowField flow, StressField stress, int side)
    {
        (Point normal, int degree, double sum) = (stress.Mesh.Outward(side), FlowShape.Degree, 0);
        for (int step = 0; step <= degree; step++)
        {
            (double opening, double slip) = flow.Jump(side, step);
            Point jump = (normal * opening) + (new Point(-normal.Z, normal.X) * slip);
            sum += double.Lerp(
                stress.At(side, 0).On(normal, jump), stress.At(side, 1).On(normal, jump), (step + 1.0) / (degree + 2));
        }

        return sum * stress.Mesh.Along(side).Length / (degree + 1);
    }
}

using System.Runtime.CompilerServices;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>
/// Bounds the strength that it takes to put a stress field exactly in equilibrium, when rounding has left small forces over.
/// <para>
/// Any such force can be carried away by two straight struts in uniaxial stress, which run down and away from the footing until
/// they meet rock or for ever. A strut meets no soil weaker than the weakest below its start. So each force needs at most a known
/// share of the strength wherever its struts go, and all of them together need at most the sum of those shares. A thin, weak film
/// therefore makes every force above it dear, as it should.
/// </para>
/// </summary>
internal sealed class Struts
{
    private readonly StressField field;
    private readonly TriangleMesh mesh;
    private readonly Action<double> onNoStrength;

    // The stress in both struts together, for each unit of traction on a side, and of body force times height.
    private readonly double perTraction;
    private readonly double perBodyForce;

    /// <param name="field">The stresses.</param>
    /// <param name="onNoStrength">Told each traction that is left at a point with no strength, where no strut can start.</param>
    public Struts(StressField field, Action<double> onNoStrength)
    {
        (this.field, mesh, this.onNoStrength) = (field, field.Mesh, onNoStrength);

        // The struts lean from the vertical by 0, by half of this angle or by all of it. Between skirts they must pass the tips.
        Footing footing = mesh.Strip.Footing;
        double fan = Math.Min(Math.PI / 3, footing.HasSkirts ? Math.Atan(0.5 / footing.Embedment) : Math.PI);

        // Two of the three directions lie at least a quarter of the fan off any side, and at least half of it apart.
        perTraction = 2 / (Math.Sin(fan / 2) * Math.Sin(fan / 4));
        perBodyForce = 2 / (Math.Sin(fan) * Math.Cos(fan));
    }

    /// <summary>The traction on a side, times its length.</summary>
    public static Point Traction(in PlaneStress<double> stress, Point along)
    {
        Point normal = new(along.Z, -along.X);
        return new(stress.On(normal, new(1, 0)), stress.On(normal, new(0, 1)));
    }

    /// <summary>The share of the strength for all that is unbalanced within one triangle and across its sides.</summary>
    [MethodImpl(Jit.Stage)]
    public double ShareFor(int triangle)
    {
        // The least strength at or below each depth of the triangle is no less than the lower of this line and this floor. That
        // is concave in the depth, so a linear traction takes the greatest share of it at one end of its side.
        Stratum line = mesh.StrengthUnder(triangle);
        double floor = Math.Min(line.At(line.Bottom), mesh.Strip.Footing.Strength.LeastBelow(line.Bottom));
        double ShareAt(Point place, double traction)
        {
            double weakest = Math.Min(line.At(place.Z), floor);
            onNoStrength(weakest > 0 ? 0 : traction);
            return weakest > 0 ? perTraction * traction / weakest : 0;
        }

        double share = 0;
        for (int side = 3 * triangle; side < 3 * (triangle + 1); side++)
        {
            (PlaneStress<double> start, PlaneStress<double> end) = (field.At(side, 0), field.At(side, 1));
            (Point from, Point along, Point seam) = (mesh[side], mesh.Along(side), mesh[side] - mesh.Middle(triangle));

            // The divergence in the third that this side bounds. Both the sum and the cross product are twice what they stand
            // for.
            Point net = Traction(field.AtMiddle(triangle), along) + Traction(end, seam) - Traction(start, along + seam);
            double twiceArea = -along.Cross(seam);
            share += twiceArea > 0 ? perBodyForce * net.Length / twiceArea * (line.Bottom - line.Top) / floor
                : double.PositiveInfinity;

            // The thirds share their stress at the middle, so a seam has a jump only towards its corner.
            Point jump = Traction(start, seam) - Traction(field.At(TriangleMesh.Previous(side), 1), seam);
            share += ShareAt(from, jump.Length / seam.Length);
            share += Math.Max(ShareAt(from, Unmatched(side, 0)), ShareAt(mesh[TriangleMesh.Next(side)], Unmatched(side, 1)));
        }

        return share;
    }

    /// <summary>
    /// The traction at one end of a side that nothing beyond it takes. A side between two triangles is counted once.
    /// </summary>
    [MethodImpl(Jit.Stage)]
    private double Unmatched(int side, int end)
    {
        (PlaneStress<double> stress, Point along) = (field.At(side, end), mesh.Along(side));
        return mesh.BeyondOf(side) switch
        {
            Beyond.Triangle when mesh.Across[side] > side =>
                (Traction(stress, along) - Traction(field.At(mesh.Across[side], 1 - end), along)).Length / along.Length,
            Beyond.Water => Traction(stress, along).Length / along.Length,
            Beyond.Ground when mesh.Strip.Footing.Room is null => Math.Abs(stress.XZ),
            _ => 0,
        };
    }
}

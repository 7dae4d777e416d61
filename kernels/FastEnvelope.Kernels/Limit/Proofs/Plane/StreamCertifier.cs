using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Limit.Criteria;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>A flow that is linear in each triangle, under a strip on the surface of clay.</summary>
/// <param name="Triangles">The place and the velocity of each one's corners.</param>
/// <param name="Opposite">For each side, the neighbour's side that it lies against, or -1.</param>
/// <param name="Motion">The footing's w, u and ω.</param>
internal sealed record LinearFlow((Point Place, Point Velocity)[][] Triangles, int[] Opposite, Vhm Motion);

/// <summary>
/// Turns a stream function on a mesh into an upper bound. Such a flow is incompressible and keeps its normal velocity across
/// every edge, so what is left to check is that no triangle is folded, that no soil crosses the mesh's border, and that the
/// footing does not overtake the soil.
/// </summary>
internal sealed class StreamCertifier(PlaneFooting strip) : Cut.Certifier
{
    // A bonded base follows the footing by construction, to within this share of its speed.
    private const double Rounding = 1e-8;

    /// <summary>Gives null for a field that proves nothing. The number is that by which a user will know it.</summary>
    public Cut? Certify(LinearFlow field, int number)
    {
        Ground ground = new(strip.Footing.Strength.Strata, strip.Footing.Adhesion, !strip.Footing.Opens);
        ((Point Place, Point Velocity)[][] triangles, int[] opposite, Vhm footing) = field;
        (double dissipation, double leastGap, double widestGap, double leak) = (0, 0, 0, 0);
        for (int side = 0; side < opposite.Length; side++)
        {
            var corners = triangles[side / 3];
            dissipation += side % 3 == 0 ? Within(corners, ground) : 0;
            var (from, to) = (corners[side % 3], corners[(side + 1) % 3]);
            Point along = to.Place - from.Place;
            int other = opposite[side];
            if (other < 0 && from.Place.Z == 0 && to.Place.Z == 0)
            {
                // A side that ran past an edge of the footing would be neither free nor covered.
                bool straddles = Math.Min(Math.Abs(from.Place.X), Math.Abs(to.Place.X)) < 0.5
                    && Math.Max(Math.Abs(from.Place.X), Math.Abs(to.Place.X)) > 0.5;
                leak += straddles ? double.PositiveInfinity : 0;

                // The free surface costs nothing. Under the footing the soil may slip, and sink away from it.
                foreach ((Point place, Point velocity) in Math.Abs(from.Place.X + to.Place.X) < 1 ? [from, to]
                    : Array.Empty<(Point, Point)>())
                {
                    double gap = velocity.Z - footing.V - (footing.M * place.X);
                    (leastGap, widestGap) = (Math.Min(leastGap, gap), Math.Max(widestGap, gap));
                    dissipation += ground.Grip * Math.Abs(along.X * (velocity.X - footing.H)) / 2;
                }
            }
            else if (other < side)
            {
                // The slip is linear along the edge, so weighting its size at the two ends can only overstate the integral.
                (Point atFrom, Point atTo) =
                    other < 0 ? default
                        : (triangles[other / 3][(other + 1) % 3].Velocity, triangles[other / 3][other % 3].Velocity);
                leak += Math.Abs(along.Cross(from.Velocity - atFrom)) + Math.Abs(along.Cross(to.Velocity - atTo));
                dissipation += Math.Abs(along.Dot(from.Velocity - atFrom))
                    * ground.Towards<Lane64>(to.Place.Z, from.Place.Z).Value;
                dissipation += Math.Abs(along.Dot(to.Velocity - atTo)) * ground.Towards<Lane64>(from.Place.Z, to.Place.Z).Value;
            }
        }

        // Slowing a footing that may lift off by its overlap makes the field admissible, and changes no slip.
        // A base with no grip slides freely, so its u means nothing and is taken as zero.
        Vhm velocityOfFooting = new(footing.V + (ground.Tension ? 0 : leastGap), ground.Grip > 0 ? footing.H : 0, footing.M);
        return dissipation is > 0 and < double.PositiveInfinity && double.IsFinite(velocityOfFooting.Size)
            && leak <= 100 * Rounding * dissipation
            && (!ground.Tension || widestGap - leastGap <= Rounding * footing.Size)
            ? Issue(strip, velocityOfFooting, dissipation, new(CutKind.MovingMesh, First: number) { Field = field })
            : null;
    }

    /// <summary>
    /// The dissipation in a triangle, whose rate of strain is uniform. It is NaN if the triangle is folded or too deep.
    /// </summary>
    private static double Within((Point Place, Point Velocity)[] corners, Ground ground)
    {
        (double stretch, double shear) = (0, 0);
        for (int at = 0; at < 3; at++)
        {
            (Point side, Point velocity) = (corners[(at + 2) % 3].Place - corners[(at + 1) % 3].Place, corners[at].Velocity);
            stretch += (velocity.X * side.Z) + (velocity.Z * side.X);
            shear += (velocity.Z * side.Z) - (velocity.X * side.X);
        }

        (Point a, Point b, Point c) = (corners[0].Place, corners[1].Place, corners[2].Place);
        return (b - a).Cross(c - a) > 0 && Math.Max(a.Z, Math.Max(b.Z, c.Z)) <= ground.Bottom
            ? PlaneTresca.Dissipation<Lane64>(new(stretch / 2, shear / 2)).Value * ground.MeanOver(a.Z, b.Z, c.Z)
            : double.NaN;
    }
}

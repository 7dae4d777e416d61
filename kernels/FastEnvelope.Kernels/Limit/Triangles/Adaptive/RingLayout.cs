using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope.Kernels.Limit.Triangles;

/// <summary>
/// A first mesh for a strip on the surface of ground with no layers. Rings round each edge of the footing end on its centre line,
/// and their corners lie on rays from that edge, as the slip lines of a fan do.
/// </summary>
internal sealed class RingLayout
{
    // Rings lie closer, and have more rays, within the usual reach of a mechanism.
    private const double Growth = 1.7, FarGrowth = 3;

    private readonly List<Point> points = [];
    private readonly List<int> corners = [];
    private readonly Dictionary<Point, int> known = [];

    /// <param name="strip">The problem.</param>
    /// <param name="left">The least radius on the left, at most.</param>
    /// <param name="right">That on the right.</param>
    /// <param name="extent">The depth of the box.</param>
    public static TriangleMesh Lay(PlaneFooting strip, double left, double right, double extent)
    {
        (RingLayout layout, double sin, double reach) = (new(), strip.SinFriction, Math.Max(strip.Reach - 0.2, 0.8));
        (Point surface, Point corner) = (new(sin > 0 ? 4 * extent : extent, 0), new(extent, extent));

        // The more the soil swells, the narrower the triangles must be for it to turn a corner.
        int rays = sin < 0.62 ? 8 : sin < 0.7 ? 14 : 22;
        List<double> radii = [0.5 * Math.Pow(Growth, -12.5)];
        while (radii[^1] * FarGrowth < extent / 2)
        {
            radii.Add(radii[^1] * (radii[^1] < reach ? Growth : FarGrowth));
        }

        foreach ((int side, double least) in new[] { (-1, left), (1, right) })
        {
            (double, Point)[] inner = [(0, new(0.5, 0))];
            foreach (double radius in radii.SkipWhile(radius => radius * Growth <= least))
            {
                // The first ring that reaches the centre line also takes in the middle of the base.
                (double, Point)[] ring = Ring(radius, radius < Growth * reach ? rays : rays / 2);
                layout.Join(inner, radius > 0.5 && inner[^1].Item2.Z == 0 ? [.. ring, (1, default)] : ring, side);
                inner = ring;
            }

            // Drained soil's box is wider, and has the slopes that FlowSpace needs.
            layout.Join(inner, [(0, surface), (0.25, corner), (0.5, new(0, extent))], side);
            layout.Join([(0, corner)], sin > 0 ? [(0, surface), (1, surface with { Z = extent })] : [], side);
        }

        return new(strip, [.. layout.points], [.. layout.corners]);
    }

    /// <summary>From the surface round to the base or the centre line. Angles are in half turns.</summary>
    private static (double Angle, Point Place)[] Ring(double radius, int rays)
    {
        double end = radius <= 0.5 ? 1 : double.AcosPi(-0.5 / radius);
        return
        [
            .. Enumerable.Range(0, rays).Select(ray => (double)ray / rays).Where(angle => angle < end - (0.4 / rays))
                .Select(angle => (angle, new Point(0.5 + (radius * double.CosPi(angle)), radius * double.SinPi(angle)))),
            (end, new(Math.Max(0.5 - radius, 0), Math.Sqrt(Math.Max((radius * radius) - 0.25, 0)))),
        ];
    }

    /// <summary>Fills the space between two rings, going on along whichever is behind.</summary>
    private void Join((double Angle, Point Place)[] inner, (double Angle, Point Place)[] outer, int side)
    {
        for (int i = 0, o = 0; i + 1 < inner.Length || o + 1 < outer.Length;)
        {
            (Point from, Point to) = (inner[i].Place, outer[o].Place);
            bool goesOutside = i + 1 == inner.Length
                || (o + 1 < outer.Length && outer[o].Angle + outer[o + 1].Angle < inner[i].Angle + inner[i + 1].Angle + 1e-9);
            Point next = goesOutside ? outer[++o].Place : inner[++i].Place;
            corners.AddRange(Number(side > 0 ? from : to, side), Number(side > 0 ? to : from, side), Number(next, side));
        }
    }

    private int Number(Point place, int side)
    {
        place = new((place.X * side) + 0, place.Z);
        if (known.TryAdd(place, points.Count))
        {
            points.Add(place);
        }

        return known[place];
    }
}

using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope.Tests;

/// <summary>Measures a strip's fields from their values at points, with none of the product's own formulas.</summary>
internal static class PlaneAudit
{
    /// <summary>The stress at a place in excess of the overburden, as (xx, zz, xz), or zero outside the soil.</summary>
    public static (double XX, double ZZ, double XZ) StressAt(StressField field, Point place)
    {
        TriangleMesh mesh = field.Mesh;
        for (int side = 0; side < mesh.Corners.Length; side++)
        {
            if (Weights(place, mesh[side], mesh[TriangleMesh.Next(side)], mesh.Middle(side / 3)) is var (a, b, c)
                && Math.Min(a, Math.Min(b, c)) >= 0)
            {
                var (p, q, r) = (field.At(side, 0), field.At(side, 1), field.AtMiddle(side / 3));
                return ((a * p.XX) + (b * q.XX) + (c * r.XX), (a * p.ZZ) + (b * q.ZZ) + (c * r.ZZ),
                    (a * p.XZ) + (b * q.XZ) + (c * r.XZ));
            }
        }

        return default;
    }

    /// <summary>The load that the soil round a box holds up, by the midpoint rule on its sides and its floor.</summary>
    public static (double V, double H, double M) LoadWithin(StressField field, double half, double depth, int points)
    {
        (double v, double h, double m) = (0, 0, 0);
        for (int at = 0; at < points; at++)
        {
            double share = (at + 0.5) / points;
            foreach ((Point place, Point outward) in new (Point, Point)[]
            {
                (new(half * ((2 * share) - 1), depth), new(0, 2 * half)), (new(half, depth * share), new(depth, 0)),
                (new(-half, depth * share), new(-depth, 0)),
            })
            {
                (double xx, double zz, double xz) = StressAt(field, place);
                Point force = new Point((xx * outward.X) + (xz * outward.Z), (xz * outward.X) + (zz * outward.Z))
                    * (-1.0 / points);
                (v, h, m) = (v + force.Z, h + force.X, m + (place.X * force.Z) - (place.Z * force.X));
            }
        }

        return (v, h, m);
    }

    /// <summary>The dissipation in the soil by sampling, and the volume by which the flow rule is broken.</summary>
    public static (double Dissipation, double Leak) InSoil(FlowField field)
    {
        const int Parts = 6;
        (TriangleMesh mesh, double sum, double leak) = (field.Shape.Mesh, 0, 0);
        (double sin, Func<double, double> strength) = (mesh.Strip.SinFriction, mesh.Strip.Footing.Strength.At);
        for (int side = 0; side < mesh.Corners.Length; side++)
        {
            (int triangle, Point along, Point back) =
                (side / 3, mesh.Along(side), mesh[TriangleMesh.Previous(side)] - mesh[side]);
            foreach ((double s, double t) in side % 3 > 0 ? [] :
                from i in Enumerable.Range(0, Parts)
                from j in Enumerable.Range(0, Parts - i)
                from offset in i + j + 1 < Parts ? new[] { 1 / 3.0, 2 / 3.0 } : [1 / 3.0]
                select ((i + offset) / Parts, (j + offset) / Parts))
            {
                // Central differences of a quadratic are exact.
                Point place = mesh[side] + (along * s) + (back * t);
                double step = along.Length / 10, area = along.Cross(back) / (2 * Parts * Parts);
                Point Slope(Point way) =>
                    (At(triangle, place + (way * step)) - At(triangle, place - (way * step))) * (0.5 / step);
                (Point x, Point z) = (Slope(new(1, 0)), Slope(new(0, 1)));
                Add(place, area, x.X + z.Z, double.Hypot(x.X - z.Z, x.Z + z.X));
            }

            for (int at = 0; at < 4 * Parts && mesh.Across[side] < side
                && mesh.BeyondOf(side) is not (Beyond.Water or Beyond.Footing); at++)
            {
                Point place = mesh[side] + (along * ((at + 0.5) / (4 * Parts)));
                Point jump = (mesh.Across[side] < 0 ? default : At(mesh.Across[side] / 3, place)) - At(triangle, place);
                Add(place, along.Length / (4 * Parts), jump.Cross(along) / along.Length, jump.Length);
            }
        }

        return (sum, leak);

        void Add(Point place, double extent, double swelling, double shearing)
        {
            sum += extent * strength(place.Z) * (sin > 0 ? swelling / sin : shearing);
            leak += extent * (sin > 0 ? Math.Max((sin * shearing) - swelling, 0) : Math.Abs(swelling));
        }

        Point At(int triangle, Point place)
        {
            (double a, double b, double c) =
                Weights(place, mesh[3 * triangle], mesh[(3 * triangle) + 1], mesh[(3 * triangle) + 2]);
            double[] shares = [a * a, b * b, c * c, 2 * a * b, 2 * b * c, 2 * c * a];
            return field.In(triangle).ToArray().Zip(shares, (value, share) => new Point(value.X, value.Z) * share)
                .Aggregate((p, q) => p + q);
        }
    }

    private static (double, double, double) Weights(Point place, Point a, Point b, Point c) => (b - a).Cross(c - a) is var whole
        ? ((b - place).Cross(c - place) / whole, (c - place).Cross(a - place) / whole, (a - place).Cross(b - place) / whole)
        : default;
}

namespace FastEnvelope.Tests;

/// <summary>
/// Checks that a returned field is admissible, and integrates its dissipation, from the triangles alone. It knows nothing of
/// stream functions: it fits each triangle's velocity gradient, and sums slices of depth and short steps along edges.
/// </summary>
internal sealed class FieldAudit(StripOnClay strip, Velocity footing, IReadOnlyList<FieldTriangle> field)
{
    private const int Steps = 200;

    private readonly double tolerance = 1e-7 * field.SelectMany(CornersOf).Max(corner => Math.Abs(corner.U) + Math.Abs(corner.W));

    public double Dissipation()
    {
        Dictionary<(double, double, double, double), (FieldCorner From, FieldCorner To)> open = [];
        double sum = 0;
        double orientation = Math.Sign(TwiceArea(field[0]));
        foreach (FieldTriangle triangle in field)
        {
            Check.AtLeast(double.Epsilon, orientation * TwiceArea(triangle), "A triangle is folded.");
            sum += Shearing(triangle);
            FieldCorner[] corners = CornersOf(triangle);
            foreach ((FieldCorner from, FieldCorner to) in corners.Zip([corners[1], corners[2], corners[0]]))
            {
                Assert.InRange(from.Depth, 0, strip.Soil.Strength.Bottom * (1 + 1e-15));
                if (open.Remove((to.X, to.Depth, from.X, from.Depth), out var other))
                {
                    sum += Slipping(Relative(from, other.To.U, other.To.W), Relative(to, other.From.U, other.From.W));
                }
                else
                {
                    open.Add((from.X, from.Depth, to.X, to.Depth), (from, to));
                }
            }
        }

        double covered = 0;
        foreach ((FieldCorner from, FieldCorner to) in open.Values)
        {
            if (from.Depth > 0 || to.Depth > 0)
            {
                sum += Slipping(from, to);
            }
            else if (Math.Abs(from.X + to.X) < strip.Width)
            {
                covered += Math.Abs(to.X - from.X);
                sum += UnderBase(AgainstFooting(from), AgainstFooting(to));
            }
        }

        Check.Close(strip.Width, covered, 1e-12, "The field must meet the whole base.");
        return sum;
    }

    private static FieldCorner[] CornersOf(FieldTriangle triangle) => [triangle.A, triangle.B, triangle.C];

    private static double TwiceArea(FieldTriangle t) =>
        ((t.B.X - t.A.X) * (t.C.Depth - t.A.Depth)) - ((t.C.X - t.A.X) * (t.B.Depth - t.A.Depth));

    private static FieldCorner Relative(FieldCorner corner, double u, double w) =>
        corner with { U = corner.U - u, W = corner.W - w };

    private static (double AlongX, double AlongDepth) Gradient(FieldTriangle t, Func<FieldCorner, double> of) => (
        (((of(t.B) - of(t.A)) * (t.C.Depth - t.A.Depth)) - ((of(t.C) - of(t.A)) * (t.B.Depth - t.A.Depth))) / TwiceArea(t),
        (((of(t.C) - of(t.A)) * (t.B.X - t.A.X)) - ((of(t.B) - of(t.A)) * (t.C.X - t.A.X))) / TwiceArea(t));

    private static double Mean(Func<double, double> of) => Enumerable.Range(0, Steps).Average(step => of((step + 0.5) / Steps));

    private FieldCorner AgainstFooting(FieldCorner corner) => Relative(corner, footing.U, footing.W + (footing.Omega * corner.X));

    /// <summary>Within rounding of a boundary between layers, slip takes the weaker.</summary>
    private double Strength(double depth) => Math.Min(
        strip.Soil.Strength.At(
            depth * (1 - 1e-14)), strip.Soil.Strength.At(Math.Min(depth * (1 + 1e-14), strip.Soil.Strength.Bottom)));

    private double Shearing(FieldTriangle triangle)
    {
        (double ux, double uz) = Gradient(triangle, corner => corner.U);
        (double wx, double wz) = Gradient(triangle, corner => corner.W);
        double area = Math.Abs(TwiceArea(triangle)) / 2;
        Check.Near(0, (ux + wz) * area, tolerance * Math.Sqrt(area), "The clay changes volume.");
        double[] z = [.. CornersOf(triangle).Select(corner => corner.Depth).Order()];
        double Part(double tip) =>
            Math.Abs(z[1] - tip) / (z[2] - z[0]) * Mean(share => 2 * share * Strength(tip + (share * (z[1] - tip))));
        return double.Hypot(ux - wz, uz + wx) * area * (Part(z[0]) + Part(z[2]));
    }

    private double Slipping(FieldCorner from, FieldCorner to)
    {
        (double dx, double dz) = (to.X - from.X, to.Depth - from.Depth);
        Check.Near(0, (from.U * dz) - (from.W * dx), tolerance * double.Hypot(dx, dz), "An edge opens or closes.");
        Check.Near(0, (to.U * dz) - (to.W * dx), tolerance * double.Hypot(dx, dz), "An edge opens or closes.");
        return Mean(share => Strength(from.Depth + (share * dz))
            * Math.Abs(double.Lerp((from.U * dx) + (from.W * dz), (to.U * dx) + (to.W * dz), share)));
    }

    private double UnderBase(FieldCorner from, FieldCorner to)
    {
        Check.AtLeast(-tolerance, Math.Min(from.W, to.W), "The footing cuts into the clay.");
        Check.AtMost(strip.Tension ? tolerance : double.MaxValue, Math.Max(from.W, to.W), "A bonded base lifts.");
        return strip.Adhesion * strip.Soil.Su0 * Math.Abs(
            to.X - from.X) * Mean(share => Math.Abs(double.Lerp(from.U, to.U, share)));
    }
}

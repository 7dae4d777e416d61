using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope.Kernels.Limit.Triangles;

/// <summary>
/// A first mesh for a strip with skirts or on layers. Its columns widen away from the footing's edges, and its rows follow the
/// sharpest boundaries between layers until a column is far wider than they are apart.
/// </summary>
internal static class ColumnLayout
{
    private const int MostBoundaries = 12;

    // The search loses its digits as the fourth power of a triangle's length over its height.
    private const double Slenderest = 300;

    public static TriangleMesh Lay(PlaneFooting strip, double cell, double extent)
    {
        Footing footing = strip.Footing;
        (double tip, double floor) = (footing.Embedment, Math.Min(extent, footing.Strength.Bottom));
        double[] half = Lines(0.5, cell, [0, 0.5, extent]), xs = [.. half[1..].Select(x => -x).Reverse(), .. half];
        double[] boundaries = [.. footing.Strength.Boundaries(floor).Take(MostBoundaries)];
        double[] zs = Lines(tip, cell, [0, tip, floor, .. boundaries]);
        double[][] depths = Array.ConvertAll(xs, x =>
        {
            double width = Math.Max(Math.Abs(x) - 0.5, cell);
            List<double> kept = [.. new[] { 0, Math.Abs(x) <= 0.5 ? tip : 0, floor }.Distinct()];
            foreach (double depth in boundaries.Append(tip).Concat(zs))
            {
                double least = width / (depth == tip || boundaries.Contains(depth) ? Slenderest : 6);
                kept.AddRange(kept.TrueForAll(other => Math.Abs(other - depth) > least) ? [depth] : []);
            }

            return kept.Order().ToArray();
        });
        (List<Point> points, List<int> corners, Dictionary<(Point, bool), int> known) = ([], [], []);
        for (int column = 0; column + 1 < xs.Length; column++)
        {
            (double[] left, double[] right, double middle) =
                (depths[column], depths[column + 1], (xs[column] + xs[column + 1]) / 2);
            for (int i = 0, j = 0; i + 1 < left.Length || j + 1 < right.Length;)
            {
                // Where both sides go on to one depth, the diagonal points at the nearer edge of the footing.
                (Point a, Point b) = (new(xs[column], left[i]), new(xs[column + 1], right[j]));
                bool goesRight = i + 1 == left.Length || (j + 1 < right.Length && (right[j + 1] < left[i + 1]
                    || (right[j + 1] == left[i + 1] && middle > Math.CopySign(0.5, middle) == left[i + 1] > tip)));
                Point c = goesRight ? b with { Z = right[++j] } : a with { Z = left[++i] };
                bool isInside = Math.Abs(middle) < 0.5 && c.Z <= tip;
                corners.AddRange(
                    isInside && footing.IsSolid ? [] : [Corner(a, isInside), Corner(b, isInside), Corner(c, isInside)]);
            }
        }

        return new(strip, [.. points], [.. corners]);

        int Corner(Point place, bool isInside)
        {
            if (known.TryAdd((place, isInside && place.Z < tip), points.Count))
            {
                points.Add(place);
            }

            return known[(place, isInside && place.Z < tip)];
        }
    }

    /// <summary>Some lines that must be there, and others that lie further apart the further they are from a place.</summary>
    private static double[] Lines(double from, double cell, double[] needed)
    {
        List<double> lines = [.. needed.Distinct()];
        (double least, double greatest) = (needed.Min(), needed.Max());
        for (double distance = cell; distance < greatest - least; distance *= distance < 3 ? 2 : 3)
        {
            lines.AddRange(new[] { from - distance, from + distance }.Where(line => line > least && line < greatest
                && Array.TrueForAll(needed, other => Math.Abs(other - line) > 0.3 * distance)));
        }

        return [.. lines.Order()];
    }
}

using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope.Kernels.Limit.Triangles;

/// <summary>
/// A first mesh for a strip with skirts or on layers. Its columns widen away from the footing's edges, and its rows follow the
/// sharpest boundaries between layers until a column is far wider than they are apart. They follow each change of criterion all
/// the way. Drained soil has a wing at each end of the box, with the slope that <see cref="FlowSpace"/> needs.
/// </summary>
internal static class ColumnLayout
{
    private const int MostBoundaries = 12;

    // The search loses its digits as the fourth power of a triangle's length over its height.
    private const double Slenderest = 300;

    // A very thin drained layer needs narrow columns, so the box is cut short at this many of them.
    private const double MostColumns = 24;

    // A change of criterion below this share of the box's depth becomes its floor.
    private const double NearFloor = 0.7;

    public static TriangleMesh Lay(PlaneFooting strip, double cell, double extent)
    {
        Footing footing = strip.Footing;
        double tip = footing.Embedment, widest = WidestColumn(footing.Seabed, extent);
        extent = Math.Min(extent, MostColumns * widest);
        double floor = footing.Room?.Floor ?? (footing.Strength.Bottom <= extent ? footing.Strength.Bottom
            : footing.Seabed.Changes.Where(depth => depth > NearFloor * extent).Append(extent).Min());
        double[] changes = [.. footing.Seabed.Changes.Where(depth => depth < floor)];
        double[] half = Divided(Lines(0.5, cell, [0, 0.5, extent]), widest);
        double[] xs = [.. half[1..].Select(x => -x).Reverse(), .. half];
        double[] boundaries = [.. footing.Strength.Boundaries(floor).Except(changes).Take(MostBoundaries)];
        double[] zs = Lines(tip, cell, [0, tip, floor, .. changes, .. boundaries]);
        double[][] depths = Array.ConvertAll(xs, x =>
        {
            double width = Math.Max(Math.Abs(x) - 0.5, cell);
            List<double> kept = [.. new[] { 0, Math.Abs(x) <= 0.5 ? tip : 0, floor }.Union(changes)];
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

        double slopeFoot = footing.Seabed.Drained.Where(layer => layer.Top < floor)
            .Select(layer => Math.Min(layer.Bottom, floor)).Append(0).Max();
        foreach ((Point a, Point b, Point c) in slopeFoot > 0 && footing.Room is null ? Wing(depths[^1], extent, slopeFoot) : [])
        {
            corners.AddRange(Corner(a, false), Corner(b, false), Corner(c, false));
            corners.AddRange(Corner(Mirrored(b), false), Corner(Mirrored(a), false), Corner(Mirrored(c), false));
        }

        return new(strip, [.. points], [.. corners]);

        static Point Mirrored(Point place) => place with { X = -place.X };

        int Corner(Point place, bool isInside)
        {
            if (known.TryAdd((place, isInside && place.Z < tip), points.Count))
            {
                points.Add(place);
            }

            return known[(place, isInside && place.Z < tip)];
        }
    }

    /// <summary>The width at which a column's triangles in the thinnest drained layer, or between two, are too slender.</summary>
    private static double WidestColumn(Seabed seabed, double extent)
    {
        double[] changes = [.. seabed.Changes.Where(depth => depth < extent).Order()];
        double[] ends = changes.Length == 0 ? [] : [0, .. changes, seabed.Strength.Bottom];
        return Slenderest * ends.Zip(ends.Skip(1), (top, bottom) => bottom - top).Append(double.PositiveInfinity).Min();
    }

    /// <summary>
    /// The triangles to the right of the last column, row by row. A slope falls from their top right corner to that column.
    /// </summary>
    /// <param name="depths">Those of the column's corners.</param>
    /// <param name="start">The column's place.</param>
    /// <param name="foot">The one of those depths at which the slope ends.</param>
    private static IEnumerable<(Point, Point, Point)> Wing(double[] depths, double start, double foot)
    {
        double end = start + (FlowSpace.SlopeRun * foot);
        double[] Level(int row, bool isBeyondSlope)
        {
            double onSlope = start + (FlowSpace.SlopeRun * Math.Max(foot - depths[row], 0));
            double nearest = depths.Where((_, other) => Math.Abs(other - row) == 1).Min(depth => Math.Abs(depth - depths[row]));
            return Divided(isBeyondSlope ? [onSlope, end] : [start, onSlope], Slenderest * nearest);
        }

        for (int part = 0; part < 2 * (depths.Length - 1); part++)
        {
            (int row, bool isBeyondSlope) = (part / 2, part % 2 == 1);
            (double[] upper, double[] lower) = (Level(row, isBeyondSlope), Level(row + 1, isBeyondSlope));
            for (int i = 0, j = 0; i + 1 < upper.Length || j + 1 < lower.Length;)
            {
                (Point above, Point below) = (new(upper[i], depths[row]), new(lower[j], depths[row + 1]));
                bool goesAbove = j + 1 == lower.Length || (i + 1 < upper.Length && upper[i + 1] < lower[j + 1]);
                yield return (above, goesAbove ? above with { X = upper[++i] } : below with { X = lower[++j] }, below);
            }
        }
    }

    /// <summary>Some lines in order, with more between them wherever they are further apart than a width.</summary>
    private static double[] Divided(double[] lines, double widest) =>
    [
        .. from pair in lines.Zip(lines.Skip(1))
           where pair.Second > pair.First
           let parts = Math.Max((int)Math.Ceiling((pair.Second - pair.First) / widest), 1)
           from part in Enumerable.Range(0, parts)
           select pair.First + ((pair.Second - pair.First) * part / parts),
        lines[^1],
    ];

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

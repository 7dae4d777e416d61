using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Limit.Triangles;

/// <summary>
/// A fan of rays from each edge of the footing, crossed by rings and by the layers' boundaries. Each cell is then cut into
/// triangles about its middle.
/// <code>
///   +-------- A ===+=== B --------+
///   |  .  '  /|\ ` | ' /|\  `  .  |
///   |'     /  |  \ | /  |  \     `|
///   +--------------+--------------+
/// </code>
/// </summary>
internal sealed class FanMesh
{
    private const double AngleShare = 0.6;
    private const int MostCuts = 6;

    private readonly HashSet<double> levels;
    private readonly List<int[]> crosses = [];
    private List<int[]> cells = [];

    private FanMesh(MeshPlan plan, int rays, int rings, Ground ground)
    {
        levels = [0, plan.Depth];
        LayFan(Outline(plan, rays), rings);
        foreach (double depth in ground.Boundaries(plan.Depth * plan.Contact * 0.999).Take(MostCuts))
        {
            Cut(depth / plan.Contact);
        }

        levels.RemoveWhere(level => level == plan.Depth && level * plan.Contact < ground.Bottom);
        cells.ForEach(Triangulate);
        Mirror();
        if (plan.Contact < 1)
        {
            Narrow(plan.Contact);
        }
    }

    private List<Point> Points { get; } = [new(0.5, 0)];

    private List<int[]> Triangles { get; } = [];

    public static Mesh Lay(MeshPlan plan, int rays, int rings, Ground ground)
    {
        FanMesh fan = new(plan, rays, rings, ground);
        HashSet<double> levels = [.. fan.levels.Select(level => level * plan.Contact)];
        return new([.. fan.Points], [.. fan.Triangles], [.. fan.crosses], levels, plan.Contact);
    }

    /// <summary>
    /// Where the rays end. They are spaced partly by angle, for the fan, and partly by length, for a shallow box.
    /// </summary>
    private static List<Point> Outline(MeshPlan plan, int rays)
    {
        Point[] corners = [new(0.5 + plan.Reach, 0), new(0.5 + plan.Reach, plan.Depth), new(0, plan.Depth), new(0, 0)];
        double perLength = (1 - AngleShare) / (0.5 + plan.Reach + (2 * plan.Depth));
        List<Point> ends = [];
        for (int side = 0; side < 3; side++)
        {
            (Point start, Point along) = (corners[side], corners[side + 1] - corners[side]);
            int count = Math.Max((int)Math.Round(Measure(1) * rays), 4);
            for (int ray = 0; ray < count; ray++)
            {
                double share = 0;
                for (double step = 0.5; step > 1e-9; step /= 2)
                {
                    share += Measure(share + step) <= Measure(1) * ray / count ? step : 0;
                }

                ends.Add(start + (along * share));
            }

            double Measure(double share) =>
                (AngleShare / Math.PI * (Dip(start + (along * share)) - Dip(start))) + (perLength * share * along.Length);
        }

        return [.. ends, corners[3]];

        static double Dip(Point point) => Math.Atan2(point.Z, point.X - 0.5);
    }

    private void LayFan(List<Point> ends, int rings)
    {
        for (int ring = 1; ring <= rings; ring++)
        {
            double share = (double)ring / rings;
            int first = Points.Count;
            Points.AddRange(ring == rings ? ends : [.. ends.Select(end => Points[0] + ((end - Points[0]) * share))]);
            for (int at = first; at < Points.Count - 1; at++)
            {
                cells.Add(ring == 1 ? [at, at + 1, 0] : [at - ends.Count, at, at + 1, at + 1 - ends.Count]);
            }
        }
    }

    private void Cut(double depth)
    {
        if (levels.Any(level => Math.Abs(level - depth) < 1e-3 * depth))
        {
            return;
        }

        Snap(depth);
        levels.Add(depth);
        Dictionary<(int, int), int> crossings = [];
        List<int[]> parts = [];
        foreach (int[] cell in cells)
        {
            (List<int> above, List<int> below) = ([], []);
            for (int i = 0; i < cell.Length; i++)
            {
                (int from, int to) = (cell[i], cell[(i + 1) % cell.Length]);
                (double here, double next) = (Points[from].Z - depth, Points[to].Z - depth);
                above.AddRange(here <= 0 ? [from] : []);
                below.AddRange(here >= 0 ? [from] : []);
                if (here * next < 0)
                {
                    if (!crossings.Remove((to, from), out int crossing))
                    {
                        crossings[(from, to)] = crossing = Points.Count;
                        Points.Add(new(Points[from].X + ((Points[to].X - Points[from].X) * (here / (here - next))), depth));
                    }

                    above.Add(crossing);
                    below.Add(crossing);
                }
            }

            parts.AddRange(
                new[] { above, below }.Where(part => part.Exists(at => Points[at].Z != depth)).Select(part => part.ToArray()));
        }

        cells = parts;
    }

    /// <summary>Moves on to a boundary the points that would leave slivers beside it, by too little to fold a cell.</summary>
    private void Snap(double depth)
    {
        double[] room = [.. Points.Select(_ => double.MaxValue)];
        foreach (int[] cell in cells)
        {
            for (int i = 0; i < cell.Length; i++)
            {
                (Point a, Point b, Point c) =
                    (Points[cell[i]], Points[cell[(i + 1) % cell.Length]], Points[cell[(i + 2) % cell.Length]]);
                double height = (b - a).Cross(c - a) / (Math.Abs(a.X - b.X) + Math.Abs(b.X - c.X) + Math.Abs(c.X - a.X));
                Array.ForEach(cell, at => room[at] = Math.Min(room[at], height / 2));
            }
        }

        for (int at = 0; at < room.Length; at++)
        {
            if (Math.Abs(Points[at].Z - depth) < room[at] && !levels.Contains(Points[at].Z))
            {
                Points[at] = Points[at] with { Z = depth };
            }
        }
    }

    private void Triangulate(int[] cell)
    {
        if (cell.Length == 3)
        {
            Triangles.Add(cell);
            return;
        }

        // Where the diagonals cross, the four triangles have a mode of shear that any other middle would lock.
        Point[] p = Array.ConvertAll(cell, at => Points[at]);
        Points.Add(cell.Length == 4
            ? p[0] + ((p[2] - p[0]) * ((p[1] - p[0]).Cross(p[3] - p[1]) / (p[2] - p[0]).Cross(p[3] - p[1])))
            : p.Aggregate((sum, point) => sum + point) * (1.0 / p.Length));
        crosses.AddRange(cell.Length == 4 ? [[.. cell, Points.Count - 1]] : []);
        Triangles.AddRange(cell.Select((at, i) => new[] { at, cell[(i + 1) % cell.Length], Points.Count - 1 }));
    }

    /// <summary>
    /// Shrinks the mesh towards the right edge, and joins its left side to the left edge and the surface beyond.
    /// </summary>
    private void Narrow(double contact)
    {
        double left = Points.Min(point => point.X);
        int[] side = [.. Enumerable.Range(0, Points.Count).Where(at => Points[at].X == left).OrderBy(at => Points[at].Z)];
        for (int at = 0; at < Points.Count; at++)
        {
            Points[at] = Points[0] + ((Points[at] - Points[0]) * contact);
        }

        Triangles.AddRange(side.Zip(side.Skip(1), (upper, lower) => new[] { Points.Count, upper, lower }));
        Triangles.Add([Points.Count + 1, Points.Count, side[^1]]);
        Points.AddRange([new(-0.5, 0), new(-0.75, 0)]);
    }

    private void Mirror()
    {
        int[] image = new int[Points.Count];
        for (int at = 0; at < image.Length; at++)
        {
            image[at] = Points[at].X == 0 ? at : Points.Count;
            Points.AddRange(Points[at].X == 0 ? [] : [Points[at] with { X = -Points[at].X }]);
        }

        crosses.AddRange(
            crosses.ConvertAll(at => new[] { image[at[3]], image[at[2]], image[at[1]], image[at[0]], image[at[4]] }));
        Triangles.AddRange(Triangles.ConvertAll(corners => new[] { image[corners[1]], image[corners[0]], image[corners[2]] }));
    }
}

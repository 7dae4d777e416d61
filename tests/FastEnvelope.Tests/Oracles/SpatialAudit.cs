using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Splines;

namespace FastEnvelope.Tests.Oracles;

/// <summary>
/// Checks the fields of a footing whose shorter side is 1, from their values at points alone. It shares no formula with the
/// certifiers: slopes come from differences, principal values from Jacobi's rotations, and integrals from Gauss's rule.
/// Round a circle its cells are in r, θ and z, but it reads the fields along x and y, and so uses no polar form of any equation.
/// </summary>
/// <param name="footing">The problem.</param>
/// <param name="unit">The strength that the fields' stresses are measured in.</param>
internal sealed class SpatialAudit(FootingOnClay footing, double unit)
{
    private const double Beside = 1e-12;

    private readonly double[] reach =
        [footing.Width / 2, footing.Shape == BaseShape.Circle ? 7 : footing.Body.AlongY / 2, footing.Embedment];

    private readonly bool isRound = footing.Shape == BaseShape.Circle;
    private readonly bool isSolid = footing.Plug == Plug.Rigid && footing.Embedment > 0;

    private delegate Matrix[] Field(double[] x, double[] y, double[] z);

    private double BaseDepth => isSolid ? footing.Embedment : 0;

    /// <summary>Checks that a mechanism is admissible, and gives its dissipation.</summary>
    public double Dissipation(VelocityProof proof)
    {
        (double[][] nodes, Field field) = (NodesOf(proof.Grids), Over(proof.Field.ValuesAt));
        var points = Array.ConvertAll(nodes, axis => InCells(axis, GaussRule.WithPoints(3)));
        (SixVector motion, double total) = (proof.Cut.Motion, 0);
        Each(field, points, (at, volume, _, slope) =>
        {
            double[,] rate = Tensor((i, j) => (slope(i, j) + slope(j, i)) / 2);
            Require(Math.Abs(rate[0, 0] + rate[1, 1] + rate[2, 2]) <= 1e-4 * motion.Largest, "volume", at);
            total += volume * Strength(at[2]) * Principal(rate).Sum(Math.Abs);
        });
        OnPlanes(field, nodes, points, (axis, at, area, before, after) =>
        {
            (double x, double y) = InPlan(at[0], at[1]);
            double[] rigid = Turned(
            [
                motion.Hx - (motion.T * y) - (motion.My * at[2]), motion.Hy + (motion.T * x) + (motion.Mx * at[2]),
                motion.V - (motion.Mx * y) + (motion.My * x),
            ], at[1]);
            if (!IsFace(axis, at))
            {
                total += axis == 2 && at[2] == 0 ? 0 : Slip(before, after, LeastStrength(at[2]), false, null);
                return;
            }

            bool outsideIsAfter = at[axis] >= 0;
            double share = (axis == 2 ? footing.Adhesion : footing.SideAdhesion) * Strength(at[2] + Beside);
            total += !outsideIsAfter || (axis < 2 && !isSolid)
                ? Slip(before, rigid, share, !outsideIsAfter && !footing.Tension, null)
                : 0;
            total += outsideIsAfter || !isSolid
                ? Slip(rigid, after, share, outsideIsAfter && !footing.Tension, axis == 2 ? footing.Friction : null)
                : 0;

            double Slip(double[] first, double[] second, double strength, bool opens, double? friction)
            {
                double gap = second[axis] - first[axis];
                Require((opens ? -gap : Math.Abs(gap)) <= 1e-6 * motion.Largest, "gap", at);
                double slip =
                    double.Hypot(second[(axis + 1) % 3] - first[(axis + 1) % 3], second[(axis + 2) % 3] - first[(axis + 2) % 3]);
                return area * ((strength * Math.Max(slip - (gap / friction ?? 0), 0)) + (opens ? Overburden(at[2]) * gap : 0));
            }
        });
        return total;
    }

    /// <summary>
    /// Checks that a stress field is admissible in unbounded ground, and gives its load and its greatest share of yield.
    /// </summary>
    public (SixVector Load, double Usage) Load(StressProof proof, Random random)
    {
        const double Rounding = 1e-6;
        (double[][] nodes, Field field) = (NodesOf(proof.Grids), Over(proof.Field.ValuesAt));
        Dictionary<double, double> torques = [];
        (SixVector load, double usage) = (default, 0);
        Each(field, Array.ConvertAll(nodes, axis => InCells(axis, [(0, 0), (0, 0)], random)), (at, _, stress, slope) =>
        {
            for (int i = 0; i < 3; i++)
            {
                Require(Math.Abs(slope(Component(i, 0), 0) + slope(Component(i, 1), 1) + slope(Component(i, 2), 2)) <= 1e-4,
                    "equilibrium", at);
            }

            double[] principal = Principal(Tensor((i, j) => stress[Component(i, j)]));
            usage = Math.Max(usage, (principal.Max() - principal.Min() - Rounding) / 2 / Strength(at[2]));
        });
        OnPlanes(field, nodes, [.. nodes.Select((line, axis) =>
            InCells(line, GaussRule.WithPoints(isRound && axis == 0 ? 6 : 3)))],
            (axis, at, area, before, after) =>
        {
            double[] Traction(double[] stress) => [.. Enumerable.Range(0, 3).Select(i => stress[Component(axis, i)])];
            double Shear(double[] traction) => double.Hypot(traction[(axis + 1) % 3], traction[(axis + 2) % 3]);
            (double[] first, double[] second) = (Traction(before), Traction(after));
            (double[] inner, double[] outer) = at[axis] >= 0 ? (first, second) : (second, first);
            if (IsFace(axis, at))
            {
                double limit = (axis == 2 ? footing.Adhesion : footing.SideAdhesion) * Strength(at[2] + Beside);
                double pressure = Overburden(at[2]) - outer[axis];
                Check.AtMost(limit + Rounding, Math.Max(Shear(inner), Shear(outer)));
                Check.AtLeast(-Rounding, footing.Tension ? 0 : pressure - (axis == 2 ? Shear(outer) / footing.Friction ?? 0 : 0));
                double[] force = Turned([.. first.Zip(second, (a, b) => (a - b) * area)], -at[1]);
                (double x, double y) = InPlan(at[0], at[1]);
                load += new SixVector(
                    force[2], force[0], force[1], (force[1] * at[2]) - (force[2] * y), (force[2] * x) - (force[0] * at[2]),
                    (force[1] * x) - (force[0] * y));
            }
            else if (Math.Abs(at[axis]) < nodes[axis][^1])
            {
                Require(first.Zip(second).All(pair => Math.Abs(pair.First - pair.Second) <= Rounding), "traction", at);
            }
            else if (axis < 2 || at[2] < footing.Soil.Strength.Bottom)
            {
                // A prism in uniaxial stress carries this away.
                double least = axis < 2 ? Strength(at[2])
                    : footing.Soil.Strength.LeastBetween(at[2], Math.Min(footing.Soil.Strength.Bottom, 1e6)) / unit;

                // Round a circle, so does a shear that is the same all round, which falls as 1/r².
                double even = isRound && axis == 0 ? torques[at[2]] = torques.GetValueOrDefault(at[2], inner[1]) : 0;
                Check.AtMost(Rounding, Shear([inner[0], inner[1] - even, inner[2]]));
                Check.AtMost((2 * least) + Rounding, double.Hypot(inner[axis], 2 * even));
            }
        });
        return (load, usage);
    }

    /// <summary>There are too many points to word a message for each.</summary>
    private static void Require(bool holds, string what, double[] at)
    {
        if (!holds)
        {
            Assert.Fail($"The condition on {what} is broken at {string.Join(", ", at)}.");
        }
    }

    private static int Component(int i, int j) => i == j ? (i == 2 ? 5 : i) : i + j + 1;

    private static double[,] Tensor(Func<int, int, double> entry) =>
        new[,] { { entry(0, 0), entry(0, 1), entry(0, 2) }, { entry(1, 0), entry(1, 1), entry(1, 2) },
            { entry(2, 0), entry(2, 1), entry(2, 2) } };

    private static double[] Principal(double[,] a)
    {
        for (int turn = 0; turn < 15; turn++)
        {
            (int p, int q, int r) = (turn % 3, (turn + 1) % 3, (turn + 2) % 3);
            (double s, double c) = Math.SinCos(a[p, q] == 0 ? 0 : Math.Atan(2 * a[p, q] / (a[p, p] - a[q, q])) / 2);
            (a[p, p], a[q, q], a[p, q], a[p, r], a[q, r]) = (
                (c * c * a[p, p]) + (2 * s * c * a[p, q]) + (s * s * a[q, q]), (s * s * a[p, p]) - (2 * s * c * a[p, q])
                    + (c * c * a[q, q]),
                0, (c * a[p, r]) + (s * a[q, r]), (c * a[q, r]) - (s * a[p, r]));
            (a[q, p], a[r, p], a[r, q]) = (0, a[p, r], a[q, r]);
        }

        return [a[0, 0], a[1, 1], a[2, 2]];
    }

    private static (double At, double Weight, double Cell)[] InCells(
        double[] nodes, (double Node, double Weight)[] rule, Random? random = null) =>
    [
        .. from cell in nodes.Zip(nodes.Skip(1))
           from point in rule
           let size = cell.Second - cell.First
           select (cell.First + (size * (random is null ? point.Node : 0.01 + (0.98 * random.NextDouble()))), size * point.Weight,
               size),
    ];

    private static Func<int, int, int, double[]> Sample(Field field, double[][] places)
    {
        Matrix[] values = field(places[0], places[1], places[2]);
        return (i, j, k) => Array.ConvertAll(values, component => component[j, (k * places[0].Length) + i]);
    }

    private double[][] NodesOf(GridAxis[] grids) => !isRound ? Array.ConvertAll(grids, grid => grid.Nodes)
        : [[.. grids[0].Nodes.Where(node => node >= 0)], [.. Enumerable.Range(0, 13).Select(at => at * Math.Tau / 12)],
            grids[2].Nodes];

    private (double X, double Y) InPlan(double first, double second) =>
        isRound ? (first * Math.Cos(second), first * Math.Sin(second)) : (first, second);

    /// <summary>A field's components along x, y and z, over a grid of this audit's own coordinates.</summary>
    private Field Over(Field field) => !isRound ? field : (radii, angles, z) =>
    {
        Matrix[][][] columns = Array.ConvertAll(angles, angle => Array.ConvertAll(radii, radius =>
            InPlan(radius, angle) is var (x, y) ? field([x], [y], z) : []));
        return [.. columns[0][0].Select((_, component) => Matrix.Of(angles.Length, z.Length * radii.Length, (j, at) =>
            columns[j][at % radii.Length][component][0, at / radii.Length]))];
    };

    /// <summary>Round a circle, a vector or a tensor along axes that are turned by an angle.</summary>
    private double[] Turned(double[] values, double angle)
    {
        (double s, double c) = Math.SinCos(angle);
        return !isRound ? values
            : values is [double x, double y, double z] ? [(c * x) + (s * y), (c * y) - (s * x), z]
            :
            [
                (c * c * values[0]) + (s * s * values[1]) + (2 * s * c * values[2]),
                (s * s * values[0]) + (c * c * values[1]) - (2 * s * c * values[2]),
                (s * c * (values[1] - values[0])) + (((c * c) - (s * s)) * values[2]), .. Turned(values[3..], angle),
            ];
    }

    private double Strength(double depth) => footing.Soil.Strength.At(Math.Min(depth, footing.Soil.Strength.Bottom)) / unit;

    private double LeastStrength(double depth) => Math.Min(Strength(Math.Max(depth - Beside, 0)), Strength(depth + Beside));

    private double Overburden(double depth) => footing.Soil.UnitWeight * depth / unit;

    private bool IsWithin(double[] at, int axis) => Math.Abs(at[axis]) < reach[axis];

    private bool IsFace(int axis, double[] at) =>
        Math.Abs(at[axis]) == (axis == 2 ? BaseDepth : reach[axis]) && IsWithin(at, (axis + 1) % 3)
            && IsWithin(at, (axis + 2) % 3);

    private bool IsInBlock(double[] at) => isSolid && IsWithin(at, 0) && IsWithin(at, 1) && IsWithin(at, 2);

    /// <summary>Visits points of the soil, with the field there and the slope of any component along any axis.</summary>
    private void Each(Field field, (double At, double Weight, double Cell)[][] points, Action<double[], double, double[],
        Func<int, int, double>> visit)
    {
        const double Step = 2e-3;
        Func<int, int, int, double[]> Shifted(int axis, int steps) => Sample(
            field, [.. points.Select((line, along) =>
                Array.ConvertAll(line, point => point.At + (along == axis ? steps * Step * point.Cell : 0)))]);
        int[] offsets = [-2, -1, 1, 2];
        var here = Shifted(0, 0);
        var shifted = Enumerable.Range(0, 3).Select(axis => Array.ConvertAll(offsets, steps => Shifted(axis, steps))).ToArray();
        foreach ((int i, int j, int k) in Indices(points))
        {
            double[] at = [points[0][i].At, points[1][j].At, points[2][k].At], cell =
                [points[0][i].Cell, points[1][j].Cell * (isRound ? points[0][i].At : 1), points[2][k].Cell];
            double[][][] near = Array.ConvertAll(shifted, line =>
                Array.ConvertAll(line, values => Turned(values(i, j, k), at[1])));
            if (!IsInBlock(at))
            {
                // This difference is exact for a cubic.
                visit(at, points[0][i].Weight * points[1][j].Weight * points[2][k].Weight * (isRound ? at[0] : 1),
                    Turned(here(i, j, k), at[1]), (component, axis) =>
                    (near[axis][0][component] - near[axis][3][component]
                        + (8 * (near[axis][2][component] - near[axis][1][component])))
                    / (12 * Step * cell[axis]));
            }
        }
    }

    /// <summary>
    /// Visits points on every plane of the grid, with the field on each side. Within a block it is taken as zero.
    /// </summary>
    private void OnPlanes(
        Field field, double[][] nodes, (double At, double Weight, double Cell)[][] inCells, Action<int, double[], double,
            double[], double[]> visit)
    {
        for (int axis = 0; axis < 3; axis += isRound ? 2 : 1)
        {
            var points = inCells.Select((line, along) =>
                along == axis ? Array.ConvertAll(nodes[axis], node => (At: node, Weight: 1.0, Cell: 0.0)) : line).ToArray();
            var sides = new[] { -Beside, Beside }.Select(shift => (Shift: shift, Values: Sample(
                field, [.. points.Select((line, along) =>
                    Array.ConvertAll(line, point => point.At + (along == axis ? shift : 0)))]))).ToArray();
            foreach ((int i, int j, int k) in Indices(points))
            {
                double[] at = [points[0][i].At, points[1][j].At, points[2][k].At];
                double[][] values = Array.ConvertAll(sides, side =>
                    IsInBlock([.. at.Select((place, along) => place + (along == axis ? side.Shift : 0))])
                        ? new double[6]
                        : Turned(side.Values(i, j, k), at[1]));
                if (!IsInBlock(at) && !(isRound && at[0] == 0))
                {
                    visit(axis, at, points[0][i].Weight * points[1][j].Weight * points[2][k].Weight * (isRound ? at[0] : 1),
                        values[0], values[1]);
                }
            }
        }
    }

    private static IEnumerable<(int, int, int)> Indices<T>(T[][] points) =>
        from i in Enumerable.Range(0, points[0].Length)
        from j in Enumerable.Range(0, points[1].Length)
        from k in Enumerable.Range(0, points[2].Length)
        select (i, j, k);
}

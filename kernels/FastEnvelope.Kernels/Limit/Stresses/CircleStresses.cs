using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Grid;

namespace FastEnvelope.Kernels.Limit.Stresses;

/// <summary>
/// The stresses in plan round a circle: <see cref="RadialSplines"/> times <see cref="Harmonics"/>, for the components rr, θθ, rθ,
/// rz, θz and zz. Beyond the grid's radius R, σrr goes on as R/r and an even σrθ as (R/r)², with no other stress. Each is in
/// equilibrium by itself, and together they only move away from yield.
/// </summary>
internal sealed class CircleStresses : IStressPlan
{
    private readonly Footing footing;
    private readonly RadialSplines splines;
    private readonly Harmonics harmonics;
    private readonly RoundSample round;
    private readonly Lazy<RadialModes>[] modes;

    public CircleStresses(Footing footing, GridAxis grid, Harmonics harmonics)
    {
        (this.footing, splines, this.harmonics, round) =
            (footing, new(grid, footing), harmonics, harmonics.Hull(harmonics.Points));
        modes = [.. Enumerable.Range(0, harmonics.Rows).Select(row => new Lazy<RadialModes>(() => new(new(splines, row))))];
    }

    public GridAxis[] Grids => [splines.Grid.Diameter, splines.Grid.Diameter];

    public Symmetry Within(Symmetry mirrors) => harmonics.Within(mirrors);

    public Matrix[] At(Matrix[] field, double[] x, double[] y)
    {
        Matrix weighted = splines.Weighted;
        (double Radius, Matrix Row) last = (0, weighted);
        return PolarValues.At(
            field, x, y, (_, r) => (last = last.Radius == r ? last : (r, 1 / (r * r) * splines.Net.At(r) * weighted)).Row,
                IsAlong,
            (c, s) => new(6, 6,
            [
                c * c, s * s, -2 * s * c, 0, 0, 0, s * s, c * c, 2 * s * c, 0, 0, 0, s * c, -s * c, (c * c) - (s * s), 0, 0, 0,
                0, 0, 0, c, -s, 0, 0, 0, 0, s, c, 0, 0, 0, 0, 0, 0, 1,
            ]));
    }

    public (Station[] X, Station[] Y, PlanTerm[] Terms) ForSearch() => Terms(splines.ForSearch);

    public (Station[] X, Station[] Y, PlanTerm[] Terms) ForProof() => Terms(splines.Sample(isProof: true));

    public StressClass Class(int number)
    {
        RadialModes radial = modes[number < 2 ? number : number / 2 * 2].Value;
        (Matrix waves, Matrix perWave) =
            (round.Units[number] * harmonics.Pick(number), 1 / round.Units[number] * harmonics.Pick(number));
        return new(
            new([.. Enumerable.Repeat(waves, 6)], radial.Shapes),
            radial.Equations,
            [
                Forces(0, [(0, perWave, radial.Coordinates[0]), (1, perWave, radial.Coordinates[1])], radial.Horizontal),
                Forces(2, [(2, perWave, radial.Coordinates[2])], number == 1 ? [] : radial.Vertical),
            ],
            [.. Enumerable.Range(2, 3).Where(component => Harmonics.Norm(number, IsAlong(component)) > 0).Select(Shears)],
            splines.Power == 0 ? radial.Pressure(number, 1 / round.Units[number]) : null);

        PlanSites Forces(int component, (int, Matrix, Matrix)[] patterns, RadialForce[] forces) => new(component, patterns,
        [
            .. from force in forces.Index()
               let work = force.Item.Work(number)
               select new PlanSite(
                   force.Index, number, force.Item.IsUnder,
                   force.Item.IsFace && (force.Item.Sizes[0] != 0 || footing.SideAdhesion > 0), work.Level, work.Tilt),
        ]);

        PlanSites Shears(int component)
        {
            (Matrix[] patterns, (bool IsUnder, bool IsSide)[] places) = radial.Shears(component, splines);
            double[] none = new double[Footing.Components];
            return new(
                component, [.. patterns.Select((pattern, at) => ((component == 2 ? 3 : 6) + at, waves, pattern))],
                [.. places.Select((place, at) => new PlanSite(at, number, place.IsUnder, place.IsSide, none, none))]);
        }
    }

    /// <summary>
    /// With c = r²·σ, and D for r·∂/∂r, the three equations times r³ are (D − 1)·crr + n·crθ − cθθ + r·∂crz/∂z,
    /// D·crθ − n·cθθ + r·∂cθz/∂z and (D − 1)·crz + n·cθz + r·∂czz/∂z. Each is a polynomial in a cell, and has a delta where a
    /// traction jumps.
    /// </summary>
    public PlanEquation[] Equations()
    {
        (Spline net, GridAxis grid, Matrix weighted) = (splines.Net, splines.Grid, splines.Weighted);
        Spline cells = new(grid.Nodes, net.Degree + 1, _ => -1);
        int[] joints = [.. Enumerable.Range(1, grid.Cells - 1).Where(node => grid.Joints[node] != Joint.Smooth)];
        int count = cells.Count - RadialSplines.OnAxis;
        Matrix Part(int derivative, int power) => Matrix.Stack([
            net.Into(cells, derivative, power).Block(RadialSplines.OnAxis, 0, count, net.Count),
            .. joints.Select(node => derivative * net.Jump(node))]) * weighted;
        (Matrix same, Matrix slope, Matrix timesRadius) = (Part(0, 0), Part(1, 1), Part(0, 1));
        (Matrix one, Matrix waves) = (Matrix.Identity(harmonics.Rows), harmonics.Waves);
        PlanTerm[][] terms =
        [
            [new(0, 0, slope - same, one), new(0, 2, same, waves), new(0, 1, -1 * same, one), new(1, 3, timesRadius, one)],
            [new(0, 2, slope, one), new(0, 1, -1 * same, waves), new(1, 4, timesRadius, one)],
            [new(0, 3, slope - same, one), new(0, 4, same, waves), new(1, 5, timesRadius, one)],
        ];
        (double[] sizes, double[] moments) = (cells.Integrals(-2), cells.Integrals(-1));
        (double Size, double Moment, bool IsUnder, bool IsSide)[] functions =
        [
            .. Enumerable.Range(RadialSplines.OnAxis, count)
            .Select(at => (sizes[at], moments[at], cells.To(at) <= grid.Edge, false)),
            .. joints.Select(node => (1 / grid.Nodes[node], 1.0, false, grid.Joints[node] == Joint.Face)),
        ];
        return [.. terms.Select((sum, equation) => new PlanEquation(sum,
        [
            .. from row in Enumerable.Range(0, harmonics.Rows)
               from part in functions
               let norm = Harmonics.Norm(row, equation == 1)
               let motions = Harmonics.Motions(equation, row, norm * part.Size, norm * part.Moment)
               select (2 * norm * part.Size, part.IsUnder, part.IsSide, motions.Level, motions.Tilt),
        ]))];
    }

    public double ShearOnSides(Matrix[] field)
    {
        Matrix end = Matrix.Of(1, splines.Count, (_, at) => at == splines.Count - 1 ? 1 : 0);
        return field[3].AlongX(end).Largest + (harmonics.Waves * field[2].AlongX(end)).Largest;
    }

    public Matrix Uniform(int component) => Matrix.Of(harmonics.Rows, splines.Count, (row, _) => row == 0 ? 1 : 0);

    public Matrix Covering(Matrix values, PlanTerm term)
    {
        Matrix series = new(harmonics.Rows, splines.Count);
        round.LiftAbove(series, Sampling.Covering(values, term.X));
        return series;
    }

    private static bool IsAlong(int component) => component is 2 or 4;

    private (Station[], Station[], PlanTerm[]) Terms(StressSample radial) => (radial.Stations, round.Stations,
    [
        .. Enumerable.Range(0, 6).Select(at =>
            new PlanTerm(at, at, radial.Maps[RadialSplines.Orders[at]], IsAlong(at) ? round.Along : round.Across)),
    ]);
}

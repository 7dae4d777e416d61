using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>
/// The velocities in plan round a circle: splines along the radius r times <see cref="Harmonics"/>. With u outward, v round and w
/// down, the splines are U = r·u, v and W = r·w. Then r times the divergence is ∂U/∂r + ∂v/∂θ + ∂W/∂z, as it is on a rectangle,
/// and r² times each strain rate is a polynomial. So the bound holds for the true circle. U and W are zero on the axis.
/// </summary>
internal sealed class CircleVelocities : IVelocityPlan
{
    // The proof has this many stations round the circle for each of the search's.
    private const int FinerInProof = 3;

    private readonly VelocityAxis radius;
    private readonly Harmonics harmonics;
    private readonly bool dilates, isSolid;
    private readonly RoundSample round;
    private readonly Harmonics proved;
    private readonly RadialSample searched;
    private readonly Lazy<(Matrix[] Values, ModeShape[] Shapes)>[] modes;

    public CircleVelocities(Footing footing, GridAxis grid, Harmonics harmonics)
    {
        (radius, this.harmonics) = (new(grid, footing, Direction.X), harmonics);

        // A gap must be open between the stations too, so the search keeps it open at control values.
        (dilates, isSolid) = (footing.Seabed.HasFriction, footing.IsSolid);
        round = footing.Opens || dilates ? harmonics.ControlValues() : harmonics.Values();
        proved = harmonics with { Points = harmonics.Highest == 0 ? 1 : FinerInProof * harmonics.Points };
        AxisSample plain = radius.ForSearch();
        searched = new(
            Array.ConvertAll(plain.Stations, at => at with { Measure = at.Measure * at.At, Weight = at.Weight * at.At }),
            [.. Enumerable.Range(-2, 3).Select(radius.ForSearch)]);
        modes = [.. Enumerable.Range(0, harmonics.Rows).Select(row => new Lazy<(Matrix[], ModeShape[])>(() => ModesOf(row)))];
    }

    public GridAxis[] Grids => [radius.Grid.Diameter, radius.Grid.Diameter];

    /// <summary>The first cell keeps its volume by the modes' own condition on the axis, so the repair leaves it alone.</summary>
    public FlowAxis[] Flow => field ??=
    [
        dilates ? FlowAxis.Of(radius).WithoutFirstCell().WithoutFirstCell() : FlowAxis.Of(radius).WithoutFirstCell(),
        new(harmonics.Waves, Matrix.Identity(harmonics.Rows), Matrix.Of(harmonics.Rows, harmonics.Rows - 2, (row, node) =>
            row == node + 2 ? 1 : 0), [.. Enumerable.Repeat(AllRound, 2)], []),
    ];

    public ModeSymmetry Within(ModeSymmetry mirrors) => harmonics.Within(mirrors);

    public FieldBasis BasisWith(Spline[] down) =>
        new([[.. Direction.All.Select(component => radius.For(component == Direction.X).Spline)], [], down], proved.Series);

    /// <summary>U and W are zero on the axis, but for rounding.</summary>
    public Matrix OfSoil(Matrix values, int component) =>
        values.AlongX(radius.For(component == Direction.X).OfSoil.ScaleRows(at => at == 0 && component != Direction.Y ? 0 : 1));

    public (double[] Level, double[] Tilt) Motions(int component, int alongX, int alongY) => component == 1
        ? RigidMotion.InFourierRow(component, alongY, 1, radius.Across.Place(alongX))
        : RigidMotion.InFourierRow(
            component, alongY, radius.For(component == 0).Place(alongX), radius.Across.PlaceSquared(alongX));

    /// <summary>
    /// The second cell's volume is kept here, by its outward flow, so that the repair need not move W beside the axis.
    /// </summary>
    public void CloseUndrainedLevels(Matrix[] field, bool[] drainedLevels, FlowAxis down)
    {
        (Matrix outward, int nodes, int cells) = (field[Direction.X], radius.Along.Count, radius.Across.Count);
        double width = radius.Across.Integral(1);
        foreach (int level in Enumerable.Range(0, drainedLevels.Length).Where(level => !drainedLevels[level]))
        {
            int cell = level - (drainedLevels.Length - down.Area.Rows);
            for (int row = 0; row < outward.Rows; row++)
            {
                outward[row, ((level + 1) * nodes) - 1] = 0;
                if (cell >= 0 && !(isSolid && down.Roles[0][level].IsInside))
                {
                    double sinking = Enumerable.Range(0, down.Outflow.Columns)
                        .Sum(at => down.Outflow[cell, at] * field[Direction.Z][row, (at * cells) + 1]);
                    double circling = row / 2 * field[Direction.Y][row, (level * cells) + 1];
                    outward[row, (level * nodes) + 2] =
                        outward[row, (level * nodes) + 1] - (width * (circling + (sinking / down.Widths[cell])));
                }
            }
        }
    }

    public void RemoveOverlap(Span<double> gaps)
    {
        Matrix series = new(gaps.Length, 1, gaps.ToArray());
        ProvedValues.LiftAbove(series, new(proved.Points, 1));
        series.Values.CopyTo(gaps);
    }

    public (ModeSet Modes, Matrix Values, Func<int, int, int, double> Share) PressureClass(int number)
    {
        (double[] values, Matrix shapes) = PressureModes;
        double circling = number < 2 ? 0 : number / 2 * (number / 2) / Flow[1].Lengths[number - 2];
        return (
            new([harmonics.Pick(number)], [new(0, 0, shapes)]), Matrix.RowOf([.. values.Select(value => value + circling)]),
            (_, _, row) => row == number ? 1 : 0);
    }

    public (Station[] X, Station[] Y, PlanTerm[] Terms) ForSearch() => Strains(searched, round);

    public (ModeSet Modes, Matrix[] Values, PlanSites[][] Sites) Class(int number)
    {
        (Matrix[] values, ModeShape[] shapes) = modes[number < 2 ? number : number / 2 * 2].Value;
        Matrix waves = round.Units[number] * harmonics.Pick(number);
        return (new([waves, waves, waves], shapes), values, [[SitesOf(0), SitesOf(1)], [SitesOf(2)]]);

        // The conditions on the axis already decide the first coefficients.
        PlanSites SitesOf(int component) => new(
            component,
            [.. shapes.Where(shape => shape.Component == component).Select(shape => (shape.Variable, waves, shape.X))],
            [
                .. from site in Flow[0].Roles[component == 0 ? 1 : 0].Index()
                       .Skip((component == 0 && number / 2 != 1) || (component == 2 && dilates && number > 1) ? 2 : 1)
                   where site.Item.IsInside && FourierSeries.Norm(number, component == 1) > 0
                   let motions = Motions(component, site.Index, number)
                   select new PlanSite(site.Index, number, true, site.Item.IsOnFace, motions.Level, motions.Tilt),
            ]);
    }

    private Role[] AllRound => [.. Enumerable.Repeat(new Role(true, -1, default), harmonics.Rows)];

    private RoundSample ProvedValues => field ??= proved.ControlValues();

    private (double[] Values, Matrix Modes) PressureModes => field.Modes is null ? field = Flow[0].PressureModes(0) : field;

    private (Station[], Station[], PlanTerm[]) Strains(RadialSample x, RoundSample y)
    {
        (Matrix acrossSlope, Matrix alongSlope) = (-1 * y.Along * harmonics.Waves, y.Across * harmonics.Waves);
        (Matrix outward, Matrix circling) = (x.Times[0].Along, x.Times[1].Across);
        return (x.Stations, y.Stations,
        [
            new(TensorPart.XX, Direction.X, x.OutwardSlope, y.Across),
            new(TensorPart.YY, Direction.X, outward, y.Across),
            new(TensorPart.YY, Direction.Y, circling, alongSlope),
            new(TensorPart.XY, Direction.X, outward, 0.5 * acrossSlope),
            new(TensorPart.XY, Direction.Y, x.Times[2].AcrossSlope - circling, 0.5 * y.Along),
            new(TensorPart.XZ, Direction.Z, x.DownSlope, 0.5 * y.Across),
            new(TensorPart.YZ, Direction.Z, x.Times[0].Across, 0.5 * acrossSlope),
            new(TensorPart.ZZ, Direction.Z, circling, y.Across),
            new(Sampling.XZFromDepth, Direction.X, x.Times[1].Along, 0.5 * y.Across),
            new(Sampling.YZFromDepth, Direction.Y, x.Times[2].Across, 0.5 * y.Along),
        ]);
    }

    /// <summary>
    /// The gradient in plan ties u to v, so their modes are found together, and shared out between the first two variables. Only
    /// one wave can move the axis sideways, and then u = −v there.
    /// </summary>
    private (Matrix[] Values, ModeShape[] Shapes) ModesOf(int row)
    {
        (int waves, int outward, int across) = (row / 2, radius.Along.Count, radius.Across.Count);
        int free = across - (radius.IsClamped ? 2 : 1);
        AxisSample[] times = searched.Times;
        Matrix Weighed(Matrix map) => map.ScaleRows(at => Math.Sqrt(searched.Stations[at].Weight));
        Matrix Both(Matrix ofOutward, Matrix ofCircling) => Weighed(Matrix.Beside(ofOutward, ofCircling));
        Matrix basis = Matrix.Identity(outward + across);
        (basis[1, 1], basis[outward, 1]) = (radius.Along.Place(1), -1);
        basis = basis.PickColumns([
            .. row == 1 ? [] : Enumerable.Range(1, outward - (dilates && !radius.IsClamped ? 1 : 2)).Skip(waves == 1 ? 0 : 1),
            .. row == 0 ? [] : Enumerable.Range(outward + 1, free)]);
        (Matrix noOutward, Matrix noCircling) = (0 * times[0].Along, 0 * times[0].Across);
        Matrix least = new(outward + across, outward + across);
        least.Put(0, 0, VelocitySpace.LeastMass(radius.Along));
        least.Put(outward, outward, 0.5 * VelocitySpace.LeastMass(radius.Across));
        (double[] levelValues, Matrix level) = Factorise.Modes(
            basis,
            Matrix.Stack(Both(times[1].Along, noCircling), Both(noOutward, times[2].Across), least),
            Matrix.Stack(
                Both(searched.OutwardSlope, noCircling), Both(noOutward, times[2].AcrossSlope),
                Both(times[0].Along, waves * times[1].Across), Both(waves * times[0].Along, times[1].Across)));
        (double[] downValues, Matrix down) = row == 1 ? ([], new(across, 0)) : Factorise.Modes(
            Matrix.Identity(across).PickColumns(Enumerable.Range(1, free).Skip(dilates && waves > 0 ? 1 : 0)),
            Matrix.Stack(Weighed(times[1].Across), VelocitySpace.LeastMass(radius.Across)),
            Matrix.Stack(Weighed(searched.DownSlope), Weighed(waves * times[0].Across)));
        int count = Math.Max((level.Columns + 1) / 2, down.Columns);
        level = level.Block(0, 0, level.Rows, 2 * count);
        Matrix Squares(double[] values, int first) =>
            Matrix.RowOf([.. values.Select(value => value * value)]).Block(0, 0, 1, 2 * count).Block(0, first, 1, count);
        return (
            [Squares(levelValues, 0), Squares(levelValues, count), Squares(downValues, 0)],
            [
                new(0, 0, level.Block(0, 0, outward, count)), new(1, 0, level.Block(0, count, outward, count)),
                new(0, 1, level.Block(outward, 0, across, count)), new(1, 1, level.Block(outward, count, across, count)),
                new(2, 2, down.Block(0, 0, across, count)),
            ]);
    }

    /// <summary>Stations along the radius, and the maps to the splines times r⁻², r⁻¹ and 1.</summary>
    private sealed record RadialSample(Station[] Stations, AxisSample[] Times)
    {
        /// <summary>∂u/∂r.</summary>
        public Matrix OutwardSlope { get; } = Times[1].AlongSlope - Times[0].Along;

        /// <summary>∂w/∂r.</summary>
        public Matrix DownSlope { get; } = Times[1].AcrossSlope - Times[0].Across;
    }
}

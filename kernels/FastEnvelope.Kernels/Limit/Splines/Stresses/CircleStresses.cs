using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope.Kernels.Limit.Splines;

/// <summary>
/// The stresses in plan round a circle: <see cref="RadialSplines"/> times <see cref="Harmonics"/>, for the components rr, θθ, rθ,
/// rz, θz and zz.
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
        (this.footing, splines, this.harmonics, round) = (footing, new(grid, footing), harmonics, harmonics.ControlValues());
        modes = [.. Enumerable.Range(0, harmonics.Rows).Select(row => new Lazy<RadialModes>(() => new(new(splines, row))))];
    }

    public GridAxis[] Grids => [splines.Grid.Diameter, splines.Grid.Diameter];

    public ModeSymmetry Within(ModeSymmetry mirrors) => harmonics.Within(mirrors);

    public FieldBasis BasisWith(Spline[] down) => new([Array.ConvertAll(down, _ => splines.Net), [], down], harmonics.Series);

    public Matrix InBasis(Matrix component) => component.AlongX(splines.Weighted);

    public (Station[] X, Station[] Y, PlanTerm[] Terms) ForSearch()
    {
        PlanTerm TermOf(int part) =>
            new(part, part, splines.ForSearch.Maps[RadialSplines.Orders[part]], IsAlong(part) ? round.Along : round.Across);
        return (splines.ForSearch.Stations, round.Stations, [.. Enumerable.Range(0, TensorPart.Count).Select(TermOf)]);
    }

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
            [.. Enumerable.Range(0, TensorPart.Count)
                .Where(part => TensorPart.IsShear(part) && FourierSeries.Norm(number, IsAlong(part)) > 0).Select(Shears)],
            splines.IsLoose ? [radial.Pressure(number, 1 / round.Units[number])] : []);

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
            double[] none = new double[SixVector.Count];
            return new(
                component, [.. patterns.Select((pattern, at) => ((component == TensorPart.XY ? 3 : 6) + at, waves, pattern))],
                [.. places.Select((place, at) => new PlanSite(at, number, place.IsUnder, place.IsSide, none, none))]);
        }
    }

    public bool BearsOnLooseTop(Station x, Station y) => !LooseMudline.IsBare(footing, splines.Grid, splines.Net, x.Point);

    /// <summary>Its modes are products along only two axes, and their rounding is far too small to matter.</summary>
    public void ClearLooseTop(Matrix[] field)
    {
    }

    /// <summary>r·σrr is the integral of σθθ. So in a column, a ring of the opposite sign brings σrr back to zero.</summary>
    public Matrix[] Squeezing()
    {
        Spline hoop = splines.Hoop;
        int[] ring = [.. Enumerable.Range(0, hoop.Count).Where(at => splines.IsClosed && hoop.From(at) > splines.Grid.Edge)];
        double share = ring.Length == 0 ? 0 : splines.Grid.Nodes[^1] / ring.Sum(hoop.Integral);
        Matrix hooping = Matrix.Of(hoop.Count, 1, (at, _) => ring.Contains(at) ? 1 - share : 1);
        return Array.ConvertAll([splines.RadialStress, splines.HoopStress], stress =>
            (stress * hooping).Transposed().Block(0, 0, harmonics.Rows, splines.Count));
    }

    public Matrix Covering(Matrix values, MappedTerm term)
    {
        Matrix series = new(harmonics.Rows, splines.Count);
        round.LiftAbove(series, Sampling.Covering(values, term.X * splines.Weighted));
        return series;
    }

    private static bool IsAlong(int component) => component is TensorPart.XY or TensorPart.YZ;
}

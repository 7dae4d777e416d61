using System.Numerics;
using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;
using FastEnvelope.Kernels.Limit.Splines;

namespace FastEnvelope;

/// <summary>
/// A mechanism and a stress field for one load, in the caller's units. Arrays over a grid have x running fastest, then y, then
/// depth.
/// </summary>
internal sealed record FootingFields(
    FootingBody Footing, FootingScale Scale, SpatialCapacity Result, VelocityProof? Mechanism, StressProof? Stress)
    : IMechanismViews
{
    private const int CellsAcross = 48;

    public UnitSystem? Units { get; init; }

    public bool HasFields => Mechanism is not null && Stress is not null;

    /// <summary>The footing's motion in the mechanism, scaled so that its fastest part is about 1.</summary>
    private SixVector Motion => Mechanism!.Cut.Motion * Speed;

    private double Speed =>
        1 / (Mechanism!.Cut.Motion * new SixVector(1, 1, 1, Scale.Shape.HalfLength, Scale.Shape.HalfWidth, 0.5)).Largest;

    /// <summary>
    /// The ends of both fields' cells along x, y or depth. Where a field can jump, there is a place on each side.
    /// </summary>
    public double[] Places(int axis) =>
    [
        .. new[] { Mechanism!.Grids[axis], Stress!.Grids[axis] }.SelectMany(grid => grid.Nodes.SelectMany((node, at) =>
            new[] { node - 1e-6, node + 1e-6 }.Where((_, side) =>
                at == 0 ? side == 1 : side == 0 || (at < grid.Cells && grid.Joints[at] != Joint.Smooth))))
            .Distinct().Order().Select(place => place * Scale.Length),
    ];

    /// <summary>The velocities along x, along y and down. Within a solid block they are its own.</summary>
    public double[][] Velocities(double[] x, double[] y, double[] z)
    {
        (SixVector motion, double speed) = (Motion, Speed);
        return Sample(Mechanism!.Field, x, y, z, (component, value, at, isSolid) =>
            isSolid ? OfBlock(component, at) : speed * value);

        double OfBlock(int component, (double X, double Y, double Z) at)
        {
            (double[] level, double[] tilt) = RigidMotion.Along(component, 1, at.X, at.Y);
            return motion.Dot(SixVector.Of(level) + (SixVector.Of(tilt) * at.Z));
        }
    }

    /// <summary>The stresses xx, yy, xy, xz, yz and zz in excess of the overburden, with tension positive and z down.</summary>
    public double[][] Stresses(double[] x, double[] y, double[] z) =>
        Sample(Stress!.Field, x, y, z, (_, value, _, isSolid) => isSolid ? 0 : value * Scale.Strength);

    /// <summary>The mechanism in plan just below the footing, and in the two sections through its middle.</summary>
    public (string Title, string Across, string Down, Sketch Sketch)[] Views()
    {
        FootingDrawing drawing = new(Scale, Footing.Slope);
        (string x, string y) = Scale.Angle == 0 ? ("x", "y") : ("x′", "y′");
        Complex middle = new(Scale.Middle.X, Scale.Middle.Y), turn = Complex.FromPolarCoordinates(1, Math.PI * Scale.Angle);
        Sketch plan = View(0, 1, Footing.Embedment + (0.02 * Scale.Length)).Moved(middle * turn, turn);
        plan.Lines.AddRange(drawing.InPlan());
        return [("Plan, just below the footing", "x", "y", plan), Section(0, x, y), Section(1, y, x)];

        (string, string, string, Sketch) Section(int axis, string along, string across)
        {
            Sketch sketch = View(axis, 2, 0).Moved(drawing.SectionOrigin(axis), drawing.Dip(axis));
            sketch.Lines.AddRange(drawing.InSection(axis));
            return (drawing.SectionTitle(axis, across), along, "depth", sketch);
        }
    }

    /// <summary>Even cells over a plane of two axes.</summary>
    private Sketch View(int across, int down, double level)
    {
        double[][] places = [[level], [level], [level]];
        GridAxis[] grids = Mechanism!.Grids;
        double step = grids.Take(down == 2 ? 0 : 2).Append(grids[across]).Max(grid => grid.Nodes[^1]) * 2
            * Scale.Length / CellsAcross;
        foreach (int axis in (ReadOnlySpan<int>)[across, down])
        {
            double[] nodes = grids[axis].Nodes;
            int count = (int)Math.Ceiling(nodes[^1] * Scale.Length / step);
            places[axis] =
                [.. Enumerable.Range(axis == 2 ? 0 : -count, axis == 2 ? count : 2 * count).Select(at => (at + 0.5) * step)];
        }

        double[][] velocities = Velocities(places[0], places[1], places[2]);
        return Sketch.OfCells(
            [.. places[down].SelectMany(_ => places[across], (second, first) => new Complex(first, second))],
            [.. velocities[0].Select((_, at) => Array.ConvertAll(velocities, component => component[at]))], step, across, down);
    }

    private double[][] Sample(
        SplineField field, double[] x, double[] y, double[] z,
        Func<int, double, (double X, double Y, double Z), bool, double> convert)
    {
        double[][] at = [.. new[] { x, y, z }.Select(places => Array.ConvertAll(places, place => place / Scale.Length))];
        return [.. field.ValuesAt(at[0], at[1], at[2]).Select((values, component) => (
            from k in Enumerable.Range(0, z.Length)
            from j in Enumerable.Range(0, y.Length)
            from i in Enumerable.Range(0, x.Length)
            select convert(
                component, values[j, (k * x.Length) + i], (at[0][i], at[1][j], at[2][k]),
                Scale.Footing.In(Scale.Footing.CellAt(at[0][i], at[1][j], at[2][k])) == Material.Solid))
                    .ToArray())];
    }
}

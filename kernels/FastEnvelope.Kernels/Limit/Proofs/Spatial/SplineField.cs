using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>
/// The functions in which a field is written. Each component is a sum of products of a B-spline along each axis. Round a circle
/// a Fourier series takes the place of y, and the components are r²·σ for a stress, or r·u, v and r·w for a velocity.
/// </summary>
/// <param name="Splines">For each axis, each component's splines. Round a circle there are none along y.</param>
/// <param name="Round">The Fourier series, if the footing is a circle.</param>
internal sealed record FieldBasis(Spline[][] Splines, FourierSeries? Round = null)
{
    public bool IsFourier(int axis) => Round is not null && axis == Direction.Y;

    /// <summary>Whether a component goes as one along the circles: the circling velocity, σrθ or σθz.</summary>
    public bool IsCircling(int component) =>
        Splines[Direction.X].Length == 3 ? component == Direction.Y : component is TensorPart.XY or TensorPart.YZ;

    /// <summary>
    /// The least splines along an axis that hold some terms, and that may jump on the footing's lines and between layers.
    /// </summary>
    public Spline Holding(IEnumerable<Term> terms, int axis, Footing footing) => Spline.Holding(
        [.. terms.Select(term => (Splines[axis][term.Component], term.DerivativeAlong(axis), term.PowerAlong(axis)))],
        [.. footing.LinesAlong(axis), .. axis == Direction.Z ? footing.Seabed.Changes : []]);

    /// <summary>How far its grid reaches beyond the footing's plan.</summary>
    public PlanReach ReachBeyond(Footing footing)
    {
        double Along(int axis) => Splines[axis][0].Nodes.Max(Math.Abs)
            - (footing.Plan.Outline?.CornersAlong(axis) ?? footing.LinesAlong(axis)).Max(Math.Abs);
        return new(Along(Direction.X), Along(Round is null ? Direction.Y : Direction.X));
    }

    /// <summary>
    /// Whether its grid starts at the mudline, has a node on each of the footing's lines and wherever the criterion changes, and
    /// reaches beyond the footing in the soil.
    /// </summary>
    public bool Fits(Footing footing)
    {
        double[] depths = Splines[Direction.Z][0].Nodes;
        bool isPlaced = depths[0] == 0 && depths[^1] <= footing.Strength.Bottom
            && footing.Seabed.Changes.All(change => change > depths[^1] || depths.Contains(change))
            && footing.Plan.IsRound == Round is not null && (Round is null || Splines[Direction.X][0].Nodes[0] == 0);
        return isPlaced && Direction.All.Where(axis => !IsFourier(axis)).All(axis => footing.LinesAlong(axis).All(line =>
        {
            int node = Splines[axis][0].NodeAt(line);
            return node >= (axis == Direction.Z ? 0 : 1) && node < Splines[axis][0].Cells;
        }));
    }
}

/// <summary>A field as plain data, with what a second checker needs to follow its certifier.</summary>
/// <param name="Basis">Its knots.</param>
/// <param name="Coefficients">Each component's, laid out as <see cref="Boxes"/> are.</param>
/// <param name="Nets">For each axis, the splines whose coefficients were its control values, or null round a circle.</param>
internal sealed record SplineField(FieldBasis Basis, Matrix[] Coefficients, Spline?[] Nets)
{
    /// <summary>For a stress: the control values of the strength that it was held to, on the net in depth.</summary>
    public double[] Strength { get; init; } = [];

    /// <summary>The same for the overburden.</summary>
    public double[] Overburden { get; init; } = [];

    /// <summary>The same for a slope's shear at rest, or null on level ground.</summary>
    public RestShear? Shear { get; init; }
}

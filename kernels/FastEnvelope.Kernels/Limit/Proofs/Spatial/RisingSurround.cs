using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>
/// The motion of drained ground beyond a mechanism's grid. Soil cannot part from three planes at once, each at an angle of over
/// 35°, so in dense sand no mechanism fits the corners of a box in still ground. The ground beside the grid therefore rises, at a
/// speed a(z) that never grows with depth. That is a sum of rigid blocks, one for each fall in a. Each block stands on the grid's
/// plan at its own depth, and its wall leans outward at φ, so that rising straight up keeps the flow rule on that wall. A wall
/// dissipates k/cos φ for each unit of its height, its perimeter and its speed.
/// </summary>
internal sealed class RisingSurround
{
    /// <param name="points">The grid's control points.</param>
    /// <param name="downward">
    /// The control values, from the top down, of the downward velocity at one place on the grid's side.
    /// </param>
    /// <param name="strengths">The integral of k with each of those control points.</param>
    /// <param name="basis">The splines. Round a circle they are of the radius times the velocity.</param>
    public RisingSurround(ControlPoints points, double[] downward, double[] strengths, FieldBasis basis)
    {
        double Span(int axis) => basis.Splines[axis][0].Nodes[^1] - basis.Splines[axis][0].Nodes[0];
        Flare = Span(Direction.Z) * points.Layers.Max(layer => Math.Tan(Math.Asin(layer.SinFriction)));
        double atGrid = basis.Round is null ? 2 * (Span(Direction.X) + Span(Direction.Y)) : 2 * Math.PI * Span(Direction.X);

        // No wall is longer than that of the deepest block at the mudline, whose corners are rounded.
        double perimeter = atGrid + (2 * Math.PI * Flare), radius = basis.Round is null ? 1 : Span(Direction.X);
        Downward = downward;
        for (int z = 0; z < downward.Length; z++)
        {
            (double rise, double below) = (-downward[z] / radius, z + 1 < downward.Length ? -downward[z + 1] / radius : 0);
            Dissipation += perimeter * Math.Abs(rise) * strengths[z] / Math.Cos(Math.Asin(points.Layers[z].SinFriction));
            FlowRuleError += perimeter * perimeter * Math.Max(below - rise, 0);
        }
    }

    /// <summary>Its own control values, as the field has them.</summary>
    public double[] Downward { get; }

    /// <summary>How far beyond the grid its walls reach the mudline.</summary>
    public double Flare { get; }

    public double Dissipation { get; }

    /// <summary>By how much it fails to be a sum of rising blocks.</summary>
    public double FlowRuleError { get; }
}

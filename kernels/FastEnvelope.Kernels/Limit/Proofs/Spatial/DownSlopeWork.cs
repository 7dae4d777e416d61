using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>
/// The work of the weight that acts down a slope: that of the soil, and that of the surcharge on the mudline. Loads are counted
/// from those at rest, so where the footing takes the place of either, the same weight is taken to move with the footing. The
/// work is linear in the velocity, so its control values give it exactly.
/// </summary>
internal static class DownSlopeWork
{
    /// <param name="footing">The problem, which must have a slope.</param>
    /// <param name="points">The control points.</param>
    /// <param name="round">The Fourier series, if the footing is a circle.</param>
    /// <param name="component">The velocity along x or along y.</param>
    /// <param name="soil">The soil's coefficients of it, and their maps to control values.</param>
    /// <param name="own">The same for the footing.</param>
    public static double Of(
        Footing footing, ControlPoints points, FourierSeries? round, int component, (Matrix Values, MappedTerm Maps) soil,
        (Matrix Values, MappedTerm Maps) own)
    {
        SlopeShear slope = footing.Seabed.Slope!;
        (double XZ, double YZ)[] uphill = RestShear.Directions(slope, round, points.Y.Places.Length, areControlValues: false);
        double[] weights = SoilOnNet.Integrals(slope.Weight, points.Z.Net!);
        double gain = round?.Gain(2) ?? 1;

        // Each matrix sums the control values over one band. The water's band in depth stands for the mudline.
        Matrix alongX = ByBands(points.X, at => points.X.Widths[at]);
        Matrix alongY = ByBands(
            points.Y, at => -points.Y.Widths[at] * (component == Direction.X ? uphill[at].XZ : uphill[at].YZ) / gain);
        Matrix down = ByBands(points.Z, at => weights[at]);
        down[0, 0] = slope.AtMudline;
        Matrix InCells((Matrix Values, MappedTerm Maps) field) =>
            field.Values.Mapped(alongX * field.Maps.X, alongY * field.Maps.Y, down * field.Maps.Z);
        (Matrix ofSoil, Matrix ofFooting) = (InCells(soil), InCells(own));
        return (
            from y in Enumerable.Range(0, alongY.Rows)
            from z in Enumerable.Range(0, down.Rows)
            from x in Enumerable.Range(0, alongX.Rows)
            let isFooting = z == 0 ? footing.Plan.Covers(x, y) : footing.In(new(x, y, z)) == Material.Solid
            select (isFooting ? ofFooting : ofSoil)[y, (z * alongX.Rows) + x]).Sum();
    }

    private static Matrix ByBands(ControlAxis axis, Func<int, double> weight) =>
        Matrix.Of(axis.Bands[^1] + 1, axis.Bands.Length, (band, at) => axis.Bands[at] == band ? weight(at) : 0);
}

using FastEnvelope.Kernels.Search;

namespace FastEnvelope;

public sealed partial class Solver
{
    /// <summary>
    /// The depth on a caisson's axis at which a pull is best resisted, and the capacity there. It is an estimate.
    /// </summary>
    /// <param name="caisson">The caisson. Its own padeye depth is not used.</param>
    /// <param name="angle">The pull's angle above the horizontal, from 0 to 90 degrees.</param>
    /// <exception cref="InvalidInputException">The angle is out of range.</exception>
    public (double Depth, double Capacity) BestPadeye(SuctionCaisson caisson, double angle)
    {
        (double sin, double cos) = double.SinCosPi(Require.Between(angle, 0, 90, nameof(angle)) / 180);
        Envelope envelope = Envelope(caisson);

        // The capacity can be level over a range of depths. A slight preference settles on the middle of the caisson.
        double Preference(double depth) => 1 - (1e-7 * Math.Abs((depth / caisson.Length) - 0.5));
        (double least, double[] at) = GridSearch.Minimise(
            (depths, values) =>
            {
                envelope.Factors(
                    Array.ConvertAll(depths, depth => new Load(-sin, cos, cos * (caisson.PadeyeDepth - depth))), values);
                values.Zip(depths, (value, depth) => -value * Preference(depth)).ToArray().CopyTo(values, 0);
            },
            (0, caisson.Length));
        return (at[0], -least / Preference(at[0]));
    }
}

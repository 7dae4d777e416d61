using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>
/// The shear that a slope has at rest, as control values on a net. Where the unit weight changes within a cell, no spline of the
/// net is exactly that shear. The true one then lies within a doubt of the one that is given, and every limit allows for that.
/// </summary>
internal sealed class RestShear
{
    /// <param name="slope">The ground's, or null if it is level.</param>
    /// <param name="net">The splines in depth.</param>
    /// <param name="cellEnds">The nodes of the field, whose cells the net may divide.</param>
    public RestShear(SlopeShear? slope, Spline net, double[] cellEnds)
    {
        (Values, Doubts) = (new double[net.Count], new double[net.Count]);
        if (slope is null)
        {
            return;
        }

        // In each cell the shear lies between two lines from its top, which rise as its least and its greatest weight do.
        double[] least = [.. Values.Select(_ => double.PositiveInfinity)],
            most = [.. Values.Select(_ => double.NegativeInfinity)];
        foreach ((double top, double bottom) in cellEnds.Zip(cellEnds.Skip(1)))
        {
            (double atTop, Profile weight) = (slope.At(top), slope.Weight);
            (double lightest, double heaviest) = (weight.Least(top, bottom), weight.Greatest(top, bottom));
            foreach (int at in Enumerable.Range(0, net.Count).Where(at => net.From(at) < bottom && net.To(at) > top))
            {
                least[at] = Math.Min(least[at], atTop + (lightest * (net.Place(at) - top)));
                most[at] = Math.Max(most[at], atTop + (heaviest * (net.Place(at) - top)));
            }
        }

        Values = [.. least.Zip(most, (under, over) => (under + over) / 2)];
        Doubts = [.. least.Zip(most, (under, over) => Math.Abs(over - under) / 2)];
    }

    public double[] Values { get; }

    public double[] Doubts { get; }

    /// <summary>
    /// σxz and σyz for each unit of the shear, at each control point along y. Round a circle they are σrz and σθz, which have one
    /// wave, and whose control values are the greater by its gain.
    /// </summary>
    public static (double XZ, double YZ)[] Directions(SlopeShear? slope, FourierSeries? round, int points, bool areControlValues)
    {
        (double alongX, double alongY) = slope is null ? default : (slope.AlongX, slope.AlongY);
        if (round is null || slope is null)
        {
            return [.. Enumerable.Repeat((-alongX, -alongY), points)];
        }

        double gain = round.Highest == 0 ? throw new ArgumentException("A slope needs waves round a circle.", nameof(round))
            : areControlValues ? round.Gain(2)
            : 1;
        return [.. round.Angles.Select(Math.SinCos).Select(angle =>
            (-gain * ((alongX * angle.Cos) + (alongY * angle.Sin)), -gain * ((alongY * angle.Cos) - (alongX * angle.Sin))))];
    }
}

using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>A profile of the soil as control values on a net in depth, on the safe side for each bound.</summary>
internal static class SoilOnNet
{
    /// <summary>
    /// The coefficients of a spline that is nowhere above a profile: each is the least that a line under the profile in any of
    /// its cells would give it. A line's coefficient is its value at the control point, which may lie outside the cell, so each
    /// line must stay positive that far.
    /// </summary>
    /// <param name="profile">The soil's strength or overburden.</param>
    /// <param name="net">The splines.</param>
    /// <param name="cellEnds">The nodes of the field, whose cells the net may divide.</param>
    public static double[] Under(Profile profile, Spline net, double[] cellEnds)
    {
        double[] coefficients = [.. Enumerable.Repeat(double.PositiveInfinity, net.Count)];
        foreach ((double top, double bottom) in cellEnds.Zip(cellEnds.Skip(1)))
        {
            int[] functions = [.. Enumerable.Range(0, net.Count).Where(at => net.From(at) < bottom && net.To(at) > top)];
            Stratum line = profile.LineUnder(top, bottom).NotNegativeOver(net.Place(functions[0]), net.Place(functions[^1]));
            Array.ForEach(functions, at => coefficients[at] = Math.Min(coefficients[at], line.At(net.Place(at))));
        }

        return coefficients;
    }

    /// <summary>The exact integral of a profile with each function, which must be of degree four or less.</summary>
    public static double[] Integrals(Profile profile, Spline net) =>
    [
        .. Enumerable.Range(0, net.Count).Select(function => net.CellsUnder(function)
            .Sum(cell => profile.Integral(net.Nodes[cell], net.Nodes[cell + 1], net.Within(cell, function)))),
    ];
}

using FastEnvelope.Kernels.Families.StripClay;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope.Kernels.Families.ThinLayers;

/// <summary>
/// A mean pressure at failure over su, with the mechanism that gives it. Lengths are in widths, and angles in radians.
/// </summary>
/// <param name="Pressure">The bound.</param>
/// <param name="Mechanism">The number of one of the strip's mechanisms, or <see cref="ThinLayerSearch.Squeezing"/>.</param>
/// <param name="Parameters">The strip's parameters, or the squeezed zone's thickness and the wedge's angle.</param>
internal readonly record struct ThinLayerBound(double Pressure, int Mechanism, Parameters<Lane64> Parameters);

/// <summary>The upper bounds under V for a footing on a thin layer of uniform clay. Murff (2012), §3.3.3.</summary>
internal sealed class ThinLayerSearch(Launcher launcher, bool isRough, bool isCircle)
{
    public const int Squeezing = -1;

    // Murff scales his curve to meet 2 + π at this thickness.
    private const double Calibration = 0.35;

    /// <summary>The squeezed zone may be thinner than the layer.</summary>
    public ThinLayerBound Squeezed(double thickness)
    {
        RowKernel<Squeeze> kernel = new(new(isRough ? 1 : 0, isCircle ? 1 : 0));
        (double least, double[] at) = GridSearch.Minimise(
            (points, values) => launcher.Run(kernel, new Job { Input = points, Output = values }),
            (Math.Min(thickness, 0.1), Math.Min(thickness, 1)),
            (0.2, 1.3));
        return new(least, Squeezing, new() { First = at[0], Second = at[1] });
    }

    /// <summary>Murff's estimate, which is no bound: squeezing times 5.14/6.61, and at least 2 + π.</summary>
    public ThinLayerBound Scaled(double thickness) => Squeezed(thickness) is var bound
        ? bound with { Pressure = (2 + Math.PI) * Math.Max(bound.Pressure / Squeezed(Calibration).Pressure, 1) }
        : default;

    /// <summary>The least of squeezing and the strip's own mechanisms, with fans that just fit in the layer.</summary>
    public ThinLayerBound Least(double thickness)
    {
        // Under a smooth base each half can slide its own way, and needs half the depth. It wins a tie.
        ThinLayerBound sliding = Fitted(0, isRough ? thickness : 2 * thickness);
        IEnumerable<ThinLayerBound> turning = Enumerable.Range(1, sliding.Parameters.First.Value < Math.PI / 4
            ? StripFamily.Count - 1
            : 0)
            .Where(mechanism => StripFamily.Mechanisms[mechanism].InThinLayer is not null)
            .Select(mechanism => Fitted(mechanism, thickness));
        return turning.Append(Squeezed(thickness)).MinBy(bound => bound.Pressure) is var other
            && other.Pressure < sliding.Pressure * (1 - 1e-9)
            ? other
            : sliding;
    }

    private static ThinLayerBound Fitted(int mechanism, double thickness)
    {
        LayerFit fit = StripFamily.Mechanisms[mechanism].InThinLayer!;
        double Pressure(double free) => StripFamily.MotionOf(mechanism, fit.At(thickness, free), new(1, 0)) is var motion
            && (motion.Dissipation / motion.W).Value is > 0 and var pressure ? pressure : double.PositiveInfinity;
        (double least, double[] at) =
            GridSearch.Minimise((points, values) =>
                Array.ConvertAll(points, Pressure).CopyTo(values, 0), (fit.Least, fit.Greatest));
        return new(least, mechanism, fit.At(thickness, at[0]));
    }
}

using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Shallow;

namespace FastEnvelope;

/// <summary>
/// A strip or a circle on a thin layer of uniform clay over a rough, hard stratum, under V alone. Murff (2012), §3.3.3.
/// </summary>
/// <param name="width">Its breadth, or a circle's diameter.</param>
/// <param name="thickness">The layer's, t, of at least a millionth of the width.</param>
/// <param name="su">The layer's undrained strength.</param>
/// <param name="shape">A strip, with loads for each unit of length, or a circle.</param>
/// <param name="adhesion">1 for a rough base, or 0 for a smooth one.</param>
/// <param name="method">Which result to give.</param>
public sealed class ThinLayer(
    double width,
    double thickness,
    double su,
    BaseShape shape = BaseShape.Strip,
    double adhesion = 1,
    ThinLayerMethod method = ThinLayerMethod.Least) : Foundation
{
    // Murff scales his curve to meet 2 + π at this thickness.
    private const double Calibration = 0.35;

    private static readonly Mechanism SqueezeMechanism = new("squeeze", "thickness", "angle");
    private static readonly Mechanism HillMechanism = new("hill", "angle");

    /// <summary>Its breadth, or a circle's diameter.</summary>
    public double Width { get; } = Require.Positive(width, nameof(width));

    /// <summary>The layer's, t, of at least a millionth of the width.</summary>
    public double Thickness { get; } =
        Require.Between(Require.Positive(thickness, nameof(thickness)), width * 1e-6, 1e30, nameof(thickness));

    /// <summary>The layer's undrained strength.</summary>
    public double Su { get; } = Require.Positive(su, nameof(su));

    /// <summary>A strip, with loads for each unit of length, or a circle.</summary>
    public BaseShape Shape { get; } =
        shape is BaseShape.Strip or BaseShape.Circle
            ? shape
            : throw new InvalidInputException(nameof(shape), $"must be a strip or a circle.");

    /// <summary>1 for a rough base, or 0 for a smooth one.</summary>
    public double Adhesion { get; } = adhesion is 0 or 1
        ? adhesion
        : throw new InvalidInputException(nameof(adhesion), $"must be 0 or 1 for a thin layer, but is {adhesion}.");

    /// <summary>Which result to give.</summary>
    public ThinLayerMethod Method { get; } =
        Require.Defined(method, nameof(method)) != ThinLayerMethod.Scaled || (adhesion == 1 && shape == BaseShape.Strip)
            ? method
            : throw new InvalidInputException(nameof(method), $"the scaled curve is for a rough strip only.");

    internal override LoadBasis Basis => Shape == BaseShape.Strip ? LoadBasis.PerLength : LoadBasis.Whole;

    internal override EnvelopeModel Model(Launcher launcher)
    {
        double layer = Thickness / Width;
        AxialLimit least = Squeezed(launcher, layer);
        if (Method == ThinLayerMethod.Scaled)
        {
            least =
                least with { Capacity = (2 + Math.PI) * Math.Max(least.Capacity / Squeezed(launcher, Calibration).Capacity, 1) };
        }
        else if (Method == ThinLayerMethod.Least && Shape == BaseShape.Strip)
        {
            least = Ordinary(launcher, layer).Append(least)
                .MinBy(limit => limit.Capacity * (limit.Mechanism == StripMechanisms.Green ? 1 - 1e-9 : 1));
        }

        double force = Su * Width * (Shape == BaseShape.Circle ? Math.PI / 4 * Width : 1);
        return new AxialModel(
            launcher, least with { Capacity = least.Capacity * force }, null, Method == ThinLayerMethod.Scaled
                ? ResultKind.Estimate
                : ResultKind.UpperBound)
        {
            Remarks = Shape == BaseShape.Circle && layer > 0.1
                ? ["Squeezing makes a loose bound for a circle on a thick layer. On deep clay a circle carries only about 6·su."]
                : [],
        };
    }

    /// <summary>The squeezed zone may be thinner than the layer.</summary>
    private AxialLimit Squeezed(Launcher launcher, double layer)
    {
        RowKernel<Squeeze> kernel = new(new(Adhesion == 1 ? 1 : 0, Shape == BaseShape.Circle ? 1 : 0));
        (double least, double[] at) = GridSearch.Minimise(
            (points, values) => launcher.Run(kernel, new Job { Input = points, Output = values }),
            (Math.Min(layer, 0.1), Math.Min(layer, 1)),
            (0.2, 1.3));
        return new(least, SqueezeMechanism, new(2, at[0] * Width, double.RadiansToDegrees(at[1]), 0));
    }

    /// <summary>The strip's own mechanisms, with fans that just fit in the layer. A scoop does no work under V.</summary>
    private IEnumerable<AxialLimit> Ordinary(Launcher launcher, double layer)
    {
        EnvelopeModel strip = new StripOnClay(1, new(1), [StripMechanisms.Green]).Model(launcher);
        double[] Pressures(Mechanism mechanism, double[] parameters)
        {
            var motions = new Motion[parameters.Length / mechanism.ParameterNames.Count];
            strip.Evaluate(mechanism, parameters, motions, default);
            return Array.ConvertAll(motions, motion => motion.Dissipation / motion.Velocity.W);
        }

        // Under a smooth base each half can move its own way, and needs half the depth.
        double angle = Math.Min(45, double.RadiansToDegrees(Math.Asin(Math.Min(Adhesion == 1 ? layer : 2 * layer, 1))));
        yield return new(
            Pressures(StripMechanisms.Green, [angle])[0], Adhesion == 1 ? StripMechanisms.Green : HillMechanism,
            new(1, angle, 0, 0));
        if (angle < 45)
        {
            // The fan's radius, R2 − R1, is the layer's thickness. The search is over one over the offset.
            double[] Centre(double nearness) => (1 / nearness) is var offset
                ? [offset, Math.Sqrt(Math.Pow((offset / layer) - (layer / 2), 2) - Math.Pow(offset - 0.5, 2))]
                : [];
            (double least, double[] at) = GridSearch.Minimise(
                (points, values) => Pressures(StripMechanisms.BrinchHansen, [.. points.SelectMany(Centre)]).CopyTo(values, 0),
                (1e-6, 2));
            yield return new(least, StripMechanisms.BrinchHansen, new(2, Centre(at[0])[0] * Width, Centre(at[0])[1] * Width, 0));
        }
    }
}

/// <summary>What a <see cref="ThinLayer"/> gives.</summary>
public enum ThinLayerMethod
{
    /// <summary>The least bound from squeezing and, for a strip, from the ordinary mechanisms that fit in the layer.</summary>
    Least,

    /// <summary>The bound from squeezing alone.</summary>
    Squeeze,

    /// <summary>Murff's estimate: the squeezing bound scaled by 5.14/6.61, and no less than 2 + π.</summary>
    Scaled,
}

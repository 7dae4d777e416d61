using FastEnvelope.Kernels.Families.StripClay;
using FastEnvelope.Kernels.Families.ThinLayers;
using FastEnvelope.Kernels.Launch;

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

    internal override (double Soil, double Shape) Looseness => (Thickness / Width, 0);

    internal override Sketch Draw(Envelope envelope, Capacity result)
    {
        Sketch sketch = StripSketch.OfClosedForm(Width, result);
        sketch.Lines.Add(new("hard stratum", [new(-Width, Thickness), new(Width, Thickness)], 2.5, IsDashed: true));
        if (result.Mechanism == HillMechanism)
        {
            // Each half slides outwards as a strip of half the width.
            sketch.AddZones(
                ZoneOutlines.Of(0, new() { First = double.DegreesToRadians(result.Parameters[0]) })
                    .Select(zone => Array.ConvertAll(zone, at => at + 0.5)),
                Width / 2, 1, -1);
        }
        else if (result.Mechanism == SqueezeMechanism)
        {
            (double edge, double depth) = (Width / 2, result.Parameters[0]);
            sketch.AddZones(
                [[0, edge, new(edge, depth), new(0, depth)],
                    [edge, edge + (depth / double.TanPi(result.Parameters[1] / 180)), new(edge, depth)]],
                1, 1, -1);
        }

        return sketch;
    }

    internal override bool IsFormula => true;

    internal override Outline Outline =>
        new(Width, 0, new([new(0, Thickness, Su)]) { Bedrock = true }) { Shape = Shape, Adhesion = Adhesion };

    internal override EnvelopeModel Model(Launcher launcher)
    {
        double layer = Thickness / Width;
        ThinLayerSearch search = new(launcher, isRough: Adhesion == 1, isCircle: Shape == BaseShape.Circle);
        AxialLimit least = LimitOf(
            Method == ThinLayerMethod.Scaled ? search.Scaled(layer)
            : Method == ThinLayerMethod.Least && Shape == BaseShape.Strip ? search.Least(layer)
            : search.Squeezed(layer));
        double force = Su * Width * (Shape == BaseShape.Circle ? Math.PI / 4 * Width : 1);
        return new AxialModel(
            launcher, least with { Capacity = least.Capacity * force }, null, Method == ThinLayerMethod.Scaled
                ? ResultKind.Estimate
                : ResultKind.UpperBound)
        {
            Remarks = Shape == BaseShape.Circle && layer > 0.1
                ? ["Squeezing makes a loose bound for a circle on a thick layer. On deep clay a circle carries only about 6·su. "
                    + "The type footing-clay with the shape circle gives a close lower and upper bound."]
                : [],
        };
    }

    private AxialLimit LimitOf(ThinLayerBound bound)
    {
        (double first, double second) = (bound.Parameters.First.Value, bound.Parameters.Second.Value);
        if (bound.Mechanism == ThinLayerSearch.Squeezing)
        {
            return new(bound.Pressure, SqueezeMechanism, new(2, first * Width, double.RadiansToDegrees(second), 0));
        }

        Mechanism own = StripMechanisms.ClosedForm[bound.Mechanism];
        return new(
            bound.Pressure, own == StripMechanisms.Translation && Adhesion == 0 ? HillMechanism : own,
            new(own.ParameterNames.Count, first * own.UnitOf(0, Width), second * own.UnitOf(1, Width), 0));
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

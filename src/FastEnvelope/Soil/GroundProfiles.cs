using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope;

/// <summary>
/// Takes ground to the kernels' terms, in which every layer has one strength: the radius of Mohr's circle at yield under the
/// overburden p0 alone. That is su in clay, and c·cos φ + p0·sin φ in drained soil.
/// </summary>
internal sealed class GroundProfiles
{
    // Stands for ground that has no end.
    private const double Endless = 1e70;

    private readonly Ground ground;
    private readonly double surcharge;
    private readonly Slope slope;

    /// <exception cref="InvalidInputException">A drained layer has no strength.</exception>
    public GroundProfiles(Ground ground, double surcharge, Slope slope = default)
    {
        (this.ground, this.surcharge, this.slope) = (ground, surcharge, slope);
        if (ground.Uniform is DrainedSoil soil)
        {
            double atTop = Radius(soil, surcharge), gradient = soil.UnitWeight * slope.Cosine * Associated(soil).Sine;
            Equivalent = atTop > 0 || gradient > 0 ? new(atTop, gradient, soil.UnitWeight) : throw NoStrength("soil");
        }
        else
        {
            Equivalent = ground.Clay ?? new(EquivalentLayers());
        }
    }

    /// <summary>A clay with the ground's weights, whose su is that radius.</summary>
    public Clay Equivalent { get; }

    /// <summary>The ground in some units of length and stress.</summary>
    /// <param name="length">The unit of length.</param>
    /// <param name="stress">The unit of stress.</param>
    /// <param name="baseDepth">The depth at which the overburden must be exact.</param>
    /// <param name="interfaceAngle">δ on a footing's faces, or null if they are rough. No layer gives more than its φ.</param>
    /// <param name="axisAngle">The angle from x to the footing's own x, in half turns.</param>
    public Seabed Seabed(double length, double stress, double baseDepth, double? interfaceAngle, double axisAngle = 0)
    {
        Profile Overburden(bool isOver) => new(DepthProfile.Strata(
            [.. EffectiveStress.Slices(Equivalent, baseDepth, isOver)
                .Select(slice => slice.Stress with { Value = slice.Stress.Value + surcharge })],
            ground.Bottom, length, stress / slope.Cosine));
        return new(new(Equivalent.Strength.Strata(length, stress)), Overburden(isOver: false))
        {
            OverburdenAbove = Overburden(isOver: true),
            Slope = ShearAtRest(length, stress, axisAngle),
            Drained = [.. ground.Drained.Where(layer => layer.Soil.FrictionAngle > 0).Select(layer =>
            {
                // A face has the same share of the cohesion as it has of tan φ.
                (DrainedSoil soil, double angle) = (layer.Soil, layer.Soil.FrictionAngle);
                double share = double.TanPi(Math.Min(interfaceAngle ?? angle, angle) / 180) / double.TanPi(angle / 180);
                (double cohesion, double tangent, double sine) = Associated(soil);
                return new DrainedStratum(
                    layer.Top / length, Math.Min(layer.Bottom / length, Endless), sine, share * tangent,
                    share * cohesion / stress);
            })],
        };
    }

    /// <summary>c, tan φ and sin φ of the soil with associated flow that stands for one. Davis's rule may weaken it.</summary>
    private static (double Cohesion, double Tangent, double Sine) Associated(DrainedSoil soil)
    {
        double tangent = soil.DavisShare * double.TanPi(soil.FrictionAngle / 180);
        return (soil.DavisShare * soil.Cohesion, tangent, tangent / double.Hypot(1, tangent));
    }

    /// <summary>On a slope, only a share of the weight above presses on the ground.</summary>
    private double Radius(DrainedSoil soil, double overburden)
    {
        (double cohesion, double tangent, double sine) = Associated(soil);
        return (cohesion / double.Hypot(1, tangent)) + (overburden * slope.Cosine * sine);
    }

    private static InvalidInputException NoStrength(string field) =>
        new(field, $"has no strength; it needs cohesion, or friction with weight or surcharge.");

    /// <summary>Ground with no weight and no surcharge has none, however it slopes.</summary>
    private SlopeShear? ShearAtRest(double length, double stress, double axisAngle)
    {
        DepthProfile.Layer[] weights = [.. Equivalent.Strength.Layers.Select((layer, at) => Equivalent.Layers.Count == 0
            ? layer with { Value = Equivalent.UnitWeight, Gradient = 0 }
            : layer with
            {
                Value = Equivalent.Layers[at].UnitWeight,
                Gradient = (Equivalent.Layers[at].UnitWeightBottom - Equivalent.Layers[at].UnitWeight) / layer.Thickness,
            })];
        (double alongY, double alongX) = double.SinCosPi((slope.Direction / 180) - axisAngle);
        return slope.Angle == 0 || (surcharge == 0 && Array.TrueForAll(weights, layer => layer is { Value: 0, Gradient: 0 }))
            ? null
            : new(
                alongX, alongY, slope.Sine / slope.Cosine, surcharge * slope.Sine / stress,
                new(DepthProfile.Strata(weights, ground.Bottom, length, stress / length / slope.Sine)));
    }

    private IEnumerable<ClayLayer> EquivalentLayers()
    {
        double overburden = surcharge;
        foreach ((int at, ISoilLayer layer) in ground.Layers.Index())
        {
            (double top, double atTop) = (ground.TopOf(at), overburden);
            if (layer is DrainedLayer { Soil: DrainedSoil soil })
            {
                overburden += soil.UnitWeight * (layer.Bottom - top);
                yield return Radius(soil, at == 0 ? overburden : atTop) > 0
                    ? new(top, layer.Bottom, Radius(soil, atTop), Radius(soil, overburden), soil.UnitWeight)
                    : throw NoStrength(FormattableString.Invariant($"soil.layers[{at}]"));
            }
            else
            {
                var clay = (ClayLayer)layer;
                overburden += (clay.UnitWeight + clay.UnitWeightBottom) / 2 * (layer.Bottom - top);
                yield return clay;
            }
        }
    }
}

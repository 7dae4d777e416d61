using FastEnvelope.Kernels.Fields;
using FastEnvelope.Kernels.Search;

namespace FastEnvelope;

/// <summary>A strip in the kernels' units, which are its width and the mean strength of the clay close under it.</summary>
internal sealed class StripGround
{
    private readonly Triple perWidth;

    public StripGround(StripOnClay foundation)
    {
        double width = foundation.Width;
        DepthProfile profile = foundation.Soil.Strength;
        double depth = Math.Min(width / 2, profile.Bottom);
        double strength = profile.Integrals(depth).Total / depth;
        Stratum[] strata =
        [
            .. profile.Layers.Select((layer, i) => new Stratum(
                layer.Top / width,
                Math.Min((i + 1 < profile.Layers.Count ? profile.Layers[i + 1].Top : profile.Bottom) / width, 1e70),
                layer.Value / strength,
                layer.Gradient * width / strength)),
        ];
        (Foundation, Force, perWidth) = (foundation, strength * width, new(1, 1, 1 / width));
        Ground = new(strata, foundation.Adhesion, foundation.Tension);
    }

    public StripOnClay Foundation { get; }

    public Ground Ground { get; }

    public double Force { get; }

    /// <summary>A load's direction, of such a size that it does about unit work when the footing moves at unit speed.</summary>
    public Triple Direction(Load load)
    {
        Triple scaled = load.ToTriple() * perWidth * (1 / Force);
        return scaled * (1 / Math.Sqrt(scaled.Dot(scaled * new Triple(1, 1, 4))));
    }

    public Load LoadOf(Triple direction) => Load.Of(direction * new Triple(Force, Force, Force * Foundation.Width));

    public HalfSpace HalfSpaceOf(LayeredCandidate candidate)
    {
        Mechanism mechanism = StripMechanisms.ClosedForm[candidate.Mechanism];
        Triple values = candidate.Parameters * new Triple(UnitOf(0), UnitOf(1), UnitOf(2));
        int count = mechanism.ParameterNames.Count;
        return new(candidate.Velocity * perWidth, Force, mechanism, new(count, values.V, values.H, count > 2 ? values.M : 0));

        double UnitOf(int parameter) => mechanism.UnitOf(parameter, Foundation.Width);
    }

    public HalfSpace HalfSpaceOf(FieldTrial field, int number) =>
        new(VelocityOf(field), field.Dissipation * Force, StripMechanisms.Field, new(1, number, 0, 0));

    /// <summary>A base with no grip slides freely, so its u means nothing and is taken as zero.</summary>
    public Triple VelocityOf(FieldTrial field) => field.Velocity * perWidth * new Triple(1, Ground.Grip > 0 ? 1 : 0, 1);
}

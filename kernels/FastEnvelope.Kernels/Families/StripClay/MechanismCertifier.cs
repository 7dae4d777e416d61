using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Bounds;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Search;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Families.StripClay;

/// <summary>
/// Turns a closed-form mechanism's parameters into an upper bound. Each is admissible for all parameters in range, so what is
/// left is to work out its dissipation.
/// </summary>
internal sealed class MechanismCertifier(StripGround strip) : Cut.Certifier
{
    private readonly LayeredMechanisms layered = new(strip.Ground);

    /// <summary>The ways in which the base moves over soil that stays still: it may lift, tip about an edge, or slide.</summary>
    public Cut[] OfBase()
    {
        // On a rough base, sliding is the first mechanism at an angle of zero.
        Cut sliding =
            Issue(new(0, 1, 0), strip.Ground.Grip * strip.Force, new(strip.Ground.Adhesion < 1 ? StripGround.BaseSliding : 0));
        return strip.Ground.Tension
            ? [sliding]
            : [Issue(new(-1, 0, 0), 0, new(StripGround.Uplift)),
                Issue(new(-strip.Width / 2, 0, 1), 0, new(StripGround.Overturning)), sliding];
    }

    /// <summary>Takes lengths in widths, and angles in radians.</summary>
    public Cut Of(int mechanism, in Parameters<Lane64> parameters)
    {
        MechanismInfo info = StripFamily.Mechanisms[mechanism];
        double[] given = [parameters.First.Value, parameters.Second.Value, parameters.Third.Value];
        if (!info.Parameters.Zip(given).All(pair => pair.Second >= 0 && pair.Second <= pair.First.Limit * (1 + 1e-15)))
        {
            throw new ArithmeticException($"A search left the range of the mechanism {info.Name}, so it proves nothing.");
        }

        Motion<Lane64> motion = strip.Ground is { Strata: [Stratum only], Bottom: > 1e60 }
            ? StripFamily.MotionOf(mechanism, parameters, new(only.Value, only.Gradient))
            : layered.MotionOf(mechanism, parameters);
        Vhm velocity = new(motion.W.Value, motion.U.Value, motion.Omega.Value / strip.Width);
        return Issue(
            velocity * (1 / velocity.Size),
            motion.Dissipation.Value * strip.Force / velocity.Size,
            new(mechanism, parameters.First.Value * info.UnitOf(0, strip.Width),
                parameters.Second.Value * info.UnitOf(1, strip.Width),
                parameters.Third.Value * info.UnitOf(2, strip.Width)));
    }
}

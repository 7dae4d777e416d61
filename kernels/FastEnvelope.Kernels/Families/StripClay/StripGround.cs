using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Lanes;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;
using FastEnvelope.Kernels.Search;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope.Kernels.Families.StripClay;

/// <summary>
/// A strip on the surface of clay, as its closed-form mechanisms and moving meshes take it. The kernels' units are its width and
/// the mean strength of the clay close under it.
/// </summary>
/// <param name="Plane">The problem.</param>
/// <param name="Chosen">The numbers of the closed-form mechanisms that are searched.</param>
internal sealed record StripGround(PlaneFooting Plane, int[] Chosen) : IMechanismFormulae
{
    public Ground Ground { get; } = new(Plane.Footing.Strength.Strata, Plane.Footing.Adhesion, !Plane.Footing.Opens);

    public double Width => Plane.Width;

    public double Force => Plane.Force;

    private LayeredMechanisms Layered => field ??= new(Ground);

    public bool IsInRange(int mechanism, double[] parameters) => StripFamily.Mechanisms[mechanism].Parameters.Zip(parameters)
        .All(pair => pair.Second >= 0 && pair.Second <= pair.First.Limit * (1 + 1e-15));

    public (Vhm Motion, double Dissipation) Evaluate(int mechanism, double[] parameters)
    {
        Parameters<Lane64> given = new() { First = parameters[0], Second = parameters[1], Third = parameters[2] };
        Motion<Lane64> motion = Plane.Footing.Strength is { IsEndless: true, Strata: [Stratum only] }
            ? StripFamily.MotionOf(mechanism, given, new(only.Value, only.Gradient))
            : Layered.MotionOf(mechanism, given);
        return (new(motion.W.Value, motion.U.Value, motion.Omega.Value), motion.Dissipation.Value);
    }

    public double[] InCallersUnits(int mechanism, double[] parameters) =>
        [.. parameters.Select((parameter, at) => parameter * StripFamily.Mechanisms[mechanism].UnitOf(at, Width))];

    /// <summary>A load's direction, of such a size that it does about unit work when the footing moves at unit speed.</summary>
    public Vhm Direction(Vhm load)
    {
        Vhm scaled = load * new Vhm(1, 1, 1 / Width) * (1 / Force);
        return scaled * (1 / Math.Sqrt(scaled.Dot(scaled * new Vhm(1, 1, 4))));
    }

    public Vhm LoadOf(Vhm direction) => direction * Plane.Unit;
}

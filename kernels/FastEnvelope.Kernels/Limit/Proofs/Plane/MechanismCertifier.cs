using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>A strip's mechanisms that have parameters. Each is admissible for all parameters in its range.</summary>
internal interface IMechanismFormulae
{
    bool IsInRange(int mechanism, double[] parameters);

    /// <summary>The footing's motion and the dissipation, in the kernels' units.</summary>
    (Vhm Motion, double Dissipation) Evaluate(int mechanism, double[] parameters);

    double[] InCallersUnits(int mechanism, double[] parameters);
}

/// <summary>
/// Turns a mechanism's parameters into an upper bound, whatever the search that chose them believed. It trusts the formulae.
/// </summary>
internal sealed class MechanismCertifier(PlaneFooting strip, IMechanismFormulae formulae) : Cut.Certifier
{
    /// <summary>Takes three parameters, with lengths in widths and angles in radians.</summary>
    public Cut Certify(int mechanism, double[] parameters)
    {
        if (!formulae.IsInRange(mechanism, parameters))
        {
            throw new ArithmeticException("A search left the range of its mechanism, so it proves nothing.");
        }

        (Vhm motion, double dissipation) = formulae.Evaluate(mechanism, parameters);
        Vhm velocity = new(motion.V, motion.H, motion.M / strip.Width);
        double[] shown = formulae.InCallersUnits(mechanism, parameters);
        return Issue(
            SixVector.Of(velocity * (1 / velocity.Size)), dissipation * strip.Force / velocity.Size,
            new(CutKind.Formula, mechanism, shown[0], shown[1], shown[2]));
    }
}

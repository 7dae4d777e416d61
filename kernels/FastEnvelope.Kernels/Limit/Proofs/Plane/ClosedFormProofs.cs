using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;

namespace FastEnvelope.Kernels.Limit.Proofs;

/// <summary>The mechanisms of a strip on the surface that need no mesh, and that no mesh could give exactly.</summary>
internal sealed class SurfaceCertifier(PlaneFooting strip) : Cut.Certifier
{
    private const int Films = 48;

    /// <summary>
    /// The base may lift, tip about an edge, or slide on soil that stays still. Under friction it lifts as it slides.
    /// </summary>
    /// <param name="sliding">What plain sliding is known by, if not by its own name.</param>
    public IEnumerable<Cut> OfBase(CutSource? sliding = null)
    {
        if (strip.Footing.Embedment > 0)
        {
            yield break;
        }

        if (strip.Footing.Opens)
        {
            yield return Issue(strip, new(-1, 0, 0), 0, new(CutKind.Uplift));
            yield return Issue(strip, new(-0.5, 0, 1), 0, new(CutKind.Overturning));
        }

        if (double.IsFinite(strip.Footing.Friction))
        {
            yield return Issue(strip, new(-strip.Footing.Friction, 1, 0), 0, new(CutKind.BaseSliding));
        }

        yield return Issue(strip, new(-strip.BaseSlope, 1, 0), strip.Grip, sliding ?? new(CutKind.BaseSliding));
    }

    /// <summary>
    /// On clay with no strength at the surface, a film of thickness h is squeezed along. It slips on soil of strength k·h at the
    /// speed flux/h, and all else that it dissipates vanishes with h. So the limit is D = k·∫|flux| dx, where the flux grows by
    /// the base's settlement. Under V alone that is Davis and Booker's (1973) k·B²/4. What leaves the film at its ends lifts the
    /// surcharge.
    /// </summary>
    public IEnumerable<Cut> OfFilm()
    {
        if (strip.SinFriction > 0 || strip.Footing.Embedment > 0 || strip.Footing.Strength.Below(0) > 0)
        {
            yield break;
        }

        yield return OfFlux(new(1, 0, 0), 0.25, 1);
        for (int step = 0; step < Films; step++)
        {
            // The least flux is zero at places that have half of the base between them.
            double pivot = -0.25 * Math.Tan(Math.PI / 2 * step / Films);
            yield return pivot > -0.25 ? Rotating(-0.5, pivot - 0.25, pivot + 0.25) : Rotating(-0.5, 2 * pivot, 0);
        }

        for (double contact = 1; strip.Footing.Opens && contact > 1e-3; contact *= 0.94)
        {
            // Left of the contact the base rises, and the soil need not follow it.
            yield return Rotating(0.5 - contact, 0.5 - contact, 0.5 - (contact / 2));
        }
    }

    /// <summary>A unit rotation, with the flux (x − first)·(x − second)/2 from some place to the right edge.</summary>
    private Cut Rotating(double from, double first, double second)
    {
        double Total(double x) => (x - first) * (x - first) * (((x - first) / 6) - ((second - first) / 4));
        double flux = Total(0.5) - Total(from) - (2 * (Total(second) - Total(Math.Max(first, from))));
        double pivot = (first + second) / 2, squeezedOut = (0.5 - from) * (((0.5 + from) / 2) - pivot);
        return OfFlux(new(-pivot, 0, 1), flux, squeezedOut);
    }

    private Cut OfFlux(Vhm motion, double flux, double squeezedOut)
    {
        double dissipation = (strip.Footing.Strength.Strata[0].Gradient * flux) + (strip.AtRest.V * squeezedOut);
        return Issue(strip, motion, dissipation * Safety.Allowance, new(CutKind.Film));
    }
}

/// <summary>Columns of soil under a strip in uniaxial stress, which reach loads too light for any mesh.</summary>
internal sealed class StripColumnCertifier(PlaneFooting strip) : SafeLoad.Certifier
{
    public IEnumerable<SafeLoad> Certify()
    {
        (Footing footing, double sine) = (strip.Footing, strip.SinFriction);
        double diameter = 2 * footing.Seabed.PrismStrength(footing.BaseDepth, sine) / Safety.Allowance;
        if (footing.Room is Room room)
        {
            double belowFloor = room.Floor < footing.Strength.Bottom
                ? 2 * room.PrismStrength(footing.Seabed, sine, isStrip: true) : diameter;
            diameter = Math.Min(diameter,
                belowFloor) / (Safety.Allowance + (YieldCertifier.MostInColumns * YieldCertifier.ShareForStruts));
        }

        double pressure = diameter / (1 - strip.SinFriction);

        // The whole base may be relieved of the overburden, as far as the column allows.
        yield return Of(strip.AtRest.V - Math.Min(strip.AtRest.V, diameter / (1 + strip.SinFriction)), 0);
        for (double contact = 0.016; strip.Footing is { Opens: true, Embedment: 0 } && strip.AtRest.V == 0 && pressure > 0
            && contact > 1e-4; contact /= 4)
        {
            yield return Of(pressure * contact, pressure * contact * (1 - contact) / 2);
        }
    }

    private SafeLoad Of(double vertical, double moment) => Issue(strip, new(vertical, 0, moment));
}

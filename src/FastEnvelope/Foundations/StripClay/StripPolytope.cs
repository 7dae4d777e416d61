using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Families.StripClay;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;
using FastEnvelope.Kernels.Soil;

namespace FastEnvelope;

/// <summary>
/// Finds the cuts of a strip on the surface of clay: from its closed-form mechanisms, and if it is tight, from moving meshes.
/// </summary>
internal static class StripPolytope
{
    /// <summary>How far a corner may stand outside the closed-form mechanisms.</summary>
    public const double Fine = 5e-4;

    // The same, while the corners only guide the fields.
    private const double Rough = 5e-3;

    /// <summary>The envelope of one that has layers and closed-form mechanisms alone.</summary>
    public static PolytopeModel Layered(Launcher launcher, StripOnClay foundation, ProgressScope progress) =>
        new(launcher, SavedOrSearched(launcher, foundation, progress), null)
        {
            Remarks = StripNotes.Of(foundation),
            WarnOfSide = new RigidBase(new(foundation.Soil), foundation.Width, 0).WarningOf,
        };

    public static Polytope SavedOrSearched(Launcher launcher, StripOnClay foundation, ProgressScope progress) =>
        new(foundation.Saved?.Cuts ?? Search(launcher, foundation, progress), PlaneOf(foundation, null).Symmetry);

    /// <summary>They take no account of friction. It only weakens the base, so they hold with it too.</summary>
    public static Cut[] Search(Launcher launcher, StripOnClay foundation, ProgressScope progress)
    {
        EnvelopeModel? linear = foundation.Soil.Layers.Count == 0 ? foundation.ClosedFormModel(launcher, []) : null;
        StripGround strip = new(PlaneOf(foundation, null), foundation.Chosen);
        ClosedFormCuts closedForm = new(strip, linear is null ? null : BestOnLinearClay);
        FieldCuts optimised = new(launcher, strip, foundation.Effort);

        // On layers the cuts are the closed-form envelope, so all of them come first, to be the same with fields as without.
        Polytope found = closedForm.Refine(
            closedForm.Start(), linear is null ? Fine : Rough, progress.Stretch(0, foundation.IsTight ? 0.1 : 1));
        found = foundation.IsTight ? optimised.Refine(found, progress.Stretch(0.1, 0.95)) : found;
        found = linear is null ? found : closedForm.Refine(found, Fine, progress.Stretch(0.95, 1));
        return found.Cuts;

        LayeredCandidate[] BestOnLinearClay(Vhm[] loads, CancellationToken cancellation)
        {
            var found = new Capacity[loads.Length];
            linear!.Capacities(new(Array.ConvertAll(loads, load => Load.Of(load)), default), found, new(null, cancellation));
            return Array.ConvertAll(
                found, best =>
                    new LayeredCandidate(best.Mechanism!.Number, StripMechanisms.InKernelUnits(best, foundation.Width), default));
        }
    }

    public static PlaneFooting PlaneOf(StripOnClay foundation, double? friction)
    {
        double width = foundation.Width;
        DepthProfile profile = foundation.Soil.Strength;
        double depth = Math.Min(width / 2, profile.Bottom);
        double strength = profile.Integrals(depth).Total / depth;
        Stratum[] strata = profile.Strata(width, strength);
        Footing footing = new(new(new(strata), new([new(0, strata[^1].Bottom, 0, 0)])), PlanCells.Strip)
        {
            Adhesion = foundation.Adhesion,
            Opens = !foundation.Tension,
            Friction = friction ?? double.PositiveInfinity,
        };
        return new(footing, width, strength * width);
    }
}

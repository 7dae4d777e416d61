using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Bounds;
using FastEnvelope.Kernels.Families.StripClay;
using FastEnvelope.Kernels.Launch;
using FastEnvelope.Kernels.Limit.Plane;

namespace FastEnvelope;

/// <summary>Builds the envelope of a strip that has layers or optimised fields, or opens one that was saved.</summary>
internal static class StripPolytope
{
    // How far a corner may stand outside the closed-form mechanisms: to guide the fields, and in the end.
    private const double Rough = 5e-3;
    private const double Fine = 5e-4;

    public static PolytopeModel Build(Launcher launcher, StripOnClay foundation, ProgressScope progress)
    {
        EnvelopeModel? linear = foundation.Soil.Layers.Count == 0 ? foundation.ClosedFormModel(launcher, []) : null;
        Dictionary<int, FieldTrial>? fields = null;
        Polytope polytope = foundation.Saved is Cut[] saved ? new(saved, foundation.Tension) : Search();
        return new(launcher, polytope, linear)
        {
            Fields = fields,
            Remarks = StripNotes.Of(foundation),
            Warn = StripNotes.WarningsOf(foundation),
            WarnOfSide = new RigidBase(foundation, fields).WarningOf,
        };

        Polytope Search()
        {
            StripGround strip = GroundOf(foundation);
            ClosedFormCuts closedForm = new(strip, linear is null ? null : BestOnLinearClay);
            FieldCuts optimised = new(launcher, strip, foundation.Effort);

            // On layers the cuts are the closed-form envelope, so all of them come first, to be the same with fields as without.
            Polytope found = closedForm.Refine(
                closedForm.Start(), linear is null ? Fine : Rough, progress.Stretch(0, foundation.IsTight ? 0.1 : 1));
            if (foundation.IsTight)
            {
                found = optimised.Refine(found, progress.Stretch(0.1, 0.95));
                found = linear is null ? found : closedForm.Refine(found, Fine, progress.Stretch(0.95, 1));
            }

            fields = found.Cuts.Where(cut => cut.Source.Mechanism == StripGround.Field)
                .Select(cut => (int)cut.Source.First)
                .ToDictionary(number => number, number => optimised.Trials[number]);
            return found;
        }

        LayeredCandidate[] BestOnLinearClay(Vhm[] loads, CancellationToken cancellation)
        {
            var found = new Capacity[loads.Length];
            linear!.Capacities(new(Array.ConvertAll(loads, load => Load.Of(load)), default), found, new(null, cancellation));
            return Array.ConvertAll(
                found, best =>
                    new LayeredCandidate(best.Mechanism!.Number, StripMechanisms.InKernelUnits(best, foundation.Width), default));
        }
    }

    private static StripGround GroundOf(StripOnClay foundation)
    {
        double width = foundation.Width;
        DepthProfile profile = foundation.Soil.Strength;
        double depth = Math.Min(width / 2, profile.Bottom);
        double strength = profile.Integrals(depth).Total / depth;
        return new(width, strength * width, new(profile.Strata(width, strength), foundation.Adhesion, foundation.Tension),
            foundation.Chosen);
    }
}

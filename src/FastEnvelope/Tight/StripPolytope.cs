using FastEnvelope.Kernels.Fields;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>Builds the envelope of a strip that has layers or optimised fields, or opens one that was saved.</summary>
internal static class StripPolytope
{
    // How far a corner may stand outside the closed-form mechanisms: to guide the fields, and in the end.
    private const double Rough = 5e-3;
    private const double Fine = 5e-4;

    public static PolytopeModel Build(Launcher launcher, StripOnClay foundation, Oversight oversight)
    {
        EnvelopeModel? linear = foundation.Soil.Layers.Count == 0 ? foundation.ClosedFormModel(launcher, []) : null;
        Dictionary<int, FieldTrial>? fields = null;
        Polytope polytope = foundation.Saved is HalfSpace[] saved ? new(saved, foundation.Tension) : Search();
        return new(launcher, polytope, linear)
        {
            Fields = fields,
            Remarks = StripNotes.Of(foundation),
            Warn = StripNotes.WarningsOf(foundation),
            WarnOfSide = new RigidBase(foundation, fields).WarningOf,
        };

        Polytope Search()
        {
            StripGround strip = new(foundation);
            ClosedFormCuts closedForm = new(strip, linear);
            FieldCuts optimised = new(launcher, strip);

            // On layers the cuts are the closed-form envelope, so all of them come first, to be the same with fields as without.
            Polytope found = closedForm.Refine(
                closedForm.Start(), linear is null ? Fine : Rough, oversight.Stretch(0, foundation.IsTight ? 0.1 : 1));
            if (foundation.IsTight)
            {
                found = optimised.Refine(found, oversight.Stretch(0.1, 0.95));
                found = linear is null ? found : closedForm.Refine(found, Fine, oversight.Stretch(0.95, 1));
            }

            fields = found.HalfSpaces.Where(side => side.Mechanism == StripMechanisms.Field)
                .Select(side => (int)side.Parameters[0])
                .ToDictionary(number => number, number => optimised.Trials[number]);
            return found;
        }
    }
}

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
            Warning = StripNotes.WarningOf(foundation),
        };

        Polytope Search()
        {
            StripGround strip = new(foundation);
            ClosedFormCuts closedForm = new(strip, linear);
            FieldCuts optimised = new(launcher, strip);
            Polytope found = closedForm.Start();
            if (foundation.IsTight)
            {
                found = closedForm.Refine(found, Rough, oversight.Stretch(0, 0.02));
                found = optimised.Refine(found, foundation.Effort, oversight.Stretch(0.02, 0.95));
            }

            found = closedForm.Refine(found, Fine, oversight.Stretch(foundation.IsTight ? 0.95 : 0, 0.99));
            fields = found.HalfSpaces.Where(side => side.Mechanism == StripMechanisms.Field)
                .Select(side => (int)side.Parameters[0])
                .ToDictionary(number => number, number => optimised.Trials[number]);
            return found;
        }
    }
}

using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>
/// Traces a section with rays from a load inside it, aimed so that the points fall at equal distances along it.
/// </summary>
internal sealed class SectionBuilder(EnvelopeModel model, Axis axis, ProgressScope progress)
{
    private const int SurveyRays = 1024;

    // A capacity such as su0·B can come out a few units in the last place low.
    private const double Rounding = 1 + 2e-15;

    private readonly EnvelopeFrame frame = model.Frame;
    private readonly RayBasis basis = model.Frame.Basis(axis);
    private readonly ProgressScope quiet = new(null, progress.Cancellation);

    public Section Build(double value, int points) => model.OpenAxis is Axis open && open != axis
        ? new(Lines(open, value, points), axis, value, model.Kind, open)
        : new(Curve(value, points), axis, value, model.Kind);

    public FailurePoints Curve(double value, int points)
    {
        (Axis first, Axis second) = EnvelopeFrame.Across(axis);
        FailurePoints.RequireLimit(model, first);
        FailurePoints.RequireLimit(model, second);
        Load centre = Centred(Inside(value));

        // The second survey follows the first, which is too coarse at the ends of a slender section.
        Cumulative rough = Lengths(centre, share => share);
        Cumulative fine = Lengths(centre, rough.PositionOf);
        return FailurePoints.Trace(model, centre, Rays(points, share => rough.PositionOf(fine.PositionOf(share))), progress);
    }

    /// <summary>The two sides of a prism, out along one and back along the other.</summary>
    private FailurePoints Lines(Axis open, double value, int points)
    {
        Axis across = (Axis)(3 - (int)axis - (int)open);
        double sense = open < across ? 1 : -1;
        Load[] rays = [default(Load).With(across, -sense), default(Load).With(across, sense)];
        FailurePoints sides = FailurePoints.Trace(model, Inside(value), rays, progress);
        var found = FailurePoints.Empty(points);
        for (int i = 0, outward = (points + 1) / 2; i < points; i++)
        {
            double share = i < outward ? i / (outward - 1.0) : (points - 1.0 - i) / Math.Max(points - outward - 1, 1);
            found.Place(i, sides, i < outward ? 0 : 1, open, ((2 * share) - 1) * frame.Scale.V);
        }

        return found;
    }

    /// <summary>Rays in the plane, each at the share of a turn that its share of the count maps to.</summary>
    private Load[] Rays(int count, Func<double, double> turnAt)
    {
        RayBasis plane =
            basis with
            {
                FlatAxis = basis.First == default
                ? EnvelopeFrame.Across(axis).First
                : EnvelopeFrame.Across(axis).Second
            };
        var rays = new Load[count];
        for (int i = 0; i < count; i++)
        {
            (double y, double x) = double.SinCosPi(2 * turnAt((double)i / count));
            rays[i] = plane.Ray(0, x, y);
        }

        return rays;
    }

    private Cumulative Lengths(Load centre, Func<double, double> turnAt)
    {
        Load[] survey = FailurePoints.Trace(model, centre, Rays(SurveyRays, turnAt), quiet).Points;
        double[] lengths = new double[SurveyRays];
        for (int i = 0; i < SurveyRays; i++)
        {
            Vhm chord = frame.Scaled(survey[(i + 1) % SurveyRays].Plus(-1, survey[i]));
            lengths[i] = Math.Sqrt(chord.Dot(chord));
        }

        return new(lengths);
    }

    /// <summary>Moves a load towards the middle of the section, from where rays meet its edge squarely.</summary>
    private Load Centred(Load centre)
    {
        const int Count = 32;
        for (int pass = 0; pass < 3; pass++)
        {
            Load shift = default;
            foreach (Load point in FailurePoints.Trace(model, centre, Rays(Count, share => share), quiet).Points)
            {
                shift = shift.Plus(1.0 / Count, point.Plus(-1, centre));
            }

            // A symmetric section keeps its exact centre.
            Vhm scaled = frame.Scaled(shift);
            centre = centre.Plus(1, new(Beyond(scaled.V, shift.V), Beyond(scaled.H, shift.H), Beyond(scaled.M, shift.M)));
        }

        return centre;

        double Beyond(double scaled, double shift) => Math.Abs(scaled) > 1e-9 || basis.FlatAxis is not null ? shift : 0;
    }

    /// <summary>
    /// A load in the plane that is carried. The axis need not hold one: H of the right sign raises the moment capacity.
    /// </summary>
    private Load Inside(double value)
    {
        double rise = value - frame.Centre[axis];
        if (rise == 0 || axis == model.OpenAxis || double.IsInfinity(frame.Scale[axis]))
        {
            return frame.Centre.With(axis, value);
        }

        Load end = basis.Along == default
            ? frame.Centre
            : model.Capacity(basis.Ray(Math.Sign(rise), 0, 0), frame.Centre).AtFailure;
        end = Reaches(end) ? end : model.Extreme(axis, Math.Sign(rise));
        return Reaches(end)
            ? frame.Centre.Plus(rise / (end[axis] - frame.Centre[axis]), end.Plus(-1, frame.Centre)).With(axis, value)
            : throw new InvalidInputException(
                nameof(value),
                $"{axis} = {value} lies outside the envelope; it must be from {model.Extreme(axis, -1)[axis] + 0} to {model.Extreme(axis, 1)[axis]}.");

        bool Reaches(Load point) => Math.Abs(rise) <= Math.Abs(point[axis] - frame.Centre[axis]) * Rounding;
    }
}

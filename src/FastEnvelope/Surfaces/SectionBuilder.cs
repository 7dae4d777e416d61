using FastEnvelope.Kernels.Launch;

namespace FastEnvelope;

/// <summary>Traces a section with rays from a load inside it, aimed so that the points fall at equal distances along it.</summary>
internal sealed class SectionBuilder(EnvelopeModel model, Axis axis, Oversight oversight)
{
    private const int SurveyRays = 1024;

    // A capacity such as su0·B can come out a few units in the last place low.
    private const double Rounding = 1 + 2e-15;

    private readonly Axis first = axis == Axis.V ? Axis.H : Axis.V;
    private readonly Axis second = axis == Axis.M ? Axis.H : Axis.M;
    private readonly Load scale = model.AxisCapacities;
    private readonly Oversight quiet = new(null, oversight.Cancellation);

    public Section Build(double value, int points)
    {
        FailurePoints.RequireLimit(model, first);
        FailurePoints.RequireLimit(model, second);
        Load centre = Centred(Inside(value));

        // The second survey follows the first, which is too coarse at the ends of a slender section.
        Cumulative rough = Lengths(centre, share => share);
        Cumulative fine = Lengths(centre, rough.PositionOf);
        Load[] rays = Rays(points, share => rough.PositionOf(fine.PositionOf(share)));
        return new(FailurePoints.Trace(model, centre, rays, oversight), axis, value, model.Kind);
    }

    private double Scaled(Load load, Axis along) => scale[along] > 0 ? load[along] / scale[along] : 0;

    private Load InPlane(double x, double y) => default(Load).With(first, x * scale[first]).With(second, y * scale[second]);

    /// <summary>Rays in the plane, each at the share of a turn that its share of the count maps to.</summary>
    private Load[] Rays(int count, Func<double, double> turnAt)
    {
        var rays = new Load[count];
        for (int i = 0; i < count; i++)
        {
            (double y, double x) = double.SinCosPi(2 * turnAt((double)i / count));

            // Only an envelope that carries no H has a direction of no extent.
            rays[i] = InPlane(x, y) is var ray && ray != default ? ray : new(0, 1, 0);
        }

        return rays;
    }

    private Cumulative Lengths(Load centre, Func<double, double> turnAt)
    {
        Load[] survey = FailurePoints.Trace(model, centre, Rays(SurveyRays, turnAt), quiet).Points;
        double[] lengths = new double[SurveyRays];
        for (int i = 0; i < SurveyRays; i++)
        {
            Load chord = survey[(i + 1) % SurveyRays].Plus(-1, survey[i]);
            lengths[i] = double.Hypot(Scaled(chord, first), Scaled(chord, second));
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
            centre = centre.Plus(1, InPlane(Math.Round(Scaled(shift, first), 9), Math.Round(Scaled(shift, second), 9)));
        }

        return centre;
    }

    /// <summary>A load in the plane that is carried. The axis need not hold one: H of the right sign raises the moment capacity.</summary>
    private Load Inside(double value)
    {
        Load onAxis = default(Load).With(axis, value);
        if (Math.Abs(value) <= scale[axis] * Rounding)
        {
            return onAxis;
        }

        Load peak = scale[axis] > 0 ? Peak() : default;
        return Math.Abs(value) <= peak[axis]
            ? default(Load).Plus(value / peak[axis], peak).With(axis, value)
            : throw new InvalidInputException(
                nameof(value), $"{axis} = {value} lies outside the envelope; it must be from {0 - peak[axis]} to {peak[axis]}.");
    }

    /// <summary>The point of the envelope that is furthest along the axis, by a grid of rays that closes in on it.</summary>
    private Load Peak()
    {
        const int Side = 17;
        Load peak = default(Load).With(axis, scale[axis]);
        for (double spacing = 0.25; spacing > 1e-9; spacing /= 3)
        {
            var rays = new Load[Side * Side];
            for (int i = 0; i < rays.Length; i++)
            {
                rays[i] = peak.Plus(spacing, InPlane(Outwards(i % Side), Outwards(i / Side)));
            }

            foreach (Load point in FailurePoints.Trace(model, default, rays, quiet).Points)
            {
                peak = point[axis] > peak[axis] * (1 + 1e-9) ? point : peak;
            }
        }

        return peak;

        // 0, 1, -1, 2, -2: a tie then stays in the middle of a level ridge, and not at an end that narrows as it climbs.
        static int Outwards(int index) => index % 2 == 0 ? -index / 2 : (index + 1) / 2;
    }
}

using FastEnvelope.Tests.Oracles;

namespace FastEnvelope.Tests.Api;

public sealed class SectionTests
{
    [Theory]
    [InlineData(0, Axis.V, 0)]
    [InlineData(6, Axis.V, 0.5)]
    [InlineData(6, Axis.V, -0.999)]
    [InlineData(0, Axis.H, 0.7)]
    [InlineData(6, Axis.H, -1)]
    [InlineData(6, Axis.M, 0.5)]
    [InlineData(0, Axis.M, 1)]
    [InlineData(0, Axis.M, -1.1)]
    [InlineData(6, Axis.M, 1.1)]
    [InlineData(double.PositiveInfinity, Axis.H, 0)]
    public void ASectionIsAnEvenConvexLoopOnTheEnvelope(double ratio, Axis axis, double share)
    {
        Envelope envelope = Strips.Of(ratio);
        Load scale = envelope.AxisCapacities;
        Section section = envelope.SectionOf(axis, share * scale[axis], 200);
        Assert.Equal((axis, share * scale[axis], 200), (section.Axis, section.Value, section.Points.Length));
        Assert.All(section.Points, point => Assert.Equal(section.Value, point[axis]));
        Assert.All(envelope.FactorsOf(section.Points.AsSpan()), factor => Check.Close(1, factor, 1e-7));

        Axis[] free = [.. Enum.GetValues<Axis>().Where(other => other != axis)];
        var chords = section.Points.Select((point, i) => section.Points[(i + 1) % 200].Plus(-1, point))
            .Select(chord => (X: chord[free[0]] / scale[free[0]], Y: chord[free[1]] / scale[free[1]])).ToArray();
        double mean = chords.Average(chord => double.Hypot(chord.X, chord.Y));
        double turned = 0;
        foreach (((double x, double y), (double nextX, double nextY)) in chords.Zip([.. chords[1..], chords[0]]))
        {
            double turn = Math.Atan2((x * nextY) - (y * nextX), (x * nextX) + (y * nextY));

            // Points that are good to 1e-6 can turn a straight side by this much.
            Check.AtLeast(-4e-6 / mean, turn);
            Check.AtMost(1.1 * mean, double.Hypot(x, y));
            turned += turn;
        }

        Check.Close(Math.Tau, turned, 1e-9);
    }

    [Fact]
    public void TheSectionAtNoMomentLiesInsideGreensCurveAndFollowsItUnderHighV()
    {
        Section section = Strips.Of(0).SectionOf(Axis.M, 0);
        Assert.Contains(section.Points, point => Math.Abs(point.H) < 0.99);
        foreach (Load point in section.Points.Where(point => Math.Abs(point.H) < 0.99))
        {
            double h = Math.Abs(point.H);
            Check.Close(1 + (Math.PI / 2) + Math.Acos(h) + Math.Sqrt(1 - (h * h)), Math.Abs(point.V), 1e-7);
        }
    }

    [Fact]
    public void APlaneIsAcceptedUpToThePeakOfTheEnvelope()
    {
        ExhaustiveSearch exhaustive = new(1, 0, StripMechanisms.ClosedForm.Select(mechanism => mechanism.Name));
        double MomentAt(double h) => exhaustive.Factor((0, 0, 1), (0, h, 0));
        (double low, double high) = (0, 0.99);
        while (high - low > 1e-8)
        {
            (double left, double right) = (double.Lerp(low, high, 0.4), double.Lerp(low, high, 0.6));
            (low, high) = MomentAt(left) < MomentAt(right) ? (left, high) : (low, right);
        }

        Envelope envelope = Strips.Of(0);
        Assert.All(envelope.SectionOf(Axis.M, MomentAt(low) * (1 - 1e-6)).Points, point => Check.Near(low, point.H, 0.01));
        Check.Refused("value", "outside the envelope", () => envelope.SectionOf(Axis.M, MomentAt(low) * (1 + 1e-6)));
        Check.Refused("value", "from -5.14159", () => envelope.SectionOf(Axis.V, -5.15));
        Check.Refused("value", "from -1 to 1", () => envelope.SectionOf(Axis.H, 1.001));
    }

    [Fact]
    public void ASectionThatHasShrunkToALineOrAPointIsStillGiven()
    {
        Envelope uniform = Strips.Of(0);
        Assert.All(uniform.SectionOf(Axis.V, uniform.AxisCapacities.V).Points, point => Check.Near(0, point.H, 1e-4));

        Envelope flat = Strips.Of(double.PositiveInfinity);
        Section line = flat.SectionOf(Axis.V, 0);
        Assert.All(line.Points, point => Assert.Equal(0, point.H));
        Check.Close(1.0 / 24, line.Points.Max(point => point.M), 1e-9);
        Check.Refused("value", "from 0 to 0", () => flat.SectionOf(Axis.H, 0.1));
    }

    [Fact]
    public void AnOpenEnvelopeHasClosedSectionsAcrossItsOpenAxisOnly()
    {
        Envelope envelope = Strips.Of(0, [StripMechanisms.Green]);
        Check.Close(2 + Math.PI, envelope.SectionOf(Axis.M, 50).Points.Max(point => point.V), 1e-7);
        Check.Refused("mechanisms", "limits M", () => envelope.SectionOf(Axis.V, 1));
    }

    [Fact]
    public void BadArgumentsAreNamed()
    {
        Envelope envelope = Strips.Of(0);
        Check.Refused("value", "finite", () => envelope.SectionOf(Axis.V, double.NaN));
        Check.Refused("axis", "V, H, M", () => envelope.SectionOf((Axis)3, 0));
        Check.Refused("points", "from 3", () => envelope.SectionOf(Axis.V, 0, 2));
    }
}

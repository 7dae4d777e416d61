using FastEnvelope.Tests.Oracles;

namespace FastEnvelope.Tests.Foundations.StripClay;

public sealed class MechanismTests
{
    private readonly Random random = new(2);

    public static MatrixTheoryData<string, double> MechanismsAndSoils =>
        new(["green", "scoop", "brinch-hansen", "scoop-fan"], [0, 6, double.PositiveInfinity]);

    [Theory]
    [MemberData(nameof(MechanismsAndSoils))]
    public void ClosedFormIsTheIntegralOfAnAdmissibleField(string name, double ratio)
    {
        const double Width = 2.5;
        Clay clay = double.IsFinite(ratio) ? new(3, ratio * 3 / Width) : new(0, 1.7);
        Envelope envelope = Strips.Solver.Envelope(new StripOnClay(Width, clay));
        Mechanism mechanism = Strips.Named(name);
        foreach (double[] parameters in Strips.RandomParameters(mechanism, 150, 0.3, 4, random)
            .Chunk(mechanism.ParameterNames.Count))
        {
            string context = string.Join(", ", parameters);
            var field = VelocityField.Of(name, Width, parameters);
            FieldMeasurement measured = FieldQuadrature.Measure(field, Width, clay.Su0, clay.Gradient);
            Motion motion = envelope.MotionsOf(mechanism, parameters)[0];
            Check.Close(measured.Dissipation, motion.Dissipation, 1e-10, context);
            Check.Close(field.W, motion.Velocity.W, 1e-13, context);
            Check.Close(field.U, motion.Velocity.U, 1e-12, context);
            Check.Close(field.Omega, motion.Velocity.Omega, 0, context);
            Check.AtMost(1e-9, measured.NormalJump, context);
            Check.AtMost(1e-12, measured.BaseMismatch, context);

            // Just inside an edge the second fan is too small to differentiate numerically.
            if (name != "brinch-hansen" || parameters[0] is < 0.45 * Width or >= 0.5 * Width)
            {
                Check.AtMost(1e-6, measured.Divergence, context);
            }
        }
    }

    [Theory]
    [MemberData(nameof(MechanismsAndSoils))]
    public void NothingCancelsForNearOrDistantCentres(string name, double ratio)
    {
        StripOnClay strip = Strips.Unit(ratio);
        Mechanism mechanism = Strips.Named(name);
        double[] parameters = Strips.RandomParameters(mechanism, 4000, 1e-12, 1e18, random);
        Motion[] motions = Strips.Solver.Envelope(strip).MotionsOf(mechanism, parameters);
        foreach ((double[] row, Motion motion) in parameters.Chunk(mechanism.ParameterNames.Count).Zip(motions))
        {
            double expected = ClosedForms.Dissipation(name, strip.Soil.Su0, strip.Soil.Gradient, row);
            Check.Close(expected, motion.Dissipation, 1e-12, string.Join(", ", row));
        }
    }

    [Theory]
    [MemberData(nameof(MechanismsAndSoils))]
    public void CentresOnEdgesAndOnTheSurfaceAreOrdinary(string name, double ratio)
    {
        StripOnClay strip = Strips.Unit(ratio);
        Envelope envelope = Strips.Solver.Envelope(strip);
        Mechanism mechanism = Strips.Named(name);
        double[] values = [0, 0.5, 1, 90];
        foreach (double[] all in values.SelectMany(a => values.SelectMany(b => values.Select(c => new[] { a, b, c }))))
        {
            double[] row = all[..mechanism.ParameterNames.Count];
            double[] nearby = [.. row.Select(value => value == 90 ? value : value + 1e-11)];
            double expected = ClosedForms.Dissipation(name, strip.Soil.Su0, strip.Soil.Gradient, nearby);
            Check.Near(
                expected, envelope.MotionsOf(mechanism, row)[0].Dissipation, 1e-9 * (1 + expected), string.Join(", ", row));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.7)]
    [InlineData(6)]
    [InlineData(500)]
    public void TheFittedExitAngleIsTheBestOne(double ratio)
    {
        Envelope envelope = Strips.Of(ratio, [StripMechanisms.ScoopFan]);
        foreach (Capacity result in envelope.CapacitiesOf(new SeededLoads(envelope, 3).Many(1500))
            .Where(c => c.Mechanism is not null))
        {
            double At(double exit) =>
                ClosedForms.Dissipation("scoop-fan", 1, ratio, [result.Parameters[0], result.Parameters[1], exit]);
            double exit = result.Parameters[2];
            double[] offsets = [-10, -1, -0.1, -1e-2, -1e-3, -1e-4, 1e-4, 1e-3, 1e-2, 0.1, 1, 10];
            Check.AtMost(offsets.Min(offset => At(exit + offset)) * (1 + 1e-11), At(exit), result);
        }
    }

    [Theory]
    [InlineData(-1e-9, 1)]
    [InlineData(1, -1)]
    [InlineData(double.NaN, 1)]
    [InlineData(1, double.PositiveInfinity)]
    [InlineData(1e200, 1)]
    public void AnInadmissibleCandidateIsInfiniteAndLeavesItsNeighbours(double offset, double depth)
    {
        Motion[] motions = Strips.Of(6).MotionsOf(StripMechanisms.BrinchHansen, 1, 2, offset, depth, 1, 2);
        Assert.Equal(new Motion(default, double.PositiveInfinity), motions[1]);
        Check.Close(ClosedForms.Dissipation("brinch-hansen", 1, 6, [1, 2]), motions[0].Dissipation, 1e-13);
        Assert.Equal(motions[0], motions[2]);
    }

    [Fact]
    public void AnglesAreAdmissibleUpToTheirLimits()
    {
        Envelope envelope = Strips.Of(0);
        Check.Close(1 + (1.5 * Math.PI), envelope.MotionsOf(StripMechanisms.Green, 90)[0].Dissipation, 1e-14);
        Assert.Equal(double.PositiveInfinity, envelope.MotionsOf(StripMechanisms.Green, 90.001)[0].Dissipation);
        Check.Close(Math.PI, envelope.MotionsOf(StripMechanisms.ScoopFan, 0.5, 0, 180)[0].Dissipation, 1e-14);
    }
}

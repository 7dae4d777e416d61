using FastEnvelope.Tests.Cli;

namespace FastEnvelope.Tests.Foundations.StripDrained;

public sealed class DrainedBoundsTests : Workspace
{
    private const string Sand = """{"type": "strip-drained", "rule": "bounds", "width": 1, "soil": {"frictionAngle": 30, "unitWeight": 2""";

    [Theory]
    [InlineData(0)]
    [InlineData(0.1)]
    [InlineData(30)]
    public void WeightlessSoilBracketsPrandtlAndReissner(double angle)
    {
        (double nq, double nc) = (Nq(angle), angle > 0 ? (Nq(angle) - 1) / double.TanPi(angle / 180) : 2 + Math.PI);
        Bounded(2, new(3, angle)).Brackets(6 * nc, 6 * nc, 0.02, new(1, 0, 0));
        Bounded(2, new(angle > 0 ? 0 : 1, angle), 5)
            .Brackets((10 * nq) + (angle > 0 ? 0 : 2 * nc), (10 * nq) + (angle > 0 ? 0 : 2 * nc), 0.02, new(1, 0, 0));
    }

    /// <summary>Martin's (2005) values, by the method of characteristics.</summary>
    [Theory]
    [InlineData(30, 30, 14.754, 0.05)]
    [InlineData(30, 0, 7.653, 0.07)]
    [InlineData(40, 40, 85.6, 0.1)]
    public void HeavySandBracketsTheExactFactor(double angle, double face, double exact, double gap) =>
        new DrainedStrip(1, new(0, angle, 2), 0, EccentricityRule.Bounds)
        {
            InterfaceAngle =
            face
        }.Brackets(exact * 0.9995, exact * 1.0005, gap, new(1, 0, 0));

    [Fact]
    public void TheBaseSlidesAtItsInterfaceAngleAndTakesNoTension()
    {
        DrainedStrip strip = new(1, new(0, 35, 2), 0, EccentricityRule.Bounds) { InterfaceAngle = 15 };
        double slope = double.TanPi(15.0 / 180);
        strip.Brackets(slope, slope, 0.01, new(0, 1, 0), new(1, 0, 0));
        Envelope envelope = strip.Refined(1, new(1, 0, 0));
        Assert.Equal([CapacityStatus.Uplift, CapacityStatus.OutsideBase],
            envelope.CapacitiesOf([new(-1, 0, 0), new(1, 0, 0.51)]).Select(result => result.Status));
        Assert.Contains(envelope.Notes, note => note.Contains("associated flow", StringComparison.Ordinal));
    }

    [Fact]
    public void ADilationAngleGivesAnEstimateFromDavissStrengthAfterTheMaterialFactor()
    {
        // With no dilation, tan φ* = sin φ.
        DrainedStrip strip = Bounded(1, new(0, 35) { DilationAngle = 0 }, 1);
        double Reduced(double factor) => Nq(double.AtanPi(Math.Sin(Math.Atan(double.TanPi(35.0 / 180) / factor))) * 180);
        Assert.Equal(ResultKind.Estimate, strip.Brackets(Reduced(1), Reduced(1), 0.04, new(1, 0, 0)).Kind);
        DesignCheck check = StripBrackets.Solver.Check(
            strip, [new(new(0.95 * Reduced(1.25))), new(new(1.04 * Reduced(1.25)))], new(new(Material: 1.25)), null,
                Strips.Cancellation);
        Assert.Equal([Verdict.Pass, Verdict.Fail], check.Cases.Select(item => item.Verdict));
        Assert.Contains("an estimate", check.Cases[0].Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void ALoadTooLightToHoldDownASurchargeIsNotPassed()
    {
        // The soil heaves under a base whose pressure is below q/Nq.
        DrainedStrip strip = Bounded(1, new(0, 20), 10);
        Capacity light = strip.Brackets(10 * Nq(20), 10 * Nq(20), 0.05, new(1, 0, 0));
        Assert.Contains("too light", light.Warning, StringComparison.Ordinal);
        DesignCheck check = StripBrackets.Solver.Check(
            strip, [new(new(0.9 * 10 / Nq(20))), new(new(1.15 * 10 / Nq(20)))], new(new(Sliding: 1)), null, Strips.Cancellation);
        Assert.Equal([Verdict.Undecided, Verdict.Pass], check.Cases.Select(item => item.Verdict));
    }

    [Theory]
    [InlineData(""", "dilationAngle": 31}}""", "soil.dilationAngle")]
    [InlineData("""}, "interfaceAngle": 31}""", "interfaceAngle")]
    [InlineData("""}, "verticalCapacity": 9}""", "verticalCapacity")]
    public void KeysThatContradictTheBoundsAreRefused(string rest, string field)
    {
        Check.Refused(field, "must be", () => Foundation.FromJson(Sand + rest));
        if (field != "verticalCapacity")
        {
            Check.Refused(field, "bounds", () => Foundation.FromJson(Sand.Replace(
                "bounds", "fedorovsky", StringComparison.Ordinal) + rest.Replace("31", "9", StringComparison.Ordinal)));
        }
    }

    [Fact]
    public void TheToolSavesSectionsDrawsAndChecksIt()
    {
        Write("problem.json", Sand + "}}");
        Write("loads.csv", "V,H,M\n2,0.2,0.1\n9,0,0\n");
        Assert.Contains("\"rule\": \"bounds\"", Succeeds("init strip-drained").Split('\n')
            .Single(line => line.TrimStart().StartsWith("\"rule", StringComparison.Ordinal)), StringComparison.Ordinal);
        Write("saved.json", StripClay.TightStrips.Saved(Foundation.FromJson(Sand + "}}").Refined(0.3, new(1, 0, 0))));
        Dictionary<string, string> row = Rows(Succeeds("capacity saved.json loads.csv"))[1];
        Assert.InRange(14.754 / 9, Number(row["lower_bound"]), Number(row["factor"]));
        Succeeds("section saved.json --at M=0 -o section.csv");
        Assert.Equal(["upper-bound", "lower-bound"], Rows(Read("section.csv")).Select(point => point["kind"]).Distinct());
        Succeeds("draw problem.json --load 2,-0.2,0.1 --within 30 -o field.svg");
        Assert.Contains("adaptive-field", Read("field.svg"), StringComparison.Ordinal);
        Assert.Equal(["pass", "fail"],
            Rows(Run("check saved.json loads.csv --bearing 2 --overturning 1.5").Output).Select(item => item["verdict"]));
    }

    private static DrainedStrip Bounded(double width, DrainedSoil soil, double surcharge = 0) =>
        new(width, soil, surcharge, EccentricityRule.Bounds);

    private static double Nq(double angle) =>
        Math.Exp(Math.PI * double.TanPi(angle / 180)) * Math.Pow(double.TanPi(0.25 + (angle / 360)), 2);
}

namespace FastEnvelope.Tests.Foundations.Grillages;

public sealed class GrillageTests
{
    private static readonly Sand Loose = new(30.8, 14.59);

    [Theory]
    [MemberData(nameof(Strips.Widths), MemberType = typeof(Strips))]
    public void StoredCasesAreMet(Backend backend) =>
        Assert.Equal(["coring", "plugged", "coring", "coring"], StoredCases.Meet("grillage", 4, backend)
            .Select(result => result.Mechanism!.Name));

    [Theory]
    [InlineData(5, 2.5, 25.4)]
    [InlineData(5, 4, 62.2)]
    [InlineData(50, 4, 96.6)]
    public void ItPlugsWhereThePaperSays(int count, double ratio, double depth) =>
        Check.Near(depth, Sink(Design(count, ratio), 0).AtPlugging * 1000, 0.05);

    [Theory]
    [InlineData(2, 13.0, 0.028)]
    [InlineData(5, 36.4, 0.325)]
    [InlineData(8, 47.3, 0.946)]
    public void ItMatchesAFlatPlate(int count, double depth, double tabulated)
    {
        Check.Near(depth, Sink(Design(count, 4), 0).AtFlatPlate * 1000, 0.05);
        Check.Near(tabulated, Carry(new(count, 0.005, 0.02, 0.3, 0, Loose, 21.7, weightCoefficient: 1.8)).Plugged, 6e-4);
    }

    [Fact]
    public void TheStressBetweenGrillesSolvesEquationTen()
    {
        const int Steps = 100_000;
        double rate = 2 * 1.5 * (1 - double.SinPi(30.8 / 180)) * double.TanPi(21.7 / 180) / 0.015, stress = 0;
        for (int i = 0; i < Steps; i++)
        {
            double midway = stress + ((14.59 + (rate * stress)) * 0.025 / Steps);
            stress += (14.59 + (rate * midway)) * 0.05 / Steps;
        }

        double[] found = Strips.Solver.Stresses(
        [
            Design(5, 4) with { Penetration = 0.05 }, Design(5, 4) with { Penetration = 0 },
            Design(5, 1.0001) with { Penetration = 0.05 }, new(5, 0.005, 0.02, 0.3, 0.05, Loose, 0),
        ]);
        Check.Close(stress, found[0], 1e-9);
        Assert.Equal([0, double.PositiveInfinity], found[1..3]);
        Check.Close(14.59 * 0.05, found[3], 1e-14);
        Check.Refused("designs[0]", "constructor", () => Strips.Solver.Stresses([default]));
    }

    [Fact]
    public void TheFormulaeAreThoseOfThePaper()
    {
        const double N = 50, T = 0.005, S = 0.02, L = 0.3, Z = 0.05, B = ((N - 1) * S) + T, Tip = 37, Gamma = 14.59;
        (double tan, double sin) = (double.TanPi(30.8 / 180), double.SinPi(30.8 / 180));
        double grip = 1.5 * (1 - sin) * double.TanPi(21.7 / 180), a = 2 * grip / (S - T);
        double nq = Math.Exp(Math.PI * tan) * (1 + sin) / (1 - sin), weight = 1.5 * (nq - 1) * tan;
        GrillageDesign design = Design(50, 4) with { Penetration = Z };
        GrillageCapacity capacity = Carry(design);
        GrillagePenetration sunk = Sink(design, capacity.Governing);
        Check.Close(N * Gamma * L * ((T * Z * Tip) + (weight * T * T / 2) + (grip * Z * Z)), capacity.Isolated, 1e-13);
        Check.Close(N * T * L * (Math.Exp(a * Z) - 1) * Gamma / a * Tip, capacity.Simplified, 1e-13);
        Check.Close(Z, sunk.UnderLoad, 1e-12);
        Check.Close(Math.Log(1 + (a * capacity.Governing / B / L * S / T / Gamma / Tip)) / a, sunk.SimplifiedUnderLoad, 1e-13);
        double plug = sunk.SimplifiedAtPlugging;
        Check.Close((0.5 * a * B * B / T / N * weight / Tip) + 1, Math.Exp(a * plug) - (a * B / T / N * nq / Tip * plug), 1e-12);
        Check.Close(Math.Log(1 + (0.5 * a * B * B / N / T * weight / Tip)) / a, sunk.SimplifiedAtFlatPlate, 1e-13);
        Check.Close(Math.Log(1 + (grip * B / (S - T) * S / T * weight / Tip)) / a, sunk.WideAtFlatPlate, 1e-13);
        Check.Close(capacity.Arching, Carry(new(50, T, S, L, Z, Loose, 21.7)).Arching, 2e-3);
    }

    [Fact]
    public void ANarrowGapPlugsAndASmoothGrilleDoesNotArch()
    {
        GrillageCapacity narrow = Carry(Design(5, 1 + 1e-9) with { Penetration = 0.05 });
        Assert.True(narrow.IsPlugged && double.IsFinite(narrow.Governing));
        GrillageDesign smooth = new(5, 0.005, 0.04, 0.3, 0.05, Loose, 0);
        Check.Close(Carry(smooth).Isolated, Carry(smooth).Arching, 1e-14);
        Assert.Equal(double.PositiveInfinity, Sink(smooth, 0).AtPlugging);
    }

    [Fact]
    public void BadDesignsAndLoadsAreNamed()
    {
        Check.Refused("spacing", "must exceed the thickness", () => Design(5, 1));
        Check.Refused("designs[0]", "default", () => Carry(default));
        Envelope envelope = new Grillage(new(5, 0.005, 0.02, 0.3, 0.06, Loose, 21.7, height: 0.05)).Envelope();
        Assert.Contains("height", envelope.Capacity(new(1, 0, 0)).Warning, StringComparison.Ordinal);
        Check.Refused("loads[1].H", "does not cover H", () => envelope.FactorsOf([new(1, 0, 0), new(1, 2, 0)]));
        Check.Refused("loads[0].V", "uplift", () => envelope.FactorsOf([new(-1, 0, 0)]));
        Check.Refused("type", "does not cover M", () => envelope.SurfaceOf(100));
    }

    private static GrillageDesign Design(int count, double ratio) => new(count, 0.005, 0.005 * ratio, 0.3, 0, Loose, 21.7, 37);

    private static GrillageCapacity Carry(GrillageDesign design) => Strips.Solver.Carry([design])[0];

    private static GrillagePenetration Sink(GrillageDesign design, double load) => Strips.Solver.Sink([design], [load])[0];
}

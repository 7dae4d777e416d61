using System.Text.Json.Nodes;
using FastEnvelope.Tests.Foundations.StripClay;

namespace FastEnvelope.Tests.Figures;

public sealed class StripFigures
{
    private const string Page = "docs/accuracy.md";
    private const string BoundsPage = "docs/strips.md";
    private const string Notes = "src/FastEnvelope/Foundations/StripClay/StripNotes.cs";
    private const double Prandtl = 2 + Math.PI;

    [Fact]
    public void TheExcessOverFiniteElementLowerBounds()
    {
        Stated.Row(Page, "| `published` |", "^ %", Worst(Strips.Of(0, StripMechanisms.Published)),
            Worst(Strips.Of(6, StripMechanisms.Published)));
        Stated.Row(Page, "| `closed-form` |", "^ %", Worst(Strips.Of(0)), Worst(Strips.Of(6)));
        (double uniform, double rising) = (Worst(TightStrips.Named("uniform")), Worst(TightStrips.Named("rising")));
        Stated.Row(Page, "| `tight` |", "^ %", uniform, rising);
    }

    [Fact]
    public void TheExcessOverExactLoads()
    {
        Stated.In(Page, "10.42 | ^ % high", Stated.Excess(TightStrips.Named("rising").AxisCapacities.V, 10.42));
    }

    [Fact]
    public void TheExcessOverTheEffectiveWidth()
    {
        Stated.VerySlow();
        double[] eccentricities = [0.1, 0.2, 0.3, 0.4, 0.45, 0.49];
        Stated.Row(BoundsPage, "| upper bound on V |", "# %", eccentricities.Select(
            e => Stated.Excess(TightStrips.Named("lifting").Capacity(new(1, 0, e)).Factor, Prandtl * (1 - (2 * e)))));
    }

    [Fact]
    public void TheExcessOfClosedFormsOverTight()
    {
        Stated.Slow();
        double[] ratios = [0, 1, 3, 6, 20, 100, 400, double.PositiveInfinity];
        var excess = Array.ConvertAll(ratios, ratio =>
        {
            Envelope tight = ratio == 0 ? TightStrips.Named("uniform") : ratio == 6 ? TightStrips.Named("rising")
                : Strips.Of(ratio, StripMechanisms.Tight);
            Load[] loads = TightStrips.Loads(tight, 200_000);
            double[] least = tight.FactorsOf(loads);
            double Over(Envelope set) => set.FactorsOf(loads).Zip(least, Stated.Excess).Max();
            return (Published: Over(Strips.Of(ratio, StripMechanisms.Published)), ClosedForm: Over(Strips.Of(ratio)));
        });
        Stated.Row(Page, "| `published`, over `tight` |", "^ %", excess.Select(at => at.Published));
        Stated.Row(Page, "| `closed-form`, over `tight` |", "^ %", excess.Select(at => at.ClosedForm));

        // The notes add the excess of the tight bound itself, which at the steepest gradients is known only from its gap.
        double[] added = [Worst(TightStrips.Named("uniform")), .. Enumerable.Repeat(Worst(TightStrips.Named("rising")), 3), 4.5,
            4.5, 4.5, 0.1];
        double Total(double over, int at) => ((100 + over) * (100 + added[at]) / 100) - 100;
        foreach (int at in Enumerable.Range(0, 6))
        {
            Stated.In(Notes, $"({ratios[at]}, ^, ^)", Total(excess[at].ClosedForm, at), Total(excess[at].Published, at));
        }

        Stated.In(Notes, "ExcessWithoutH = ^;", Total(excess[^1].Published, 7));
        Stated.In("README.md", "be ^ % high in uniform clay, and ^ % high", Total(excess[0].ClosedForm, 0),
            Total(excess[3].ClosedForm, 3));
    }

    [Fact]
    public void TheExcessOfClosedFormsOnLayers()
    {
        Stated.Slow();
        Stated.In(
            Page,
            "by # % for a crust B/2 thick and five times as strong as the clay below, and by # % on a layer B/10 thick",
            Over(new([new(0, 0.5, 5), new(0.5, 9, 1)])),
            Over(new([new(0, 0.1, 1)])));

        static double Over(Clay soil)
        {
            Envelope tight = new StripOnClay(1, soil, StripMechanisms.Tight).Envelope();
            Load[] loads = TightStrips.Loads(tight, 200_000);
            return new StripOnClay(1, soil).Envelope().FactorsOf(loads).Zip(tight.FactorsOf(loads), Stated.Excess).Max();
        }
    }

    [Theory]
    [InlineData("| Uniform clay, within 0.5 % | 5.142 |", 0, 1, 0, 0, 0.005)]
    [InlineData("| Nc at 30° | 30.14 |", 30, 1, 0, 0, 0.019)]
    [InlineData("| Nq at 30° | 18.40 |", 30, 0, 1, 0, 0.019)]
    [InlineData("| Nq at 40° | 64.20 |", 40, 0, 1, 0, 0.019)]
    [InlineData("| Nγ at 30° | 14.754 |", 30, 0, 0, 2, 0.048)]
    [InlineData("| Nγ at 40°, within 10 % | 85.6 |", 40, 0, 0, 2, 0.1)]
    public void TheBracketsOfExactFactors(string row, double angle, double cohesion, double surcharge, double weight, double gap)
    {
        Stated.VerySlow();
        Capacity result = new DrainedStrip(1, new(cohesion, angle, weight), surcharge, EccentricityRule.Bounds)
            .Refined(gap, new(1, 0, 0)).Capacity(new(1, 0, 0));
        Stated.In(BoundsPage, $"{row} _ | ^ |", result.LowerBound!.Value, result.Factor);
    }

    [Fact]
    public void TheBracketWithNoStrengthAtTheSurface()
    {
        Capacity result = TightStrips.Named("no surface strength").Capacity(new(32, 0, 0));
        Stated.In(BoundsPage, "| 0.25 | _ | ^ |", result.LowerBound!.Value, result.Factor);
    }

    [Theory]
    [InlineData("| H/V0 at V = V0/2 |", 0.5, 1, 0)]
    [InlineData("| H/V0 at V = V0/10 |", 0.1, 1, 0)]
    [InlineData("| M/(B·V0) at V = V0/2 |", 0.5, 0, 1)]
    public void SandBesideTheOtherMethods(string row, double share, double h, double m)
    {
        Stated.VerySlow();
        (Load scaled, Load held) = (new(0, 85.6 * h, 85.6 * m), new(85.6 * share, 0, 0));
        Capacity ours = StoredCases.Example("shallow/sand-bounds").Refined(0.06, scaled, held).Capacity(scaled, held);
        double Other(string name) => StoredCases.Example($"shallow/sand-{name}").Envelope().Capacity(scaled, held).Factor;
        Stated.In(BoundsPage, $"{row} _ | ^ | # | # |", ours.LowerBound!.Value, ours.Factor, Other("fedorovsky"), Other("tests"));
    }

    private static double Worst(Envelope envelope) =>
        JsonNode.Parse(Repository.Read("tests/FastEnvelope.Tests/Data/tight.json"))!.AsArray()
            .Where(item => (double)item!["problem"]!["soil"]!["gradient"]! == ((StripOnClay)envelope.Foundation).Soil.Gradient)
            .Max(item => Stated.Excess(
                envelope.Capacity(new((double)item!["load"]!["V"]!, (double)item["load"]!["H"]!, (double)item["load"]!["M"]!))
                    .Factor,
                (double)item["atLeast"]!));
}

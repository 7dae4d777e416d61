using System.Text.Json.Nodes;
using FastEnvelope.Tests.Foundations.StripClay;

namespace FastEnvelope.Tests.Figures;

public sealed class StripFigures
{
    private const string Page = "docs/accuracy.md";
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
        Stated.In("README.md", "is within ^ % of the finite-element", Math.Max(uniform, rising));
    }

    [Fact]
    public void TheExcessOverExactLoads()
    {
        Stated.In(Page, "10.42 | ^ % high", Stated.Excess(TightStrips.Named("rising").AxisCapacities.V, 10.42));
        Stated.In(Page, "kB²/4 | ^ % high", Stated.Excess(TightStrips.Named("no surface strength").AxisCapacities.V, 8));
        double[] eccentricities = [0.1, 0.2, 0.3, 0.4, 0.45, 0.49];
        Stated.Row(Page, "| excess in V |", "# %", eccentricities.Select(
            e => Stated.Excess(TightStrips.Named("lifting").Capacity(new(1, 0, e)).Factor, Prandtl * (1 - (2 * e)))));
    }

    [Fact]
    public void TheExcessOfClosedFormsOverTight()
    {
        Stated.Slow();
        double[] ratios = [0, 1, 3, 6, 20, 100, 400, double.PositiveInfinity];
        var excess = Array.ConvertAll(ratios, ratio =>
        {
            Envelope tight = Strips.Of(ratio, StripMechanisms.Tight);
            Load[] loads = TightStrips.Loads(tight, 200_000);
            double[] least = tight.FactorsOf(loads);
            double Over(Envelope set) => set.FactorsOf(loads).Zip(least, Stated.Excess).Max();
            return (Published: Over(Strips.Of(ratio, StripMechanisms.Published)), ClosedForm: Over(Strips.Of(ratio)));
        });
        Stated.Row(Page, "| `published`, over `tight` |", "^ %", excess.Select(at => at.Published));
        Stated.Row(Page, "| `closed-form`, over `tight` |", "^ %", excess.Select(at => at.ClosedForm));

        // The notes add the excess of the tight bound itself, which is greatest where su0 = 0.
        double own = Stated.Excess(TightStrips.Named("no surface strength").AxisCapacities.V, 8);
        double[] added = [Worst(TightStrips.Named("uniform")), .. Enumerable.Repeat(Worst(TightStrips.Named("rising")), 3), own,
            own, own, own];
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

    private static double Worst(Envelope envelope) =>
        JsonNode.Parse(Repository.Read("tests/FastEnvelope.Tests/Data/tight.json"))!.AsArray()
            .Where(item => (double)item!["problem"]!["soil"]!["gradient"]! == ((StripOnClay)envelope.Foundation).Soil.Gradient)
            .Max(item => Stated.Excess(
                envelope.Capacity(new((double)item!["load"]!["V"]!, (double)item["load"]!["H"]!, (double)item["load"]!["M"]!))
                    .Factor,
                (double)item["atLeast"]!));
}

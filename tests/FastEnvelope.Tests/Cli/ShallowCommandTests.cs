namespace FastEnvelope.Tests.Cli;

public sealed class ShallowCommandTests : Workspace
{
    public const string Grillage = """
        {"type": "grillage", "count": 5, "thickness": 0.005, "spacing": 0.02, "length": 0.3, "penetration": 0.05, "height": 0.05,
         "interfaceAngle": 21.7, "tipFactor": 37, "soil": {"frictionAngle": 30.8, "unitWeight": 14.59}}
        """;

    [Fact]
    public void FactorsStandBesideThoseOfTheEffectiveWidth()
    {
        var rows = Rows(Succeeds("factors --friction-angle 30 --eccentricity 0.1"));
        Check.Close(27.1665756, Number(rows[0]["fedorovsky"]), 1e-7);
        Check.Close(30.1396278 * 0.8, Number(rows[0]["gersevanov"]), 1e-7);
        IsRefused("factors --friction-angle 60", "--friction-angle", "50 degrees");
    }

    [Fact]
    public void RuptureLinesFillTheChartOrGiveOnePoint()
    {
        Assert.Equal(2 * 23 * 23, Rows(Succeeds("rupture-lines --friction-angle 30")).Count);
        var rows = Rows(Succeeds("rupture-lines --friction-angle 0 --beta1 60 --beta2 60"));

        // Green's solution with 2ω = 30°. Weight carries nothing without friction.
        double v = 1 + (5 * Math.PI / 6) + Math.Sqrt(0.75);
        Check.Close(v, Number(rows[0]["value"]), 1e-10);
        Check.Close(double.RadiansToDegrees(Math.Atan(0.5 / v)), Number(rows[0]["inclination"]), 1e-10);
        Assert.Equal(("Ngamma", "0", ""), (rows[1]["term"], rows[1]["value"], rows[1]["inclination"]));
        IsRefused("rupture-lines --friction-angle 30 --beta2 121", "--beta2", "from 1 to 120");
        IsRefused("rupture-lines --friction-angle -100", "--friction-angle");
    }

    [Fact]
    public void TheMatOf1969SaysThatItIsTooHigh()
    {
        Write("problem.json", """{"type": "api-1969-mat", "area": 10, "su": 5, "surcharge": 3}""");
        Write("loads.csv", "V\n100\n");
        var row = Rows(Succeeds("capacity problem.json loads.csv", "too high"))[0];
        Check.Close(4, Number(row["factor"]), 1e-14);
        Assert.Equal("empirical", row["kind"]);
        Assert.Contains("too high", row["warning"], StringComparison.Ordinal);
        Write("loads.csv", "V,H\n100,1\n");
        IsRefused("capacity problem.json loads.csv", "H");
    }

    [Fact]
    public void ADrainedResultCarriesItsWarningAndItsCause()
    {
        Write("problem.json", """{"type": "strip-drained", "width": 1, "soil": {"frictionAngle": 30, "unitWeight": 2}}""");
        Write("loads.csv", "V,H,M\n1,0,0\n1,0,0.6\n");
        var rows = Rows(Succeeds("capacity problem.json loads.csv", "twice"));
        Assert.Contains("twice", rows[0]["warning"], StringComparison.Ordinal);
        Assert.Equal(("estimate", "outside-base", "0"), (rows[0]["kind"], rows[1]["status"], rows[1]["factor"]));
    }

    [Fact]
    public void PenetrationsWarnAboveTheGrillesHeight()
    {
        Write("problem.json", Grillage);
        var rows = Rows(Succeeds("penetration problem.json --load 0.2"));
        Check.Near(0.0622, Number(rows[1]["penetration"]), 5e-5);
        Assert.Equal([false, true, false], rows.Select(row => row["warning"].Contains("height", StringComparison.Ordinal)));
    }

    [Fact]
    public void TheLoadPenetrationCurveEndsAtTheCapacity()
    {
        Write("problem.json", Grillage);
        Check.Close(0.48961273, Number(Rows(Succeeds("profile problem.json --points 5"))[5]["capacity"]), 1e-7);
    }
}

namespace FastEnvelope.Tests.Foundations.Systems;

public sealed class NeighbourTests
{
    private static readonly Clay Uniform = new(10);

    private static readonly Dictionary<string, Foundation> Footings = new()
    {
        ["strip"] = new StripOnClay(2, Uniform),
        ["circle"] = new FootingOnClay(BaseShape.Circle, 2, null, Uniform),
        ["rectangle"] = new FootingOnClay(BaseShape.Rectangle, 2, 6, Uniform),
        ["spudcan"] = new ParabolicFooting(2, 100, 0, 0.4, 0.3),
    };

    [Theory]
    [InlineData("strip", 0, 0, true)]
    [InlineData("strip", 1.9, 0, true)]
    [InlineData("strip", 2, 0, false)]
    [InlineData("circle", 1.4, 1.4, true)]
    [InlineData("circle", 1.5, 1.5, false)]
    [InlineData("rectangle", 1.9, 5.9, true)]
    [InlineData("rectangle", 0, 6.1, false)]
    [InlineData("spudcan", 1, 0, true)]
    [InlineData("spudcan", 0, 0, false)]
    public void FootingsThatOverlapAreRefused(string name, double x, double y, bool overlaps)
    {
        Exception? error = Record.Exception(() => new FoundationSystem(new(Footings[name]), new(Footings[name], x, y)));
        Assert.Equal(overlaps ? "elements[1].x" : null, error is InvalidInputException refusal ? refusal.Field : error?.Message);
    }

    [Theory]
    [InlineData(3, Verdict.Undecided, "within each other's mechanisms")]
    [InlineData(9, Verdict.Pass, "taken as independent")]
    public void OnlyFootingsThatStandClearOfEachOtherPass(double spacing, Verdict verdict, string reason)
    {
        GreenFooting footing = new(4, 10);
        CaseCheck check = Checked(new(new(footing, -spacing / 2), new(footing, spacing / 2)), 100);
        Assert.Equal(verdict, check.Verdict);
        Assert.Contains(reason, check.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void StripsThatTouchAreNotFailedOnTheirSeparateMechanisms()
    {
        // On clay that grows stronger with depth, one strip of twice the width carries far more than two apart.
        StripOnClay strip = new(2, new(0.5, 5));
        FoundationSystem touching = new(new(strip, -1), new(strip, 1));
        double apart = 2 * strip.Envelope().Capacity(new(1, 0, 0)).Factor;
        Assert.Equal(Verdict.Undecided, Checked(touching, 0.55 * apart).Verdict);
    }

    [Fact]
    public void CloseStripsOnACrustPassOnlyWhatTheyCarryTogether()
    {
        Clay crust = new([new(0, 0.25, 3), new(0.25, 9, 1)]) { Bedrock = true };
        FootingOnClay strip = new(BaseShape.Strip, 1, null, crust), covering = new(BaseShape.Strip, 2.5, null, crust);
        Envelope envelope = new FoundationSystem(new(strip, -0.75), new(strip, 0.75)).Envelope();
        double carried = envelope.Capacity(new(1, 0, 0)).LowerBound!.Value;

        // Each stands on a column that is at least its own width, and both fail when one strip that covers them does.
        using Solver solver = Solver.Create();
        Check.AtLeast(2 * 2, carried);
        Check.AtMost(solver.RoughEnvelope(covering, Strips.Cancellation).Capacity(new(1, 0, 0)).Factor, carried);
        SpatialLoad[] loads = [new(0.99 * carried), new(1.01 * carried)];
        Ruling[] rulings = new EnvelopeJudge(envelope).Rule(loads, new SpatialLoad[2], null);
        Assert.Equal([Verdict.Pass, Verdict.Undecided], rulings.Select(ruling => ruling.Verdict));
        Assert.Contains("own column", rulings[0].Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void ASystemOfOneMatBracketsItsKnownCapacity()
    {
        // A rough circle on uniform clay carries 6.05·su on its area: Eason and Shield (1960).
        double exact = 6.05 * 10 * Math.PI;
        FoundationSystem system = new(new Element(Footings["circle"]));
        Capacity result = system.Envelope().Capacity(new(1, 0, 0));
        Assert.InRange(exact, result.LowerBound!.Value, result.Factor);
        Check.AtLeast(0.8 * exact, result.LowerBound.Value);
    }

    private static CaseCheck Checked(FoundationSystem system, double vertical)
    {
        using Solver solver = Solver.Create();
        return solver.Check(system, [new(new(vertical))], new(new(Bearing: 2)), null, Strips.Cancellation).Cases[0];
    }
}

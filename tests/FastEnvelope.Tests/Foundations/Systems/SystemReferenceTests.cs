namespace FastEnvelope.Tests.Foundations.Systems;

/// <summary>Murff's examples 3, 4, 7 and 8, and answers that were computed elsewhere.</summary>
public sealed class SystemReferenceTests
{
    private const double StatedGap = 5e-4;

    private const double Bearing = 2 + Math.PI;

    [Theory]
    [MemberData(nameof(Strips.Widths), MemberType = typeof(Strips))]
    public void StoredCasesAreMet(Backend backend) =>
        Assert.All(
            StoredCases.Meet("systems", 19, backend), result => Check.Close(result.Factor, result.LowerBound!.Value, 1e-9));

    /// <summary>The answers are those of a linear programme on the bending moments at 3,000 nodes.</summary>
    [Fact]
    public void SteppedWallsMeetTheirStatics() => StoredCases.Meet("stepped-piles", 48, Hardware.WidestVectors);

    [Fact]
    public void Figure26IsARectangleAtLowVerticalLoad()
    {
        Envelope envelope = StoredCases.Example("systems/two-footings").Envelope();
        Assert.All(
            envelope.SectionOf(Axis.V, 2).Points, point => Check.Close(2, Math.Max(Math.Abs(point.H), Math.Abs(point.M)), 1e-9));

        // Both footings slide, so only equilibrium fixes their vertical forces.
        IReadOnlyList<ElementState> states = envelope.Forces(new(0, 1, 0.25), new(2, 0, 0));
        Check.Near(0.75, states[0].Force.V, 1e-9);
        Check.Near(1.25, states[1].Force.V, 1e-9);
        Capacity sliding = envelope.HoldingV(new(2, 1, 0.25));
        Assert.Equal((SystemMechanisms.Translation, ResultKind.Exact), (sliding.Mechanism, sliding.Kind));
        Check.Near(-1, envelope.HoldingV(new(7, 0, 1)).Velocity.CentreOfRotation()!.Value.X, 1e-6);
    }

    [Fact]
    public void Figure31FollowsEquation70()
    {
        Envelope hinged = StoredCases.Example("systems/eccentric-hinged").Envelope();
        Assert.All(
            hinged.SectionOf(Axis.H, 0).Points, point => Check.Close(2 * Bearing, Math.Abs(point.V) + Math.Abs(point.M), 1e-9));
        Assert.All(StoredCases.Example("systems/eccentric-fixed").Envelope().SectionOf(Axis.H, 0).Points, point =>
        {
            double partial = Math.Min(point.V, (2 * Bearing) - point.V);
            Check.Near(partial + (partial * (1 - (partial / Bearing)) / 2), Math.Abs(point.M), 1e-8, point);
        });
    }

    [Fact]
    public void Figure45LosesMomentButNoShearUnderWeight()
    {
        Envelope envelope = StoredCases.Example("systems/four-piles").Envelope();
        Check.Close(1.6, envelope.SectionOf(Axis.V, 2).Points.Max(point => point.H), 1e-9);
        Check.Close(1.4, envelope.SectionOf(Axis.V, 2).Points.Max(point => point.M), 1e-9);
        Check.Close(2.4, envelope.Range(Axis.M).Greatest, 1e-12);

        // Equation 106 puts the lower hinge at 2·√(Mp/R).
        Assert.All(envelope.Forces(new(0, 1, 0)), state => Check.Close(1, state.ZeroShearDepth!.Value, 1e-8));
    }

    [Fact]
    public void Figure46IsCutBackByFailureOutOfPlane()
    {
        var jacket = (FoundationSystem)StoredCases.Example("systems/oblong-jacket");
        double InPlane(double degrees) => new FoundationSystem(jacket.Elements.Select(element => new Element(
            element.Foundation, (element.X * double.CosPi(degrees / 180)) + (element.Y * double.SinPi(degrees / 180)))))
            .Envelope().Capacity(new(0, 1, 3)).Factor;

        // The capacity has a kink where two piles come into line.
        double[] angles = [double.RadiansToDegrees(Math.Atan(0.5)), .. Enumerable.Range(0, 361).Select(i => i * 0.25)];
        double[] planes = Array.ConvertAll(angles, InPlane);
        IReadOnlyList<PlanCapacity> diagram = jacket.Envelope().Plan([0, 20, 45, 70, 90, 225], 0, 3, Strips.Cancellation);
        Assert.All(diagram, row =>
        {
            double least = planes.Select((capacity, i) => capacity / Math.Abs(double.CosPi((angles[i] - row.Direction) / 180)))
                .Min();
            Check.Close(InPlane(row.Direction), row.InPlane, 1e-9);
            Check.Close(least, row.Capacity, 1e-5);
            Assert.Equal((CapacityStatus.Ok, ResultKind.UpperBound), (row.Status, row.Kind));
        });
        Check.AtMost(0.97 * diagram[2].InPlane, diagram[2].Capacity);
        Assert.Equal(CapacityStatus.HeldLoadFails, jacket.Envelope().Plan([0], 4.1, 3, Strips.Cancellation)[0].Status);
        Assert.Contains("out of that plane", Assert.Single(jacket.Envelope().Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void LonePilesMeetEquations103To108()
    {
        Capacity rigid = new ShortPile(3, 1, new(5)).Envelope().Capacity(new(0, 1, 0));
        Check.Close((Math.Sqrt(2) - 1) * 15, rigid.Factor, 1e-9);
        Check.Close(3 / Math.Sqrt(2), rigid.Velocity.CentreOfRotation()!.Value.Depth, 1e-4);
        Check.Close(2 * Math.Sqrt(7 * 5), new LongPile(1, new(5), [new(0, 7)]).Envelope().Range(Axis.H).Greatest, 1e-12);
        Check.Close(
            Math.Cbrt(9 * 49 * 5 / 2.0), new LongPile(1, new(0, 5), [new(0, 7)]).Envelope().Range(Axis.H).Greatest, 1e-12);
        Check.Close(
            Math.Sqrt(2 * 7 * 5), new LongPile(1, new(5), [new(0, 7)], PileHead.Free).Envelope().Range(Axis.H).Greatest, 1e-12);
        Check.Close(4 * Math.Sqrt(7 * 5), new AnchorPile(7, 5).Envelope().AxisCapacities.H, 1e-9);
    }

    [Fact]
    public void ATubeHasItsPlasticModulusAndArea()
    {
        var tube = PileSection.Tube(0, 2, 0.1, 300);
        Check.Close(300 * (8 - Math.Pow(1.8, 3)) / 6, tube.PlasticMoment, 1e-13);
        Check.Close(300 * Math.PI / 4 * (4 - (1.8 * 1.8)), tube.SquashLoad!.Value, 1e-13);
    }

    [Theory]
    [InlineData(1, 0, "published")]
    [InlineData(5, 3, "closed-form")]
    [InlineData(0, 2, "closed-form")]
    public void AStripOffTheOriginCarriesItsOwnLoadsAndGivesNoLowerBound(double su0, double gradient, string set)
    {
        StripOnClay strip = new(10, new(su0, gradient), set == "published" ? StripMechanisms.Published : null);
        Load[] loads = new SeededLoads(strip.Envelope(), 3).Many(64);
        Capacity[] moved = new FoundationSystem(new Element(strip, 4)).Envelope()
            .CapacitiesOf([.. loads.Select(load => load with { M = load.M + (4 * load.V) })]);
        Assert.All(strip.Envelope().FactorsOf(loads).Zip(moved), both =>
        {
            // The system's polytope lies outside the closed-form mechanisms, as closely as the docs state.
            Check.AtLeast(both.First * (1 - 1e-7), both.Second.Factor, both.Second);
            Check.Close(both.First, both.Second.Factor, StatedGap);
            Assert.Null(both.Second.LowerBound);
            Assert.Equal(ResultKind.UpperBound, both.Second.Kind);
        });
    }

    [Fact]
    public void TightStripsGiveASystemAProvedLowerBound()
    {
        // Apart, a moment about the middle is carried at least as well as by pressing one and pulling the other.
        Foundation strip = Foundation.FromJson(StripClay.TightStrips.Saved(StripClay.TightStrips.Named("uniform")));
        FoundationSystem system = new(new(strip, -20), new(strip, 20));
        Capacity[] results = system.Envelope().CapacitiesOf([new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)]);
        Assert.All(results.Zip([2 * (2 + Math.PI), 2]), pair =>
        {
            Assert.InRange(pair.Second, pair.First.LowerBound!.Value, pair.First.Factor * (1 + 1e-9));
            Check.AtLeast(0.97 * pair.Second, pair.First.LowerBound.Value);
            Assert.Null(pair.First.Warning);
        });
        Check.AtLeast(0.97 * 40 * (2 + Math.PI), results[2].LowerBound!.Value);
        using Solver solver = Solver.Create();
        DesignCheck check = solver.Check(system, [new(new(4.5)), new(new(5.3))], new(new(Bearing: 2)), null, Strips.Cancellation);
        Assert.Equal([Verdict.Pass, Verdict.Fail], check.Cases.Select(item => item.Verdict));
        Assert.Contains("own column", check.Cases[0].Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void StripsApartShareALoadWithinTheirEnvelopes()
    {
        StripOnClay strip = new(10, new(5, 3));
        Envelope envelope = new FoundationSystem(new(strip, -15), new(strip, 15)).Envelope();
        Assert.All(new SeededLoads(envelope, 5).Many(8), load =>
        {
            Capacity result = envelope.Capacity(load);
            IReadOnlyList<ElementState> states = envelope.Forces(load);
            double carried = load is { V: 0, H: 0 }
                ? (states[0].Force.M + states[1].Force.M + (15 * (states[1].Force.V - states[0].Force.V))) / load.M
                : (states[0].Force.V + states[1].Force.V + states[0].Force.H + states[1].Force.H) / (load.V + load.H);
            Check.Close(result.Factor, carried, StatedGap);
            Check.Near(
                carried * load.M,
                    states[0].Force.M + states[1].Force.M + (15 * (states[1].Force.V - states[0].Force.V)), 1e-3);
            Assert.All(states, state => Check.AtLeast(1 - 1e-8, strip.Envelope().Capacity(state.Force).Factor));
        });
    }
}

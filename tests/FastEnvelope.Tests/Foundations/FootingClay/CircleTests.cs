using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Limit.Problem;
using FastEnvelope.Kernels.Limit.Proofs;

namespace FastEnvelope.Tests.Foundations.FootingClay;

public sealed class CircleTests
{
    private const double Area = Math.PI / 4;

    /// <summary>Eason and Shield (1960) for a rough base, and Shield (1955) for a smooth one.</summary>
    [Theory]
    [InlineData(1, 6.05)]
    [InlineData(0, 5.69)]
    public void TheExactBearingCapacityIsBracketedWithinFourPerCent(double adhesion, double exact)
    {
        SpatialCapacity found = Footings.Circle(new(1), adhesion: adhesion).Bracket(new(V: Area), 0.04);
        found.Holds(exact);
        Check.AtMost(0.04, found.Gap);
    }

    [Fact]
    public void SlidingAndTwistingHaveTheirClosedForms()
    {
        SpatialEnvelope surface = Footings.Envelope("circle");
        foreach ((SpatialLoad load, double exact) in new (SpatialLoad, double)[] { (new(0, 0.6, -0.8), Area),
            (new(T: 1), Math.PI / 12) })
        {
            SpatialCapacity found = surface.Bracket(load, 0.06);
            found.Holds(exact);
            Check.Close(exact, found.Factor, 2e-6);
            Check.AtMost(0.06, found.Gap);
        }

        // With its plug, a bucket spins on its outer wall and on the plane of its tip.
        SpatialCapacity bucket = Footings.Circle(new(1), embedment: 2).Bracket(new(T: 1), 0.08);
        bucket.Holds((Math.PI * 2 / 2) + (Math.PI / 12));
        Check.AtMost(0.08, bucket.Gap);

        // Some V with it needs a field, which is the same all round.
        Check.AtMost(0.08, Footings.Envelope("bucket that is twisted").Bracket(new(1, T: 0.15), 0.08).Gap);
    }

    [Theory]
    [InlineData("circle")]
    [InlineData("circle with friction")]
    public void TheAnswerIsTheSameInEveryDirectionInPlan(string name)
    {
        SpatialCapacity Toward(double angle)
        {
            (double s, double c) = Math.SinCos(angle);
            SpatialLoad scaled = new(0, 0.2 * c, 0.2 * s, (-0.1 * s) + (0.03 * c), (0.1 * c) + (0.03 * s), 0.02);
            SpatialCapacity found = Footings.Envelope(name).Bracket(scaled, 0.25, held: new(V: 2));
            SpatialVelocity motion = found.Velocity;
            return found with
            {
                Velocity = motion with
                {
                    Ux = (c * motion.Ux) + (s * motion.Uy),
                    Uy = (c * motion.Uy)
                - (s * motion.Ux)
                }
            };
        }

        SpatialCapacity first = Toward(0);
        Assert.All([0.13, 2, -Math.PI / 2], angle =>
        {
            SpatialCapacity other = Toward(angle);
            Check.Close(first.Factor, other.Factor, 1e-6);
            Check.Close(first.LowerBound, other.LowerBound, 1e-6);
            Check.Near(first.Velocity.Ux, other.Velocity.Ux, 1e-5);
            Check.Near(first.Velocity.Uy, other.Velocity.Uy, 1e-5);
        });
    }

    [Fact]
    public void ALoadThatIsNotTurnedGetsTheSameBoundsFromItsOwnFields()
    {
        SpatialLoad load = new(1, 0.05, 0.11, -0.11, 0.05);
        SpatialCapacity turned = Footings.Envelope("circle").Bracket(load, 0.06);
        SpatialCapacity own = Footings.Envelope("circle").Fields(load, default, null, Strips.Cancellation).Result;
        own.Overlaps(turned.LowerBound, turned.Factor);
        Check.AtMost(0.06, own.Gap);
    }

    /// <summary>
    /// A plug of crust that is punched on to the soft clay, bearing 9 times its strength, would carry 4·t·8 + 9.
    /// </summary>
    [Fact]
    public void AMechanismThatPunchesThroughACrustIsFound()
    {
        SpatialCapacity found = Footings.Circle(new([new(0, 0.5, 8), new(0.5, 10, 1)])).Bracket(new(V: Area), 0.08);
        Check.AtMost(0.08, found.Gap);
        Check.Close((4 * 0.5 * 8) + 9, found.Factor, 0.15);

        // A profile that stops within that mechanism passes nothing.
        Assert.Equal(Verdict.Undecided, Footings.Solver.Check(
            Footings.Circle(new([new(0, 0.5, 8), new(0.5, 1.02, 1)])), [new(new SpatialLoad(V: 19 * Area))], new(new(1)),
            cancellation: Strips.Cancellation).Verdict);
    }

    [Fact]
    public void ABlockThatPartsFromSmoothSidesStillHasALowerBound() =>
        Check.AtMost(0.3, Footings.Envelope("round block that parts").Bracket(new(1, 0.1), 0.3).Gap);

    [Theory]
    [InlineData(0.1, 0.2, 1)]
    [InlineData(0.3, 0.4, -1)]
    [InlineData(3, -1, 1)]
    [InlineData(1, 2, 1e-3)]
    public void SlidingDissipatesTheIntegralOfItsSlip(double u, double v, double twist) => Check.Close(
        OverBase((x, y) => double.Hypot(u - (twist * y), v + (twist * x))),
        new RigidGroundCertifier(new FootingScale(Footings.Circle(new(1)).Body).Shape)
            .Certify(new(0, u, v, 0, 0, twist))!.Value.Dissipation,
        1e-5);

    [Theory]
    [InlineData(0.1)]
    [InlineData(0)]
    [InlineData(2)]
    public void AFilmDissipatesTheSettlementTimesTheDistanceToTheEdge(double settlement)
    {
        FootingScale scale = new(Footings.Circle(new(0, 3)).Body);
        Check.Close(
            3 * OverBase((x, y) => Math.Abs(settlement - (0.4 * y) + x) * (0.5 - double.Hypot(x, y))),
            scale.Strength * new FilmCertifier(scale.Shape).Certify(new(settlement, 0, 0, 0.4, 1, 0))!.Value.Dissipation, 1e-4);
    }

    [Fact]
    public void ASlipThatIsLiftedEnoughIsFreeAndOneThatIsNotPays()
    {
        FootingShape shape = new FootingScale(Footings.Named("circle with friction").Footing.Body).Shape;
        Assert.All(shape.Lifted(new(0, 0.3, -0.2, 0, 0, 1), 0.4), motion =>
        {
            Assert.Equal(0, new RigidGroundCertifier(shape).Certify(motion)!.Value.Dissipation);
            Assert.Equal(0, OverBase((x, y) => Math.Max(
                (0.4 * double.Hypot(0.3 - y, x - 0.2)) + motion.V - (motion.Mx * y) + (motion.My * x), 0)));
            Check.AtLeast(0.01, new RigidGroundCertifier(shape).Certify(motion with { V = 0.9 * motion.V })!.Value.Dissipation);
        });
    }

    [Fact]
    public void ASeriesLiesWithinItsControlValues()
    {
        Random random = new(3);
        for (int trial = 0; trial < 200; trial++)
        {
            FourierSeries harmonics = new(1 + (trial % 7), 16);
            var series = Matrix.Of(harmonics.Rows, 1, (_, _) => random.NextDouble() - 0.5);
            double[] values = [.. Enumerable.Range(0, 500).Select(at => Enumerable.Range(0, harmonics.Rows)
                .Sum(row => series[row, 0] * (row % 2 == 0 ? Math.Cos(row / 2 * at * 0.013) : Math.Sin(row / 2 * at * 0.013))))];
            Check.AtMost((harmonics.ControlValues(isAlong: false) * series).Values.Max(), values.Max());
        }
    }

    /// <summary>Loads on the axis tie in every direction in plan, and a simplex method can go round those for ever.</summary>
    [Fact]
    public void EachSafeLoadLiesWithinTheHullOfItsTurnedImages()
    {
        FootingShape shape = new FootingScale(Footings.Named("circle with friction").Footing.Body).Shape;
        Random random = new(1);
        double Between(double least, double most) => double.Lerp(least, most, random.NextDouble());
        for (int trial = 0; trial < 100; trial++)
        {
            double uplift = Between(0.01, 0.1);
            SixVector[] safe =
            [
                new(-uplift, 0, 0, 0, 0, 0), new(-0.99 * uplift, 0, 0, 0, 0, Between(0.001, 0.01)), new(1, 0, 0, 0, 0, 0.1),
                new(1, Between(0.1, 0.3), 0, 0, 0, 0), new(1, 0, 0, 0, Between(0.1, 0.3), 0),
                new(0.08, 0, 0, 0, Between(0.02, 0.04), 0),
            ];
            ConvexHull hull = new([.. safe.SelectMany(shape.Symmetry.ImagesOf).Distinct()]);
            Assert.All(safe, load => Check.AtMost(1 + 1e-9, hull.Gauge(load, out _), trial));
        }
    }

    [Fact]
    public void ItsOwnLimitsAreNamed()
    {
        Check.Refused("length", "left out for a circle", () => _ = new FootingOnClay(BaseShape.Circle, 1, 1, new(1)));
        Check.Refused("embedment", "six diameters", () => Footings.Circle(new(1), embedment: 6.1));
    }

    [Fact]
    public void ItsSkirtsResistRoundItsCircumference() => Check.Close(
        Math.PI * ((2 * 0.5 * 3) + (0.01 * 7.5 * 3)),
        Installation.Of(Footings.Circle(new(3), 0.5),
            new(new(2)) { SkirtThickness = 0.01, InstallationWeight = 1 })!.Value.SkirtResistance,
        1e-12);

    private static double OverBase(Func<double, double, double> value) => Area * Enumerable.Range(0, 1_000_000).Average(at =>
    {
        (double share, double angle) = (((at % 1000) + 0.5) / 1000, Math.Tau * ((at / 1000) + 0.5) / 1000);
        return 2 * share * value(share / 2 * Math.Cos(angle), share / 2 * Math.Sin(angle));
    });
}

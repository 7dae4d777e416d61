using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Tests.Foundations.StripClay;

namespace FastEnvelope.Tests.Plasticity;

public sealed class ReturnTests
{
    public static TheoryData<string> Convex =>
    [
        "uniform clay", "rising strength", "no surface strength", "open envelope", "every element", "rectangle", "plate pile",
        "axial pile",
        "caisson", "open system", "own mechanism", "tight rising", "tight lifting", "tight smooth", "element 0", "element 5",
        "element 9",
    ];

    [Theory]
    [MemberData(nameof(Convex))]
    public void AReturnIsOptimalAndItsTangentMatchesDifferences(string name)
    {
        Envelope envelope = name.Split(' ') switch
        {
            ["tight", string which] => TightStrips.Named(which),
            ["element", string kind] => new SeededElements(1).Of(int.Parse(kind, null)).Envelope(),
            _ => Problems.Named(name).Envelope(),
        };
        YieldSurface surface = envelope.YieldSurface();
        Trials seeded = new(envelope);
        Load[] carried = [.. Enumerable.Range(0, 2000).Select(_ => seeded.Outside(0))];
        List<double> misses = [];
        for (int i = 0; i < 150; i++)
        {
            double excess = i % 3 == 0 ? Math.Pow(0.1, i % 7) : Math.Pow(10, (i / 40.0) - 0.6);
            (Load trial, Stiffness elastic) = (seeded.Outside(excess), seeded.Stiffness(coupled: i % 2 == 0));
            PlasticStep step = surface.Return(trial, elastic);
            Vhm flow = step.Increment.ToVhm();

            // The three conditions: equilibrium, a carried load, and no carried load that does more work on the increment.
            Check.AtMost(
                1e-6 * (1 + excess), seeded.Size(trial.Plus(-1, step.Load).Plus(-1, elastic.Times(step.Increment))), step);
            Check.AtLeast(1 - 1e-6, envelope.Capacity(step.Load.Plus(-1, surface.Centre), surface.Centre).Factor, step);
            double slack = 1e-6 * (flow * seeded.Scale).Length;
            Check.AtMost(step.Load.Work(step.Increment) + slack, carried.Max(load => load.Work(step.Increment)), step);
            Check.Near(step.Load.Work(step.Increment), surface.Dissipation(step.Increment).Rate, slack, step);
            Check.AtMost(1e-5, seeded.Size(surface.Return(trial, elastic, step).Load.Plus(-1, step.Load)), step);
            if (excess > 0.1)
            {
                Velocity strain = seeded.Strain(elastic);
                double h = 1e-4 * Math.Max(1, excess / 30);
                Load ahead = surface.Return(trial.Plus(h, elastic.Times(strain)), elastic, step).Load;
                Load behind = surface.Return(trial.Plus(-h, elastic.Times(strain)), elastic, step).Load;
                misses.Add(seeded.Size(step.Tangent.Times(strain).Plus(-0.5 / h, ahead).Plus(0.5 / h, behind)));
            }
        }

        // A few differences straddle a kink, where there is no derivative.
        Check.AtLeast(0.95, misses.Average(miss => miss < 2e-3 ? 1.0 : 0));
    }

    [Fact]
    public void ASlidingFaceAndACornerReturnAsTheyDoByHand()
    {
        Stiffness elastic = new(5, 2, 7);
        PlasticStep slides = Strips.Of(0).YieldSurface().Return(new(1, 3, 0), elastic);
        Assert.All(
            new[] { slides.Load.V - 1, slides.Load.H - 1, slides.Increment.U - 1, slides.Tangent.VV - 5, slides.Tangent.HH,
                slides.Tangent.MM - 7 },
            error => Check.Near(0, error, 1e-9));
        Assert.Equal(elastic, Strips.Of(0).YieldSurface().Return(new(1, 0.5, 0), elastic).Tangent);

        // Sand takes no tension, so a pull returns to the apex at the origin.
        PlasticStep lifts = new SandFooting(2, 100).Envelope().YieldSurface().Return(new(-1e5, 30, 40), elastic);
        Check.Near(0, lifts.Load.ToVhm().Size + lifts.Tangent.ToMatrix().Diagonal.Size, 1e-9);
        Check.Close(-2e4, lifts.Increment.W, 1e-12);
    }

    [Fact]
    public void ASystemOfStripsReturnsToo()
    {
        Envelope envelope = Problems.Named("strip and pile").Envelope();
        Trials seeded = new(envelope);
        PlasticStep step = envelope.YieldSurface().Return(seeded.Outside(2), seeded.Stiffness(coupled: true));
        Check.Close(1, envelope.Capacity(step.Load).Factor, 1e-4);
    }

    [Fact]
    public void ABadStiffnessAndANonConvexMethodAreRefused()
    {
        YieldSurface surface = Strips.Of(0).YieldSurface();
        Assert.All(
            new Stiffness[] { default, new(1, 1, -1), new(1, 1, 1, 1), new(1, double.NaN, 1), new(1, 1, 1, HM: double.NaN) },
            bad => Check.Refused("stiffnesses[0]", "positive definite", () => surface.Return(new(9, 0, 0), bad)));
        Check.Refused("type", "convex", () => Problems.Named("drained").Envelope().YieldSurface());
        Check.Refused("stiffnesses[0]", "couple", () => Problems.Named("axial pile").Envelope().YieldSurface()
            .Return(new(9, 0, 0), new(1, 1, 1, 0.5)));
    }

    [Fact]
    public void APushoverConvergesQuadraticallyToTheSystemsCapacity()
    {
        string[][] rows =
            [.. Repository.RunBuilt("Pushover", []).Output.TrimEnd().Split('\n').Skip(1).Select(line => line.Split(','))];
        static double Number(string text) => double.Parse(text, System.Globalization.CultureInfo.InvariantCulture);

        // A system takes a strip as a polytope just outside it, so the plateau lies just below its capacity.
        Check.AtMost(Number(rows[^1][1]), Number(rows[^2][1]));
        Check.Close(Number(rows[^1][1]), Number(rows[^2][1]), 1e-3);
        double[][] residuals = [.. rows[..^1].Select(row => Array.ConvertAll(row[2].Split(' '), Number))];
        Assert.Contains(residuals, step => step.Length == 3);
        Assert.All(residuals.SelectMany(step => step.Zip(step[1..])),
            pair => Check.AtMost((10 * pair.First * pair.First) + 1e-8, pair.Second));
    }

    /// <summary>Random loads and stiffnesses in proportion to an envelope. Zero components aim at its corners.</summary>
    private sealed class Trials(Envelope envelope)
    {
        private readonly Random random = new(3);
        private readonly Vhm covered = Problems.Covered(envelope, new(1, 1, 1)).ToVhm();

        public Vhm Scale { get; } = new(Half(envelope, Axis.V), Half(envelope, Axis.H), Half(envelope, Axis.M));

        public double Size(Load load) => (load.ToVhm() * Scale.Inverse).Length;

        public Load Outside(double excess)
        {
            Load centre = envelope.YieldSurface().Centre;
            Load ray = Load.Of(new Vhm(Sometimes(), Sometimes(), Sometimes()) * Scale * covered);
            double factor = envelope.Capacity(ray, centre).Factor;
            return centre.Plus(factor is > 1e-6 and < 1e9 ? factor * (1 + excess) : excess, ray);
        }

        public Stiffness Stiffness(bool coupled)
        {
            Vhm root = new Vhm(Math.Pow(5, Signed()), Math.Pow(5, Signed()), Math.Pow(5, Signed())) * Scale;
            double share = coupled && covered.Size == 3 ? 0.45 : 0;
            return FastEnvelope.Stiffness.Of(
                new Symmetric(new(1, 1, 1), new Vhm(Signed(), Signed(), Signed()) * share).Scaled(root));
        }

        /// <summary>Displacements whose elastic load is of the envelope's size.</summary>
        public Velocity Strain(Stiffness elastic)
        {
            Vhm strain = new Vhm(Signed(), Signed(), Signed()) * Scale.Inverse * covered;
            return Velocity.Of(strain * (1 / Size(elastic.Times(Velocity.Of(strain)))));
        }

        private static double Half(Envelope envelope, Axis axis) =>
            envelope.Range(axis) is var (least, most) && most - least is > 0 and < 1e99 ? (most - least) / 2 : 1;

        private double Signed() => (2 * random.NextDouble()) - 1;

        private double Sometimes() => random.Next(8) == 0 ? 0 : Signed();
    }
}

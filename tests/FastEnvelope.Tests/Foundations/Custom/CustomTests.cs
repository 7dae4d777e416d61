using VerticalCut;

namespace FastEnvelope.Tests.Foundations.Custom;

public sealed class CustomTests
{
    private static readonly ParameterRange[] Unit = [new("x", 0, 1)];

    [Theory]
    [MemberData(nameof(Strips.Widths), MemberType = typeof(Strips))]
    public void TheSlipCircleGivesTaylorsStabilityNumber(Backend width)
    {
        Capacity found = Strips.Emulating(width, 1).Envelope(new SlipCircle(8, 30).ToFoundation()).Capacity(new(1, 0, 0));
        Check.Near(3.83, found.Factor * 8 / 30, 0.005);
        Check.Near(47.5, found.Parameters[0], 0.3);
        Check.Near(15, found.Parameters[1], 0.3);
        Assert.Equal(("slip-circle", ResultKind.UpperBound), (found.Mechanism!.Name, found.Kind));
    }

    [Fact]
    public void TheTangentPlanesOfABallGiveItsClosedForm()
    {
        CustomFoundation ball = CustomFoundation.Create(
            new Ball(), "ball", [new("longitude", -3.3, 3.3), new("latitude", -1.7, 1.7)]);
        Envelope envelope = ball.Envelope();
        SeededLoads seeded = new(envelope, 1);
        Assert.Empty(ball.Check());
        for (int i = 0; i < 500; i++)
        {
            (Load load, Load held) = (seeded.Anywhere(), i % 2 == 0 ? default : seeded.Held());
            (var from, var along) = (held.ToVhm() - new Load(0.5, 0, 0).ToVhm(), load.ToVhm());
            double root = Math.Sqrt(Math.Pow(from.Dot(along), 2) - (along.Dot(along) * (from.Dot(from) - 1)));
            Check.Close((root - from.Dot(along)) / along.Dot(along), envelope.Capacity(load, held).Factor, 1e-6, (load, held));
        }

        Assert.Equal(CapacityStatus.HeldLoadFails, envelope.Capacity(new(1, 0, 0), new(-0.6, 0, 0)).Status);
        Assert.All(
            envelope.SurfaceOf(300).Points, point => Check.Near(1, (point with { V = point.V - 0.5 }).ToVhm().Length, 1e-9));
        Check.Close(-0.5, envelope.Range(Axis.V).Least, 1e-9);
    }

    [Fact]
    public void TheLowerOfTwoPeaksDoesNotWinAndSymmetryIsOnlyWhatIsAsked()
    {
        Envelope envelope = CustomFoundation.Create(new Faulty(0), "two-dips", Unit).Envelope();
        Check.Close(0.999, envelope.Capacity(new(1, 0, 0)).Factor, 1e-9);
        Assert.Equal(CapacityStatus.NeverFails, envelope.Capacity(new(-1, 5, 0)).Status);
        Check.Close(0.999, CustomFoundation.Create(new Faulty(0), "two-dips", Unit, Symmetry.Reversed).Envelope()
            .Capacity(new(-1, 0, 0)).Factor, 1e-9);
        Check.Refused("mechanisms", "open", () => envelope.SurfaceOf(100));
    }

    [Theory]
    [InlineData(1, "not finite")]
    [InlineData(2, "must be above 0")]
    [InlineData(3, "but one double gives")]
    public void TheCheckFindsEachFault(int fault, string saying)
    {
        CustomFoundation foundation = CustomFoundation.Create(new Faulty(fault), "faulty", Unit);
        Assert.Matches($"^At x = .*{saying}", Assert.Single(foundation.Check()));
        if (fault < 3)
        {
            Check.Refused("mechanism", saying, () => foundation.Envelope());
        }
    }

    /// <summary>A unit ball about (0.5, 0, 0). It uses every elementary function.</summary>
    private readonly struct Ball : IMechanism
    {
        public void Evaluate<T>(T first, T second, out T w, out T u, out T omega, out T dissipation)
            where T : unmanaged, IReal<T>
        {
            T.SinCos(first + (4 * Math.PI), out T sin, out T cos);
            T.SinCos(T.Atan2(sin, cos), out sin, out cos);
            T.SinCos(second, out omega, out T radius);
            (w, u) = (radius * cos, radius * sin);
            dissipation = T.Exp(T.Log(1 + (w / 2)));
        }
    }

    private readonly struct Faulty(int fault) : IMechanism
    {
        public void Evaluate<T>(T first, T second, out T w, out T u, out T omega, out T dissipation)
            where T : unmanaged, IReal<T>
        {
            (w, u, omega) = (1, 0, 0);
            dissipation = fault switch
            {
                0 => T.Min(1 + ((first - 0.2) * (first - 0.2)), 0.999 + (500 * (first - 0.8123) * (first - 0.8123))),
                1 => 1 + T.Sqrt(first - 0.5),
                2 => first - 0.5,
                _ => T.Any(first > 0.5) ? 1 : 2,
            };
        }
    }
}

namespace FastEnvelope.Tests;

/// <summary>Random loads that crowd where a search is most likely to go wrong.</summary>
internal sealed class SeededLoads(Envelope envelope, int seed)
{
    private readonly Random random = new(seed);
    private readonly Load scale = envelope.Foundation is StripOnClay
        ? envelope.AxisCapacities
        : new(Reach(envelope, Axis.V), Reach(envelope, Axis.H), Reach(envelope, Axis.M));

    public Load Anywhere() => Scaled(Signed(), Signed(), Signed());

    /// <summary>One of: anywhere, near an axis, near a plane, at the rim of the sliding face, or on a seam.</summary>
    public Load Awkward() => random.Next(8) switch
    {
        0 => Scaled(Signed(), Tiny(), Tiny()),
        1 => Scaled(Tiny(), Signed(), Tiny()),
        2 => Scaled(Tiny(), Tiny(), Signed()),
        3 => Scaled(Signed() * Sometimes(), Signed() * Sometimes(), Signed()),
        4 => Scaled(Signed(), Signed(), Tiny()),
        5 => Seam(Anywhere(), Scaled(0, Signed(), 0)),
        6 => Seam(Anywhere(), Anywhere()),
        _ => Anywhere(),
    };

    public Load[] Many(int count) => [.. Enumerable.Range(0, count).Select(_ => Awkward())];

    /// <summary>A load that is carried: V alone or any direction, using from nothing to 99.99 % of the capacity.</summary>
    public Load Held()
    {
        Load load = random.Next(2) == 0 ? Scaled(Signed(), 0, 0) : Awkward();
        double share = random.Next(2) == 0 ? random.NextDouble() : 1 - Math.Pow(10, -4 * random.NextDouble());
        double factor = envelope.Capacity(load).Factor;
        return double.IsFinite(factor) ? default(Load).Plus(share * factor, load) : load;
    }

    private static double Reach(Envelope envelope, Axis axis) => envelope.Range(axis) is var (least, most)
        ? Math.Max(-least, most)
        : 0;

    private static double Extent(double capacity) => double.IsFinite(capacity) ? capacity : 1;

    private Load Scaled(double v, double h, double m) =>
        Problems.Covered(envelope, new(v * Extent(scale.V), h * Extent(scale.H), m * Extent(scale.M)));

    private double Signed() => (2 * random.NextDouble()) - 1;

    private double Tiny() => Signed() * Math.Pow(10, -7 * random.NextDouble()) * Sometimes();

    private double Sometimes() => random.Next(5) == 0 ? 0 : 1;

    /// <summary>Bisects towards where the governing mechanism changes, and stops at a random distance from it.</summary>
    private Load Seam(Load from, Load to)
    {
        var far = Regime(to);
        for (int halvings = random.Next(4, 24); halvings > 0; halvings--)
        {
            Load middle = default(Load).Plus(0.5, from).Plus(0.5, to);
            (from, to) = Regime(middle) == far ? (from, middle) : (middle, to);
        }

        return random.Next(2) == 0 ? from : to;
    }

    private (Mechanism?, bool Slides, bool Beyond, int Turn) Regime(Load load)
    {
        Capacity capacity = envelope.Capacity(load);
        Velocity velocity = capacity.Velocity;
        double width = (envelope.Foundation as StripOnClay)?.Width ?? 1;
        bool slides = Math.Abs(velocity.W) + Math.Abs(velocity.Omega * width) < 1e-14;
        return (capacity.Mechanism, slides, Math.Abs(velocity.W) > Math.Abs(velocity.Omega * width / 2),
            Math.Sign(velocity.Omega));
    }
}

namespace FastEnvelope.Tests;

/// <summary>A problem in any units of force and length, with its strength multiplied by a factor.</summary>
internal delegate Foundation Scalable(double force, double length, double strength);

/// <summary>Random problems over each type's whole range.</summary>
internal sealed class SeededProblems(int seed)
{
    private readonly Random random = new(seed);

    public static TheoryData<string> Types => ["drained", "rectangle", "thin", "grillage", "clay", "sand"];

    /// <summary>Whether loads are for each unit of length.</summary>
    public static bool IsStrip(Foundation problem) =>
        problem is DrainedStrip or StripOnClay or ThinLayer { Shape: BaseShape.Strip }
        or ConventionalOnClay { Footing.Shape: BaseShape.Strip } or ConventionalOnSand { Footing.Shape: BaseShape.Strip };

    public Scalable Of(string type)
    {
        (double b, double a, double c, double d, double e) = (Size(), Size(), Size(), Share(), Share());
        (double k, double su0) = random.Next(
            3) switch
        { 0 => (0, a), 1 => (c, random.Next(3) == 0 ? 0 : a), _ => (a / b * 6 * d, a) };
        var shape = (BaseShape)random.Next(3);
        Clay Clay(double n, double m, double s) => new(su0 * s * n / m / m, k * s * n / m / m / m);
        Sand Sand(double n, double m, double s) => new((5 + (35 * d)) * s, c * n / m / m / m);
        FootingBase Base(double m) =>
            new(shape, b * m, shape == BaseShape.Rectangle ? b * m * (0.3 + (3 * e)) : null, e > 0.5 ? b * m * d : 0);
        return type switch
        {
            "drained" => Drained(),
            "rectangle" => (n, m, s) => new RectangleOnClay(b * m, b * m * (0.5 + (9 * e * e)), Clay(n, m, s)),
            "thin" => (n, m, s) => new ThinLayer(
                b * m, b * m * (d * d + 1e-4), a * s * n / m / m, shape == BaseShape.Circle ? shape : BaseShape.Strip,
                e < 0.5 ? 1 : 0),
            "grillage" => (n, m, s) =>
                new Grillage(
                    new(2 + (int)(200 * e * e), b * m, b * m * (1 + a), 60 * b * m, 20 * b * m * e, Sand(n, m, s), 5 * d,
                        earthPressure: 0.7)),
            "clay" => (n, m, s) => new ConventionalOnClay(Base(m), Clay(n, m, s), d),
            _ => (n, m, s) => new ConventionalOnSand(Base(m), Sand(n, m, s)),
        };
    }

    public Scalable Drained()
    {
        (double b, double friction) = (Size(), random.Next(6) == 0 ? 0 : Math.Min(0.01 + (55 * Share()), 50));
        (double c, double weight, double q) = (Size() * random.Next(2), Size() * Math.Min(random.Next(3), 1),
            Size() * (random.Next(3) / 2));
        c = friction == 0 || weight + q == 0 ? Size() : c;
        return (n, m, s) =>
            new DrainedStrip(b * m, new(c * s * n / m / m, Math.Min(friction * s, 50), weight * n / m / m / m), q * n / m / m);
    }

    public LateralPile Pile(bool round)
    {
        double width = Size();
        double length = width * Math.Pow(10, (1.9 * Share()) - 0.5);
        double[] ends = [0, .. Enumerable.Range(0, random.Next(4)).Select(_ => length * Share() * Share()).Order(), length];
        Clay soil = random.Next(3) == 0
            ? new(random.Next(2) * 5, 10 / length, random.Next(2) * 3 / width)
            : new(
                ends.Zip(ends[1..]).Select(end =>
                    new ClayLayer(end.First, end.Second, 2 + (20 * Share()), 2 + (20 * Share()), 5 * Share() / width)).ToArray());
        double? moment = random.Next(2) == 0 ? null : 20 * Share() * width * length * length;
        LateralOptions options = new()
        {
            Head = (PileHead)random.Next(2),
            Gap = random.Next(2) == 0,
            Adhesion = random.Next(3) * Share() / 2,
            LoadHeight = random.Next(2) * length * (moment is null ? Signed() * 0.9 : Share()),
            PlasticMoment = moment,
        };
        return round
            ? new PipePile(width, length, soil, options, (YieldCriterion)random.Next(2))
            : new PlatePile(width, length, soil, options);
    }

    public double Signed() => (2 * Share()) - 1;

    private double Share() => random.NextDouble();

    private double Size() => Math.Pow(10, 2 * Signed());
}

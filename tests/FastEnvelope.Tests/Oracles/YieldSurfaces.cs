namespace FastEnvelope.Tests.Oracles;

/// <summary>Each element's yield surface as its source states it, with nothing of the flow rule.</summary>
internal static class YieldSurfaces
{
    private const double Bearing = 2 + Math.PI;

    public static Load Size(Foundation element) => element switch
    {
        GreenFooting it => new(Bearing * it.Area * it.Su, it.Area * it.Su, 0),
        InclinationFooting it => new(Bearing * it.Area * it.Su, it.Area * it.Su, 0),
        EccentricFooting it => new(it.Capacity + it.TensionCapacity, 0, it.Hinged ? 0 : it.Capacity * it.Width / 8),
        ParabolicFooting it =>
            new(it.Compression, it.Lambda2 * it.Compression / 4, it.Lambda2 * it.Compression * it.Diameter / 4),
        SandFooting it => new(it.Capacity, it.Capacity * it.Th / 4, it.Capacity * it.Width * it.Tm / 4),
        AnchorPile it => new(it.AxialCapacity, 4 * Math.Sqrt(it.PlasticMoment * it.Resistance), 0),
        LongPile it => new(it.AxialCapacity, Shear(it, Hinge(it, it.Wall[0].PlasticMoment)), it.Head == PileHead.Free
            ? 0
            : it.Wall[0].PlasticMoment),
        ShortPile it => new(it.AxialCapacity, Shear(it, it.Length), Moment(it, it.Length)),
        _ => throw new NotSupportedException(),
    };

    /// <summary>A load well inside.</summary>
    public static Load Middle(Foundation element) => new(element is BendingPile or AnchorPile ? 0 : Size(element).V * 0.3, 0, 0);

    /// <summary>Whether a force is carried. Components in which the element has no size are not looked at.</summary>
    public static bool Carries(Foundation element, Load load)
    {
        (double v, double h, double m) = load;
        return element switch
        {
            GreenFooting it =>
                Pinned(it.Area * it.Su, (_, shear) => 1 + Math.PI - Math.Asin(shear) + Math.Sqrt(1 - (shear * shear))),
            InclinationFooting it => Pinned(it.Area * it.Su, (bearing, shear) => it.Rule switch
            {
                InclinationRule.Meyerhof => Bearing * Math.Pow(1 - (Math.Atan2(shear, bearing) * 2 / Math.PI), 2),
                InclinationRule.BrinchHansen => Bearing * (0.5 + (0.5 * Math.Sqrt(1 - shear))),
                _ => Bearing - (2 * shear),
            }),
            EccentricFooting it =>
                Math.Abs(m) <= it.Width / 2 * (v + it.TensionCapacity) * (it.Capacity - v) / (it.Capacity + it.TensionCapacity),
            ParabolicFooting it => Math.Sqrt(Math.Pow(m / it.Diameter, 2) + (it.Lambda1 * h * h))
                <= it.Lambda2 * (it.Compression - v) * (v + it.Tension) / it.Compression,
            SandFooting it => Math.Sqrt(
                Math.Pow(h / it.Th, 2) + Math.Pow(m / it.Width / it.Tm, 2) + (2 * it.Coupling * h * m / it.Width / it.Th / it.Tm))
                <= v * (1 - (v / it.Capacity)),
            AnchorPile it => Math.Abs(v) <= it.AxialCapacity && Math.Abs(h) <= Size(it).H,
            BendingPile it => v <= it.AxialCapacity && -v <= it.TensionCapacity && Bends(it, v, Math.Abs(h), h < 0 ? -m : m),
            _ => throw new NotSupportedException(),
        };

        bool Pinned(double sliding, Func<double, double, double> limit) =>
            v >= 0 && Math.Abs(h) <= sliding && v / sliding <= limit(v / sliding, Math.Abs(h) / sliding);
    }

    /// <summary>The most work that any carried force does, from rays that close in on the best.</summary>
    public static double Dissipation(Foundation element, Velocity velocity)
    {
        (Load size, Load middle) = (Size(element), Middle(element));
        double Work(double polar, double azimuth)
        {
            Load ray = new(size.V * Math.Cos(polar), size.H * Math.Sin(polar) * Math.Cos(azimuth),
                size.M * Math.Sin(polar) * Math.Sin(azimuth));
            return middle.Plus(Root(0, 50, reach => Carries(element, middle.Plus(reach, ray))), ray).Work(velocity);
        }

        return size.H == 0 || size.M == 0
            ? Peak(Math.Tau, polar => Work(polar, size.M == 0 ? 0 : Math.PI / 2))
            : Peak(Math.Tau, azimuth => Peak(Math.PI, polar => Work(polar, azimuth)));
    }

    private static double Peak(double range, Func<double, double> function)
    {
        (double best, double at) = Enumerable.Range(0, 25).Select(i => (function(i * range / 24), i * range / 24)).Max();
        for (double step = range / 48; step > 1e-9; step /= 2)
        {
            (best, at) = new[] { (best, at), (function(at - step), at - step), (function(at + step), at + step) }.Max();
        }

        return best;
    }

    /// <summary>Broms' statics, for one wall and a linear resistance.</summary>
    private static bool Bends(BendingPile pile, double axial, double shear, double moment)
    {
        if (pile is ShortPile { Length: var length })
        {
            // The soil pushes back above a depth and forward below it; the two senses bound the moment.
            double Turning(double sense) =>
                Root(0, length, depth => (2 * Shear(pile, depth)) - Shear(pile, length) <= sense * shear);
            double Limit(double sense) => Moment(pile, length) - (2 * Moment(pile, Turning(sense)));
            if (shear > Shear(pile, length) || moment > Limit(1) || -moment > Limit(-1))
            {
                return false;
            }
        }

        if (pile.Wall.Count == 0)
        {
            return true;
        }

        double plastic = pile.Wall[0].PlasticMoment
            * Math.Cos(Math.PI / 2 * Math.Min(Math.Abs(axial) / (pile.Wall[0].SquashLoad ?? double.PositiveInfinity), 1.5));
        (double r0, double r1) = Line(pile);
        double zeroShear = shear == 0 ? 0 : 2 * shear / (r0 + Math.Sqrt((r0 * r0) + (2 * r1 * shear)));
        return Math.Abs(moment) <= plastic && moment + Moment(pile, zeroShear) <= plastic;
    }

    private static (double Surface, double Gradient) Line(BendingPile pile) =>
        (pile.Resistance.Layers[0].Value, pile.Resistance.Layers[0].Gradient);

    private static double Shear(BendingPile pile, double z) => Line(pile) is var (r0, r1) ? (r0 * z) + (r1 * z * z / 2) : 0;

    private static double Moment(BendingPile pile, double z) =>
        Line(pile) is var (r0, r1) ? (r0 * z * z / 2) + (r1 * z * z * z / 3) : 0;

    private static double Hinge(BendingPile pile, double moment) => Root(0, 1e4, depth => Moment(pile, depth) <= moment);

    private static double Root(double inside, double outside, Func<double, bool> holds)
    {
        for (int i = 0; i < 44; i++)
        {
            double middle = (inside + outside) / 2;
            (inside, outside) = holds(middle) ? (middle, outside) : (inside, middle);
        }

        return inside;
    }
}

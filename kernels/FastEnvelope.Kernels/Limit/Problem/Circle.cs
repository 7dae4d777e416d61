using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Limit.Problem;

/// <summary>A circular plan, and the integrals over it that have closed forms.</summary>
internal sealed class Circle(Footing footing) : FootingShape(footing)
{
    public const double Radius = 0.5;

    // The polygon round the base touches it in every direction to which a proof is turned.
    private const int Sides = 96;
    private static readonly double ToCorner = Radius / double.CosPi(1.0 / Sides);

    public override double Area => Math.PI * Radius * Radius;

    public override double Perimeter => Math.Tau * Radius;

    public override BasePatch WholeBase => new(0, 0, Radius, Radius, Area);

    public override (double X, double Y)[] Corners { get; } = [.. Enumerable.Range(0, Sides).Select(at =>
        (ToCorner * double.CosPi(((2.0 * at) + 1) / Sides), ToCorner * double.SinPi(((2.0 * at) + 1) / Sides)))];

    public override RoofFace[] Roof => field ??= [.. Enumerable.Range(0, Sides).Select(at =>
    {
        (double sine, double cosine) = double.SinCosPi(((2.0 * at) + 1) / Sides);
        return new RoofFace([(0, 0), OnRim(at), OnRim(at + 1)], new(Radius * double.CosPi(1.0 / Sides), -cosine, -sine));
    })];

    /// <summary>
    /// The twist times the integral of the distance from a centre at c, by the complete elliptic integrals K and E of the lesser
    /// of c/R and R/c. Far from the base that loses its digits, and the root mean square is as good.
    /// </summary>
    public override double SlipIntegral(SixVector motion)
    {
        (double slip, double rim) = (double.Hypot(motion.Hx, motion.Hy), Radius * Math.Abs(motion.T));
        if (slip >= 100 * rim)
        {
            return Area * double.Hypot(slip, rim / Math.Sqrt(2));
        }

        double modulus = Math.Min(Math.Min(slip / rim, rim / slip), 1 - 1e-12), squared = modulus * modulus;
        (double first, double second) = EllipticIntegrals(modulus);
        return 4 * Radius * Radius / 9 * (slip < rim
            ? rim * (((7 + squared) * second) - (4 * (1 - squared) * first))
            : slip / squared * (((1 + (7 * squared)) * second) - ((1 - squared) * (1 + (3 * squared)) * first)));
    }

    /// <summary>
    /// The integral round each ring is exact. It is convex in the radius, so chords between rings overstate it.
    /// </summary>
    public override double SqueezeIntegral(SixVector motion)
    {
        const int Rings = 200;
        const double Step = Radius / Rings;
        (double tilt, double sum) = (double.Hypot(motion.Mx, motion.My), 0);
        for (int ring = 0; ring <= Rings; ring++)
        {
            // The weight is the integral of r·(R − r) with the ring's hat function.
            double r = ring * Step, sway = tilt * r;
            double weight = ring % Rings == 0 ? Step * Step * ((2 * Radius) - Step) / 12
                : Step * ((r * (Radius - r)) - (Step * Step / 6));
            double half = sway > Math.Abs(motion.V) ? Math.Acos(-motion.V / sway) : motion.V > 0 ? Math.PI : 0;
            sum += weight * 2 * ((motion.V * half) + (sway * Math.Sin(half)));
        }

        return Math.Max(sum, 0);
    }

    /// <summary>
    /// On a ring the slip's square is linear in x and y, and a root lies below its tangent at any value s: √q ≤ (q + s²)/2s.
    /// </summary>
    public override IEnumerable<SixVector> Lifted(SixVector slip, double multiple)
    {
        (double shift, double rim) = (double.Hypot(slip.Hx, slip.Hy), ToCorner * Math.Abs(slip.T));
        return Enumerable.Range(-1, 4).Select(step => Math.Max(shift, rim) + (step * Math.Min(shift, rim) / 2))
            .Select(s => slip with
            {
                V = -multiple * ((shift * shift) + (rim * rim) + (s * s)) / (2 * s),
                Mx = -multiple * slip.Hx * slip.T / s,
                My = -multiple * slip.Hy * slip.T / s,
            });
    }

    /// <summary>Ellipses that touch the rim on an axis, and are curved as the rim is there.</summary>
    public override IEnumerable<BasePatch> PatchesAtEdge(double[] shares)
    {
        foreach (double share in shares.SelectMany(_ => shares, (first, second) => Math.Sqrt(first * second)))
        {
            (double across, double along) = (Radius * share, Radius * Math.Sqrt(share));
            foreach (int side in Senses)
            {
                yield return new(side * Radius * (1 - share), 0, across, along, Area * share * Math.Sqrt(share));
            }

            if (!Symmetry.IsRound)
            {
                yield return new(0, Radius * (1 - share), along, across, Area * share * Math.Sqrt(share));
            }
        }
    }

    private static (double X, double Y) OnRim(int corner) =>
        (Radius * double.CosPi(2.0 * corner / Sides), Radius * double.SinPi(2.0 * corner / Sides));

    /// <summary>K and E, by the arithmetic and geometric mean.</summary>
    private static (double First, double Second) EllipticIntegrals(double modulus)
    {
        (double mean, double root, double lost) = (1, Math.Sqrt(1 - (modulus * modulus)), modulus * modulus / 2);
        for (int step = 0; step < 10; step++)
        {
            lost += double.ScaleB((mean - root) * (mean - root), step - 2);
            (mean, root) = ((mean + root) / 2, Math.Sqrt(mean * root));
        }

        return (Math.PI / (2 * mean), Math.PI / (2 * mean) * (1 - lost));
    }
}

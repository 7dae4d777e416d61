namespace FastEnvelope.Tests.Oracles;

/// <summary>
/// Murff and Hamilton's wedge for a unit speed at the mudline, in Cartesian terms. The vertical velocity is written down
/// and then checked; strain rates are finite differences, and their principal values come from the cubic.
/// </summary>
internal sealed class ConeIntegral(double radius, double exponent, double rim, double depth, double turn)
{
    private static readonly (double Node, double Weight)[] Rule = GaussRule.WithPoints(24);

    public double WorstDivergence { get; private set; }

    public double WorstLeak { get; private set; }

    private double Slope => depth / (rim - radius);

    public double Dissipation(Clay soil, double adhesion, bool tresca)
    {
        double[] cuts = [0, .. soil.Layers.Select(layer => layer.Bottom).Where(bottom => bottom < depth), depth];
        return cuts.Zip(cuts[1..])
            .Sum(cut => Over(cut.First, cut.Second, z => soil.Strength.At(z) * 2 * Over(0, Math.PI / 2, theta =>
        {
            (double sin, double cos) = Math.SinCos(theta);
            double edge = rim - (z / Slope);
            double[] onCone = Velocity(edge * cos, edge * sin, z), onFace = Velocity(radius * cos, radius * sin, z);
            double[] slip = [onFace[0] - Speed(z), onFace[1], onFace[2]];
            WorstLeak = Math.Max(WorstLeak, Math.Abs(
                (Slope * ((onCone[0] * cos) + (onCone[1] * sin))) + onCone[2]) + Math.Abs((slip[0] * cos) + (slip[1] * sin)));
            return Over(
                Math.Log(radius), Math.Log(edge), s => Math.Exp(2 * s) * Rate(Math.Exp(s) * cos, Math.Exp(s) * sin, z, tresca))
                + (Length(onCone) * edge * double.Hypot(1, 1 / Slope)) + (adhesion * Length(slip) * radius);
        })));
    }

    private static double Over(double from, double to, Func<double, double> function) =>
        (to - from) * Rule.Sum(point => point.Weight * function(double.Lerp(from, to, point.Node)));

    private static double Length(double[] vector) => Math.Sqrt(vector.Sum(part => part * part));

    private double Speed(double z) => 1 - (turn * z);

    private double[] Velocity(double x, double y, double z)
    {
        double r = double.Hypot(x, y), cone = Slope * (rim - r), size = Math.Pow(radius / r, exponent) * x / r;
        double vertical = ((1 - exponent) / r * (cone - z - (turn * ((cone * cone) - (z * z)) / 2))) - (Slope * Speed(cone));
        return [size * Speed(z) * x / r, size * Speed(z) * y / r, size * vertical];
    }

    private double Rate(double x, double y, double z, bool tresca)
    {
        double h = 1e-5 * radius;
        double[][] plus = [Velocity(x + h, y, z), Velocity(x, y + h, z), Velocity(x, y, z + h)];
        double[][] minus = [Velocity(x - h, y, z), Velocity(x, y - h, z), Velocity(x, y, z - h)];
        double E(int i, int j) => (plus[i][j] - minus[i][j] + plus[j][i] - minus[j][i]) / (4 * h);
        double second = Enumerable.Range(0, 9).Sum(k => Math.Pow(E(k / 3, k % 3), 2)) / 2;
        double third = (E(0, 0) * E(1, 1) * E(2, 2)) + (2 * E(0, 1) * E(1, 2) * E(0, 2))
            - (E(0, 0) * E(1, 2) * E(1, 2)) - (E(1, 1) * E(0, 2) * E(0, 2)) - (E(2, 2) * E(0, 1) * E(0, 1));
        WorstDivergence = Math.Max(WorstDivergence, Math.Abs(E(0, 0) + E(1, 1) + E(2, 2)) / Math.Sqrt(second));
        return tresca
            ? 4 * Math.Sqrt(second / 3) * Math.Cos(Math.Acos(Math.Min(Math.Abs(third) / 2 * Math.Pow(3 / second, 1.5), 1)) / 3)
            : 2 * Math.Sqrt(second);
    }
}

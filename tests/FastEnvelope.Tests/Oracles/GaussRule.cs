namespace FastEnvelope.Tests.Oracles;

/// <summary>Gauss-Legendre nodes and weights on the interval from 0 to 1.</summary>
internal static class GaussRule
{
    public static (double Node, double Weight)[] WithPoints(int count) =>
        [.. Enumerable.Range(0, count).Select(index => Point(count, index))];

    private static (double Node, double Weight) Point(int count, int index)
    {
        double root = Math.Cos(Math.PI * (index + 0.75) / (count + 0.5));
        for (int newtonStep = 0; newtonStep < 8; newtonStep++)
        {
            var (value, slope) = Legendre(count, root);
            root -= value / slope;
        }

        return ((1 - root) / 2, 1 / ((1 - root * root) * Math.Pow(Legendre(count, root).Slope, 2)));
    }

    private static (double Value, double Slope) Legendre(int degree, double x)
    {
        double lower = 1, value = x;
        for (int n = 2; n <= degree; n++)
        {
            (lower, value) = (value, ((2 * n - 1) * x * value - (n - 1) * lower) / n);
        }

        return (value, degree * (lower - x * value) / (1 - x * x));
    }
}

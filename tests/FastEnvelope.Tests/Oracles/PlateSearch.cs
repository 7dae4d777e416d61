namespace FastEnvelope.Tests.Oracles;

/// <summary>Murff's equations 93 to 98 with any strength profile, by quadrature and nested exhaustive searches.</summary>
internal sealed class PlateSearch(LateralPile pile)
{
    private static readonly (double Node, double Weight)[] Rule = GaussRule.WithPoints(3);

    /// <summary>The least over a range, from a scan whose every valley is refined.</summary>
    public static double Least(double from, double to, int points, Func<double, double> function)
    {
        double[] at = [.. Enumerable.Range(0, points + 1).Select(i => double.Lerp(from, to, (double)i / points))];
        double[] values = Array.ConvertAll(at, x => function(x));
        return Enumerable.Range(0, points + 1).Select(i => (i, low: Math.Max(i - 1, 0), high: Math.Min(i + 1, points)))
            .Where(near => values[near.i] <= Math.Min(values[near.low], values[near.high]))
            .Min(near => -LineSearch.Refine(
                x => -function(x), at[near.low], at[near.high], new(at[near.i], -values[near.i]), 1e-8 * (to - from)).Value);
    }

    /// <summary>The capacity under H at the head.</summary>
    public double Capacity()
    {
        (double length, double height) = (pile.Length, pile.Options.LoadHeight);
        double moment = pile.Options.PlasticMoment ?? 1e30, restraint = pile.Options.Head == PileHead.Fixed ? moment : 0;
        double Ratio(double speed, double turn, double reach, double hinges) =>
            (Soil(speed, turn, reach) + (Math.Abs(turn) * hinges)) / Math.Abs(speed + (turn * height));
        double rigid = Least(0, 1, 60, share => Ratio(double.SinPi(share), -double.CosPi(share) / length, length, restraint));
        return pile.Options.PlasticMoment is null
            ? rigid
            : Math.Min(rigid, Least(0, length, 40, depth => Ratio(depth, 1, depth, restraint + moment)));
    }

    /// <summary>The work against the soil's weight, and the flow below a wedge.</summary>
    public double Outside(double speed, double turn, double reach, double wedge, double flowFactor)
    {
        double Stress(double z) => pile.Soil.Layers.Count == 0
            ? pile.Soil.UnitWeight * z
            : pile.Soil.Layers.Sum(layer => layer.UnitWeight * Math.Clamp(z - layer.Top, 0, layer.Bottom - layer.Top));
        double centre = turn > 0 ? Math.Min(speed / turn, reach) : reach;
        double Flow(double from, double to) => Over(from, to, z => pile.Soil.Strength.At(z) * Math.Abs(speed - (turn * z)));
        return pile.Width * ((flowFactor * (Flow(wedge, centre) + Flow(centre, reach)))
            + (pile.Options.Gap ? Over(0, wedge, z => Stress(z) * (speed - (turn * z))) : 0));
    }

    private double Soil(double speed, double turn, double reach) =>
        Least(0, turn > 0 ? Math.Min(speed / turn, reach) : reach, 30, wedge =>
    {
        double Weighted(Func<double, double> weight) => Over(0, wedge, z => pile.Soil.Strength.At(z) * weight(z));
        double plane = pile.Width * Weighted(z => speed - (turn * wedge) + (Math.Abs(turn) * (wedge - z)));
        double sides = 2 * Weighted(z => (wedge - z) * (speed - (turn * (wedge + z) / 2)));
        double face = pile.Options.Adhesion * pile.Width * Weighted(z => speed - (turn * z));
        double own = wedge == 0 ? 0 : Least(0.05, 1.55, 4,
            angle => (plane / Math.Sin(angle) / Math.Cos(angle)) + (sides / Math.Sin(angle)) + (face * Math.Tan(angle)));
        return ((pile.Options.Gap ? 1 : 2) * own) + Outside(speed, turn, reach, wedge, 2 + (3 * Math.PI));
    });

    private double Over(double from, double to, Func<double, double> function)
    {
        double total = 0;
        foreach (double end in pile.Soil.Layers.Select(layer => layer.Bottom).Append(to))
        {
            if (end > from && end <= to)
            {
                total += (end - from) * Rule.Sum(point => point.Weight * function(double.Lerp(from, end, point.Node)));
                from = end;
            }
        }

        return total;
    }
}

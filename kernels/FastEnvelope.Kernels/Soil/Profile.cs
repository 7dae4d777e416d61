namespace FastEnvelope.Kernels.Soil;

/// <summary>A strength or a stress that is linear with depth in each layer.</summary>
internal sealed class Profile(Stratum[] strata)
{
    // Gauss's rule of three points, which is exact for a line times a polynomial of degree four.
    private static readonly (double At, double Weight)[] Rule =
        [(0.5 - Math.Sqrt(0.15), 5.0 / 18), (0.5, 8.0 / 18), (0.5 + Math.Sqrt(0.15), 5.0 / 18)];

    public Stratum[] Strata { get; } = strata;

    public double Bottom => Strata[^1].Bottom;

    /// <summary>Whether it has no rigid ground below it. Its bottom then lies at a depth that no field reaches.</summary>
    public bool IsEndless => Bottom > 1e60;

    /// <summary>For each layer, the least value in it and in all below it.</summary>
    private double[] LeastFrom => field ??= FindLeastFrom();

    public double Below(double depth) => Strata[IndexAt(depth)].At(depth);

    public double Above(double depth) =>
        IndexAt(depth) is > 0 and int at && Strata[at].Top >= depth ? Strata[at - 1].At(depth) : Below(depth);

    /// <summary>The value at a depth, or the lesser of the two where it steps.</summary>
    public double At(double depth) => Math.Min(Above(depth), Below(depth));

    public bool IsOneLine(double from, double to) => Strata[IndexAt(from)].Bottom >= to;

    public double Least(double from, double to) => Corners(from, to).Min(corner => corner.Value);

    public double Greatest(double from, double to) => Corners(from, to).Max(corner => corner.Value);

    /// <summary>The least value from a depth down to the bottom.</summary>
    public double LeastBelow(double depth)
    {
        int at = IndexAt(depth);
        return Math.Min(Math.Min(Strata[at].At(depth), Strata[at].At(Strata[at].Bottom)), LeastFrom[at + 1]);
    }

    public double Mean(double from, double to) => Integral(from, to, _ => 1) / (to - from);

    /// <summary>The integral of the profile times a polynomial of degree four or less in the share of the way down.</summary>
    public double Integral(double from, double to, Func<double, double> polynomial)
    {
        double sum = 0;
        foreach (Stratum part in Between(from, to))
        {
            foreach ((double share, double weight) in Rule)
            {
                double depth = double.Lerp(part.Top, part.Bottom, share);
                sum += weight * (part.Bottom - part.Top) * part.At(depth) * polynomial((depth - from) / (to - from));
            }
        }

        return sum;
    }

    /// <summary>The boundaries above a depth at which the profile steps or bends the most, the sharpest first.</summary>
    public IEnumerable<double> Boundaries(double depth) =>
        from pair in Strata.Zip(Strata.Skip(1))
        let at = pair.Second.Top
        let above = pair.First.At(at)
        let reach = Math.Min(0.3, Math.Min(pair.Second.Bottom - at, at - pair.First.Top))
        let change = (Math.Abs(pair.Second.Value - above) + (Math.Abs(pair.Second.Gradient - pair.First.Gradient) * reach / 4))
            / Math.Min(above, pair.Second.Value)
        where at < depth && change > 0.02
        orderby change / (0.3 + at) descending
        select at;

    /// <summary>
    /// A line that is nowhere above the profile between two depths. It is the profile, if that is one line there.
    /// </summary>
    public Stratum LineUnder(double from, double to) =>
        IsOneLine(from, to) ? new(from, to, Below(from), Strata[IndexAt(from)].Gradient) : BestLineUnder(from, to);

    private double[] FindLeastFrom()
    {
        double[] least = new double[Strata.Length + 1];
        least[^1] = double.PositiveInfinity;
        for (int at = Strata.Length - 1; at >= 0; at--)
        {
            least[at] = Math.Min(Math.Min(Strata[at].Value, Strata[at].At(Strata[at].Bottom)), least[at + 1]);
        }

        return least;
    }

    private Stratum BestLineUnder(double from, double to)
    {
        (double Depth, double Value)[] corners = [.. Corners(from, to)];
        double least = corners.Min(corner => corner.Value);

        // The best line is a side of the corners' lower hull, so it lies between level and the chord unless the hull is bent.
        double chord = (corners[^1].Value - corners[0].Value) / (to - from);
        return Enumerable.Range(0, 9).Select(eighths => Under(chord * eighths / 8))
            .Where(line => Math.Min(line.Value, line.At(to)) >= least / 2)
            .MaxBy(line => line.At((from + to) / 2));

        Stratum Under(double slope) =>
            new(from, to, corners.Min(corner => corner.Value - (slope * (corner.Depth - from))), slope);
    }

    private IEnumerable<(double Depth, double Value)> Corners(double from, double to) =>
        Between(from, to).SelectMany(part => new[] { (part.Top, part.Value), (part.Bottom, part.At(part.Bottom)) });

    private IEnumerable<Stratum> Between(double from, double to)
    {
        for (int at = IndexAt(from); at < Strata.Length && Strata[at].Top < to; at++)
        {
            double top = Math.Max(from, Strata[at].Top);
            yield return new(top, Math.Min(to, Strata[at].Bottom), Strata[at].At(top), Strata[at].Gradient);
        }
    }

    private int IndexAt(double depth)
    {
        (int low, int high) = (0, Strata.Length - 1);
        while (low < high)
        {
            int middle = (low + high + 1) / 2;
            (low, high) = Strata[middle].Top <= depth ? (middle, high) : (low, middle - 1);
        }

        return low;
    }
}

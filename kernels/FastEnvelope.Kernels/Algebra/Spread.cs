namespace FastEnvelope.Kernels.Algebra;

/// <summary>How a mechanism's dissipation is shared out along one axis, by the distance from the middle or the mudline.</summary>
internal sealed class Spread
{
    private readonly double[] places;
    private readonly double[] before;

    /// <param name="amounts">Each stretch's ends and its dissipation. They must not overlap.</param>
    public Spread(IEnumerable<(double From, double To, double Amount)> amounts)
    {
        var all = amounts.OrderBy(stretch => stretch.From).ToArray();
        (places, before) = ([all[0].From, .. all.Select(stretch => stretch.To)], new double[all.Length + 1]);
        double total = all.Sum(stretch => stretch.Amount + 1e-100);
        for (int at = 0; at < all.Length; at++)
        {
            before[at + 1] = before[at] + ((all[at].Amount + 1e-100) / total);
        }
    }

    public double End => places[^1];

    public static Spread Even(double end) => new([(0, end, 1)]);

    /// <summary>
    /// Gathers amounts at points into the cells with some ends. One on an end is shared by the cells beside it.
    /// </summary>
    public static Spread InCells(double[] ends, IEnumerable<(double At, double Amount)> amounts)
    {
        double[] nodes = [.. ends.Where(node => node >= 0)], sums = new double[nodes.Length + 1];
        foreach ((double at, double amount) in amounts)
        {
            int found = Array.BinarySearch(nodes, Math.Abs(at));
            sums[found < 0 ? ~found : Math.Max(found, 1)] += amount / 2;
            sums[found < 0 ? ~found : Math.Min(found + 1, nodes.Length - 1)] += amount / 2;
        }

        return new(nodes.Zip(nodes.Skip(1), sums.Skip(1)));
    }

    /// <summary>The mean of several.</summary>
    public static Spread Blend(IReadOnlyCollection<Spread> all)
    {
        double[] ends = [.. all.SelectMany(spread => spread.places).Distinct().Order()];
        return new(ends.Zip(ends.Skip(1), (from, to) => (from, to, all.Sum(spread => spread.Before(to) - spread.Before(from)))));
    }

    /// <summary>The same on both sides of the middle.</summary>
    public Spread OnBothSides() => new(
        from at in Enumerable.Range(1, places.Length - 1)
        let amount = before[at] - before[at - 1]
        from stretch in new[] { (places[at - 1], places[at], amount), (-places[at], -places[at - 1], amount) }
        select stretch);

    /// <summary>The share that lies before a place.</summary>
    public double Before(double place) => Between(places, before, place);

    /// <summary>The place before which a share lies.</summary>
    public double Reach(double share) => Between(before, places, share);

    private static double Between(double[] from, double[] to, double value)
    {
        int found = Array.BinarySearch(from, value), at = Math.Clamp(found < 0 ? ~found : found, 1, from.Length - 1);
        return double.Lerp(
            to[at - 1], to[at], Math.Clamp((value - from[at - 1]) / Math.Max(from[at] - from[at - 1], 1e-300), 0, 1));
    }
}

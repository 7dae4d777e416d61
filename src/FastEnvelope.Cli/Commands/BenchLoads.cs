namespace FastEnvelope.Cli.Commands;

/// <summary>The loads that speed is measured on.</summary>
internal static class BenchLoads
{
    // At B = su0 = 1 and k = 6 these shares of the capacities are the C yardstick's V < 11, |H| < 1 and |M| < 1.4.
    private static readonly Load Shares = new(0.9484, 1, 0.98195);

    /// <summary>
    /// Seeded loads of six components. V is downward, and each other is up to half of its capacity at a modest V.
    /// </summary>
    public static SpatialLoad[] Spread(SpatialEnvelope envelope, int count)
    {
        double vertical = envelope.Capacity(new(V: 1)).Factor;
        var capacities = SpatialLoad.Of(axis =>
            envelope.Capacity(SpatialLoad.Of(other => other == axis ? 1 : 0), new(V: 0.3 * vertical)).Factor);
        Random random = new(1);
        return [.. Enumerable.Range(0, count).Select(_ => SpatialLoad.Of(axis =>
            axis == 0 ? vertical * (0.5 + (0.3 * random.NextDouble()))
                : capacities[(SpatialAxis)axis] * (random.NextDouble() - 0.5)))];
    }

    /// <summary>Seeded loads, uniform in a box a little smaller than the capacities, with V downward.</summary>
    public static Load[] Spread(Envelope envelope, int count)
    {
        Load capacities = envelope.Foundation.Contact is not null
            ? envelope.AxisCapacities
            : new(envelope.Range(Axis.V).Greatest, envelope.Range(Axis.H).Greatest, envelope.Range(Axis.M).Greatest);
        Random random = new(1);
        var loads = new Load[count];
        for (int i = 0; i < count; i++)
        {
            loads[i] = new(
                Shares.V * Extent(capacities.V) * random.NextDouble(),
                Shares.H * Extent(capacities.H) * ((2 * random.NextDouble()) - 1),
                Shares.M * Extent(capacities.M) * ((2 * random.NextDouble()) - 1));
        }

        return loads;

        static double Extent(double capacity) => double.IsFinite(capacity) ? capacity : 1;
    }
}

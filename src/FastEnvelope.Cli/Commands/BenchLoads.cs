namespace FastEnvelope.Cli.Commands;

/// <summary>The loads that speed is measured on.</summary>
internal static class BenchLoads
{
    // At B = su0 = 1 and k = 6 these shares of the capacities are the C yardstick's V < 11, |H| < 1 and |M| < 1.4.
    private static readonly Load Shares = new(0.9484, 1, 0.98195);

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

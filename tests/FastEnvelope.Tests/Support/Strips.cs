namespace FastEnvelope.Tests;

/// <summary>Envelopes of strips, and short ways to ask them things.</summary>
internal static class Strips
{
    public static Solver Solver { get; } = Solver.Create();

    /// <summary>Every width, whether this processor has it or .NET emulates it.</summary>
    public static TheoryData<Backend> Widths => [Backend.Scalar, Backend.V128, Backend.V256, Backend.V512];

    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public static Solver Emulating(Backend width, int threads) => new(width, threads, Hardware.OpenProcessor(width, threads));

    /// <summary>A strip of unit width with the given kB/su0. Su0 is 1, unless that ratio is infinite: then k is.</summary>
    public static StripOnClay Unit(double ratio, IEnumerable<Mechanism>? mechanisms = null) =>
        new(1, double.IsFinite(ratio) ? new(1, ratio) : new(0, 1), mechanisms);

    public static Envelope Of(double ratio, IEnumerable<Mechanism>? mechanisms = null) =>
        Solver.Envelope(Unit(ratio, mechanisms));

    public static Mechanism Named(string name) => StripMechanisms.ClosedForm.Single(mechanism => mechanism.Name == name);

    public static double Work(this Load load, Velocity velocity) =>
        (load.V * velocity.W) + (load.H * velocity.U) + (load.M * velocity.Omega);

    /// <summary>The work on the best of the four sign variants.</summary>
    public static double BestWork(this Load load, Velocity velocity) =>
        Math.Abs(load.V * velocity.W) + Math.Abs((load.H * velocity.U) + (load.M * velocity.Omega));

    public static double[] FactorsOf(this Envelope envelope, ReadOnlySpan<Load> loads, ReadOnlySpan<Load> held = default)
    {
        double[] factors = new double[loads.Length];
        envelope.Factors(loads, factors, held, null, Cancellation);
        return factors;
    }

    public static Capacity[] CapacitiesOf(this Envelope envelope, ReadOnlySpan<Load> loads, ReadOnlySpan<Load> held = default)
    {
        var capacities = new Capacity[loads.Length];
        envelope.Capacities(loads, capacities, held, null, Cancellation);
        return capacities;
    }

    public static Motion[] MotionsOf(this Envelope envelope, Mechanism mechanism, params ReadOnlySpan<double> parameters)
    {
        var motions = new Motion[parameters.Length / mechanism.ParameterNames.Count];
        envelope.Evaluate(mechanism, parameters, motions, null, Cancellation);
        return motions;
    }

    public static CandidateBound[] LeastBoundsOf(
        this Envelope envelope, Mechanism mechanism, double[] parameters, Load[] loads, ReadOnlySpan<Load> held = default)
    {
        var bounds = new CandidateBound[loads.Length];
        envelope.LeastBounds(mechanism, parameters, loads, bounds, held, null, Cancellation);
        return bounds;
    }

    public static Surface SurfaceOf(this Envelope envelope, int points) => envelope.Surface(points, null, Cancellation);

    public static Section SectionOf(this Envelope envelope, Axis axis, double value, int points = 360) =>
        envelope.Section(axis, value, points, null, Cancellation);

    /// <summary>Rows of parameters: angles over their range, and lengths evenly in the logarithm.</summary>
    public static double[] RandomParameters(Mechanism mechanism, int rows, double shortest, double longest, Random random) =>
    [
        .. Enumerable.Range(0, rows).SelectMany(_ => mechanism.ParameterNames).Select(name => name switch
        {
            "angle" => 2 + (88 * random.NextDouble()),
            "exitAngle" => 2 + (170 * random.NextDouble()),
            _ => shortest * Math.Pow(longest / shortest, random.NextDouble()),
        }),
    ];
}

namespace FastEnvelope.Kernels.Algebra;

/// <summary>A turn in plan, anticlockwise from above.</summary>
internal readonly record struct Turn(double Cosine, double Sine)
{
    public static Turn None => new(1, 0);

    public Turn Back => new(Cosine, -Sine);

    /// <summary>Quarter turns are exact.</summary>
    public static Turn OfHalfTurns(double share) => new(double.CosPi(share), double.SinPi(share));

    /// <summary>A load or a motion, turned. What is left of a component by rounding alone is dropped.</summary>
    public SixVector Of(in SixVector load) => load with
    {
        Hx = Sum(Cosine * load.Hx, -Sine * load.Hy),
        Hy = Sum(Sine * load.Hx, Cosine * load.Hy),
        Mx = Sum(Cosine * load.Mx, -Sine * load.My),
        My = Sum(Sine * load.Mx, Cosine * load.My),
    };

    private static double Sum(double first, double second) =>
        Math.Abs(first + second) > 1e-13 * Math.Abs(first) ? first + second : 0;
}

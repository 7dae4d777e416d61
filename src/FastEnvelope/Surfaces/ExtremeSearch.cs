namespace FastEnvelope;

/// <summary>Finds the point of an envelope that is furthest along an axis, by a grid of rays that closes in on it.</summary>
internal static class ExtremeSearch
{
    public static Load Find(EnvelopeModel model, Axis axis, double sign, int side)
    {
        Load centre = model.Frame.Centre;
        RayBasis basis = model.Frame.Basis(axis);
        if (basis.Along == default)
        {
            return centre;
        }

        basis = basis with { First = Finite(basis.First), Second = Finite(basis.Second) };
        Load peak = model.Capacity(basis.Ray(sign, 0, 0), centre).AtFailure;
        for (double spacing = 0.25; spacing > 1e-9; spacing /= side / 5.0)
        {
            var rays = new Load[side * side];
            for (int i = 0; i < rays.Length; i++)
            {
                rays[i] = peak.Plus(-1, centre).Plus(spacing, basis.Combine(0, Outwards(i % side), Outwards(i / side)));
            }

            double[] factors = new double[rays.Length];
            model.Factors(new(rays, new(in centre)), factors, default);
            foreach (Load point in rays.Select((ray, i) => centre.Plus(Math.Max(factors[i], 0), ray)))
            {
                peak = sign * (point[axis] - peak[axis]) > 1e-9 * model.Frame.Scale[axis] ? point : peak;
            }
        }

        return peak;
    }

    private static Load Finite(Load direction) => double.IsFinite(direction.ToVhm().Size) ? direction : default;

    // 0, 1, -1, 2, -2: a tie then stays in the middle of a level ridge, and not at an end that narrows as it climbs.
    private static int Outwards(int index) => index % 2 == 0 ? -index / 2 : (index + 1) / 2;
}

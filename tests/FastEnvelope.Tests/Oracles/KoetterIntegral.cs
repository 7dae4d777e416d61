namespace FastEnvelope.Tests.Oracles;

/// <summary>Steps Kötter's equation and the equilibrium of ABCDO along a rupture line, by Runge-Kutta.</summary>
internal static class KoetterIntegral
{
    /// <summary>V, H towards A, and V times its distance from O, for a line whose angles are in degrees.</summary>
    public static Load Carried(DrainedSoil soil, double surcharge, double fanAngle, double turn, double width)
    {
        (double phi, double psi, double tau) = (soil.FrictionAngle * Math.PI / 180, fanAngle * Math.PI / 180,
            turn * Math.PI / 180);
        (double tan, double cos, double wedge) = (Math.Tan(phi), Math.Cos(phi), (Math.PI / 4) - (phi / 2));
        double cohesion = soil.Cohesion + (surcharge * tan);

        // The state is x, z, the normal stress, and the sums of horizontal force, vertical force and moment about O.
        double[] Segment(double[] state, double from, double to, double length, double weight) => Integrate(state, (u, at) =>
        {
            double theta = double.Lerp(from, to, u);
            double pace = length * Math.Exp(-tan * (theta - from));
            (double dx, double dz) = (pace * Math.Sin(theta + phi), pace * Math.Cos(theta + phi));
            double shear = cohesion + (at[2] * tan);
            (double fx, double fz) = ((shear * dx) + (at[2] * dz), (shear * dz) - (at[2] * dx) + (weight * at[1] * dx));
            return [dx, dz, (2 * shear * (to - from)) + (weight * cos * Math.Cos(theta) * pace), fx, fz,
                (at[0] * fz) - (at[1] * fx)];
        });

        // OC and the length of CD are those that bring the line to D.
        double[] shape = Segment(new double[6], psi, psi + tau, 1, 0);
        double last = width / (shape[0] + (shape[1] / Math.Tan(psi)));
        double outer = -last * shape[1] / Math.Sin(psi) * Math.Exp(tan * (psi - wedge));
        double[] state = [-2 * outer * Math.Cos(wedge), 0, cohesion * cos, 0, 0, 0];
        state = Segment(state, wedge, wedge, outer, soil.UnitWeight);
        state = Segment(state, wedge, psi, outer * (psi - wedge) / cos, soil.UnitWeight);
        state = Segment(state, psi, psi + tau, last, soil.UnitWeight);
        return new((surcharge * width) - state[4], state[3], (surcharge * width * width / 2) - state[5]);
    }

    private static double[] Integrate(double[] state, Func<double, double[], double[]> slope)
    {
        const int Steps = 400;
        static double[] Add(double[] a, double factor, double[] b) => [.. a.Zip(b, (x, y) => x + (factor / Steps * y))];
        for (int i = 0; i < Steps; i++)
        {
            double[] k1 = slope((double)i / Steps, state);
            double[] k2 = slope((i + 0.5) / Steps, Add(state, 0.5, k1));
            double[] k3 = slope((i + 0.5) / Steps, Add(state, 0.5, k2));
            double[] k4 = slope((i + 1.0) / Steps, Add(state, 1, k3));
            state = Add(Add(Add(Add(state, 1 / 6.0, k1), 1 / 3.0, k2), 1 / 3.0, k3), 1 / 6.0, k4);
        }

        return state;
    }
}

using System.Numerics;

namespace FastEnvelope.Kernels.Families.StripDrained;

/// <summary>
/// What <see cref="RuptureLine"/> needs for one friction angle. The integrals along CD are sums of exponentials over powers
/// of τ, which would cancel near τ = 0. They are therefore integrated term by term as power series, and recast as
/// Chebyshev series, so that τ = 0 and φ = 0 need no branch.
/// </summary>
internal static class RuptureTable
{
    public const int Tan = 0;
    public const int Cos = 1;
    public const int WedgeAngle = 2;
    public const int Damping = 3;
    public const int Transient = 4;
    public const int HasWeight = 5;
    public const int PerTurn = 6;
    public const int Terms = 7;
    public const int Outer = 8;
    public const int Series = 17;

    /// <summary>
    /// The groups of six series, each two vectors with a moment or an area: the chord and the friction from the stress at C;
    /// the friction from cohesion and the bulge; and the friction from weight, as multiples of cos ψ and of sin ψ.
    /// </summary>
    public const int Chord = 0;
    public const int OfCohesion = 1;
    public const int OfWeight = 2;

    private const int Powers = 60;
    private const int Nodes = 40;

    public static double[] Build(double friction, bool hasWeight, double greatestTurn)
    {
        (double sin, double cos) = Math.SinCos(friction);
        double tan = sin / cos;
        double wedge = (Math.PI / 4) - (friction / 2);
        double damping = 1 / (1 + (9 * tan * tan));
        double steady = (Math.Sin(wedge) - (3 * tan * Math.Cos(wedge))) * damping;
        double stress = cos * Math.Cos(wedge);

        // The friction on AB and BC and the weight above them, as multiples of Growth², Growth³·e^(iψ), e^(2iψ) and Sweep.
        Complex unit = Complex.ImaginaryOne / (cos * cos);
        Complex dip = Complex.FromPolarCoordinates(1, wedge);
        Complex onWedge = unit * cos * dip * stress / 2;
        Complex phase = new Complex(-3 * tan, -1) * damping / 2;
        Complex growing = unit * (stress - steady) / new Complex(tan, 1);
        Complex turning = unit * phase / new Complex(-2 * tan, 2);
        Complex squared = onWedge + (dip.Real * dip.Imaginary) - (growing * dip) - (turning * dip * dip);
        Complex swept = (unit * Complex.Conjugate(phase)) + 0.5;
        double moment = (new Complex(2 * dip.Imaginary, -4 * dip.Real) / 3 * Complex.Conjugate(onWedge)).Imaginary
            - (dip.Real * dip.Real * dip.Imaginary) + (steady / 3);

        double[][] series = [.. Integrals(tan, cos).Select(powers => Chebyshev(powers, greatestTurn))];
        int terms = 1 + series.Max(sum => Array.FindLastIndex(sum, term => Math.Abs(term) > 1e-13 * sum.Max(Math.Abs)));
        return
        [
            tan, cos, wedge, damping, stress - steady, hasWeight ? 1 : 0, 1 / greatestTurn, terms,
            squared.Real, squared.Imaginary, growing.Real, growing.Imaginary, turning.Real, turning.Imaginary, swept.Real,
            swept.Imaginary, moment,
            .. series.Chunk(6).SelectMany(group => Enumerable.Range(0, terms).SelectMany(term => group.Select(sum => sum[term]))),
        ];
    }

    /// <summary>The power series in τ of each integral, in the order of the groups.</summary>
    private static IEnumerable<double[]> Integrals(double tan, double cos)
    {
        Along heading = Along.Exp(new(-tan, 1));
        Along tangent = heading * new Complex(1, tan);
        Along point = tangent.Integral();
        Along swept = (point * tangent.Conjugate()).Imaginary();
        Along growth = Along.Exp(2 * tan);
        Along sinking = Along.Exp(new(-3 * tan, 1)).Integral();
        return
        [
            .. Group(tangent, swept), .. Friction(growth),
            .. Friction(growth.Integral().TimesTau() * 2), .. Group(point * swept * (-1.0 / 3), swept * 0),
            .. Friction(growth * sinking.Real()), .. Friction(growth * sinking.Imaginary() * -1),
        ];

        double[][] Friction(Along stress)
        {
            Along traction = stress * heading * new Complex(0, 1 / (cos * cos));
            return Group(traction, (point * traction.Conjugate()).Imaginary());
        }

        static double[][] Group(Along vector, Along scalar) => [vector.Whole(), vector.Imaginary().Whole(), scalar.Whole()];
    }

    private static double[] Chebyshev(double[] powers, double range)
    {
        double[] terms = new double[Nodes];
        for (int node = 0; node < Nodes; node++)
        {
            double x = double.CosPi((node + 0.5) / Nodes);
            double value = 0;
            for (int power = Powers - 1; power >= 0; power--)
            {
                value = (value * x * range) + powers[power];
            }

            for ((int term, double now, double before) = (0, 1, x); term < Nodes; term++)
            {
                terms[term] += value * now * (term == 0 ? 1 : 2) / Nodes;
                (now, before) = ((2 * x * now) - before, now);
            }
        }

        return terms;
    }

    /// <summary>A quantity along CD, at the share u of the way from C: the sum of Terms[n]·τⁿ·u^(n + Order).</summary>
    private readonly record struct Along(Complex[] Terms, int Order)
    {
        public static Along operator *(Along a, Complex factor) => a.Map(term => term * factor);

        public static Along operator *(Along a, Along b)
        {
            var product = new Complex[Powers];
            for (int i = 0; i < Powers; i++)
            {
                for (int j = 0; i + j < Powers; j++)
                {
                    product[i + j] += a.Terms[i] * b.Terms[j];
                }
            }

            return new(product, a.Order + b.Order);
        }

        public static Along Exp(Complex rate)
        {
            var terms = new Complex[Powers];
            for (int n = 0; n < Powers; n++)
            {
                terms[n] = n == 0 ? 1 : terms[n - 1] * rate / n;
            }

            return new(terms, 0);
        }

        public Along Integral()
        {
            int order = Order + 1;
            return new([.. Terms.Select((term, n) => term / (n + order))], order);
        }

        public Along TimesTau() => new([0, .. Terms[..^1]], Order - 1);

        public Along Conjugate() => Map(Complex.Conjugate);

        public Along Real() => Map(term => term.Real);

        public Along Imaginary() => Map(term => term.Imaginary);

        /// <summary>The real part of the integral from C to D.</summary>
        public double[] Whole() => Array.ConvertAll(Integral().Terms, term => term.Real);

        private Along Map(Converter<Complex, Complex> change) => new(Array.ConvertAll(Terms, change), Order);
    }
}

using FastEnvelope.Kernels.Algebra;

namespace FastEnvelope.Kernels.Families.Systems;

/// <summary>
/// Fits Butterfield and Gottardi's (1996) envelope to some tests, by least squares on √(h² + m² + 2·C·h·m) − V·(1 − V/Vmax), with
/// h = H/th and m = M/(B·tm). The unknowns are 1/Vmax, 1/th, 1/tm and C, in which that is nearly linear.
/// </summary>
/// <param name="tests">The loads at failure over the greatest V, with M over B as well.</param>
internal sealed class SandEnvelopeFit(Vhm[] tests)
{
    private const int Unknowns = 4, MostSteps = 2000;

    // The damping starts at this share of the greatest curvature. No step is left to take once it passes the last.
    private const double FirstDamping = 1e-3, LastDamping = 1e20;

    /// <summary>Their own constants, from which the search starts.</summary>
    public static double[] Published => [0.8, 1 / 0.52, 1 / 0.35, 0.22];

    /// <summary>The method of Levenberg and Marquardt.</summary>
    public double[] Solve()
    {
        (double[] best, double damping) = (Published, FirstDamping);
        (Matrix residuals, Matrix slopes) = At(best);
        for (int step = 0; step < MostSteps && damping < LastDamping; step++)
        {
            Matrix curvature = slopes.Transposed() * slopes;
            Matrix inverse = Factorise.Inverse(curvature + (damping * curvature.Largest * Matrix.Identity(Unknowns)));
            double[] next = (Matrix.RowOf(best) - (residuals * slopes * inverse)).Values;
            (Matrix nextResiduals, Matrix nextSlopes) = At(next);
            bool isBetter = Factorise.Length(nextResiduals.Values) < Factorise.Length(residuals.Values);
            (best, residuals, slopes) = isBetter ? (next, nextResiduals, nextSlopes) : (best, residuals, slopes);
            damping *= isBetter ? 0.3 : 4;
        }

        return best;
    }

    /// <summary>The unknowns that the tests do not fix, because they take part in a change that moves no residual.</summary>
    public int[] Loose(double[] unknowns)
    {
        (double[] sizes, Matrix changes) = Factorise.Singular(At(unknowns).Slopes);
        IEnumerable<int> idle = Enumerable.Range(0, Unknowns).Where(change => !(sizes[change] >= 1e-6 * sizes[0]));
        bool hasOneV = Array.TrueForAll(tests, test => test.V == tests[0].V);
        return [.. Enumerable.Range(0, Unknowns)
            .Where(unknown => (unknown == 0 && hasOneV) || idle.Any(change => Math.Abs(changes[unknown, change]) > 1e-4))];
    }

    /// <summary>A row of the tests' residuals, and for each test a row of its slopes.</summary>
    private (Matrix Residuals, Matrix Slopes) At(double[] unknowns)
    {
        (Matrix residuals, Matrix slopes) = (new(1, tests.Length), new(tests.Length, Unknowns));
        foreach ((int at, Vhm test) in tests.Index())
        {
            (double h, double m, double coupling) = (test.H * unknowns[1], test.M * unknowns[2], unknowns[3]);
            double radius = Math.Sqrt(Math.Max((h * h) + (m * m) + (2 * coupling * h * m), 1e-300));
            residuals[0, at] = radius - (test.V * (1 - (test.V * unknowns[0])));
            slopes.Put(at, 0, Matrix.RowOf(
                test.V * test.V, test.H * (h + (coupling * m)) / radius, test.M * (m + (coupling * h)) / radius, h * m / radius));
        }

        return (residuals, slopes);
    }
}

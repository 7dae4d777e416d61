using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace FastEnvelope.Cli.Design;

/// <summary>
/// Least squares on the distance of each test from the 45° line, in Butterfield and Gottardi's transformed axes.
/// </summary>
internal sealed class SandFit
{
    private static readonly string[] Names = ["Vmax", "th", "tm", "C"];

    private static readonly string[] Remedies =
    [
        "Vmax needs tests at two or more values of V",
        "th needs a test with H",
        "tm needs a test with M",
        "C needs three or more ratios of H to M",
    ];

    private readonly Load[] tests;

    private SandFit(Load[] tests) => this.tests = tests;

    /// <summary>How far a test failed outside the envelope, as a share of Vmax.</summary>
    public static double Residual(SandFooting footing, Load test) =>
        footing.Transform(test) is var at ? (at.Radius - at.Limit) / footing.Capacity : 0;

    public static SandFooting Find(List<Load> tests, double width, string path)
    {
        if (tests.FindIndex(test => !(test.V > 0)) is var lifted and >= 0)
        {
            throw new UsageException(
                $"{path}: test {lifted + 1}: V must be above 0, but is {tests[lifted].V}. Sand carries no tension.");
        }

        double force = tests.Max(test => test.V);
        SandFit fit = new([.. tests.Select(test => new Load(test.V / force, test.H / force, test.M / force / width))]);
        Vector<double> start = Vector<double>.Build.Dense([0.8, 1 / 0.52, 1 / 0.35, 0.22]);
        fit.RequireFixed(start, path);
        Vector<double> zeros = Vector<double>.Build.Dense(tests.Count);
        IObjectiveModel model = ObjectiveFunction.NonlinearModel(
            (at, _) => fit.Residuals(at), (at, _) => fit.Slopes(at), zeros, zeros);
        Vector<double> best = new LevenbergMarquardtMinimizer(1e-3, 1e-15, 1e-15, 1e-30, 2000).FindMinimum(model, start)
            .MinimizingPoint;
        fit.RequireFixed(best, path);
        if (!(best[0] > 1e-6) || !(Math.Abs(best[3]) < 1))
        {
            throw new UsageException(best[0] > 1e-6
                ? $"{path}: the tests cannot fix C: they do not lie round an ellipse in H and M."
                : $"{path}: the tests cannot fix Vmax: their capacity does not curve over as V rises. Add one at a higher V.");
        }

        return new(width, force / best[0], 1 / Math.Abs(best[1]), 1 / Math.Abs(best[2]), best[3] * Math.Sign(best[1] * best[2]));
    }

    private Vector<double> Residuals(Vector<double> at) =>
        Vector<double>.Build.Dense(Array.ConvertAll(tests, test => SandFooting.Misfit(at, test).Residual));

    private Matrix<double> Slopes(Vector<double> at) =>
        Matrix<double>.Build.DenseOfRowArrays(tests.Select(test => SandFooting.Misfit(at, test).Slopes));

    /// <summary>A parameter is not fixed if it takes part in a change that moves no residual.</summary>
    private void RequireFixed(Vector<double> at, string path)
    {
        Matrix<double> slopes = Slopes(at);
        var normal = slopes.TransposeThisAndMultiply(slopes).Svd();
        int[] loose =
        [
            .. Enumerable.Range(0, 4).Where(parameter =>
                (parameter == 0 && tests.All(test => test.V == tests[0].V))
                || Enumerable.Range(0, 4)
                .Any(mode => normal.S[mode] < 1e-12 * normal.S[0] && Math.Abs(normal.VT[mode, parameter]) > 1e-4)),
        ];
        if (loose.Length > 0)
        {
            throw new UsageException(
                $"{path}: its {tests.Length} tests cannot fix {string.Join(", ", loose.Select(i => Names[i]))}. "
                + $"Four or more are needed, and {string.Join("; ", loose.Select(i => Remedies[i]))}.");
        }
    }
}

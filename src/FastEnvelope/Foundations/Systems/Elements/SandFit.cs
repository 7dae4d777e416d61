using FastEnvelope.Kernels.Algebra;
using FastEnvelope.Kernels.Families.Systems;

namespace FastEnvelope;

/// <summary>Fits a <see cref="SandFooting"/> to loads at failure, and says what is lacking if they cannot fix it.</summary>
internal static class SandFit
{
    private static readonly string[] Names = ["Vmax", "th", "tm", "C"];

    private static readonly string[] Remedies =
    [
        "Vmax needs tests at two or more values of V",
        "th needs a test with H",
        "tm needs a test with M",
        "C needs three or more ratios of H to M",
    ];

    /// <summary>How far a test failed outside the envelope, as a share of Vmax.</summary>
    public static double Residual(SandFooting footing, Load test)
    {
        SandCoordinates at = footing.Transform(test);
        return (at.Radius - at.Limit) / footing.Capacity;
    }

    public static SandFooting Find(List<Load> tests, double width)
    {
        int lifted = tests.FindIndex(test => !(test.V > 0));
        if (lifted >= 0)
        {
            throw new InvalidInputException(
                nameof(tests), $"test {lifted + 1}: V must be above 0, but is {tests[lifted].V}. Sand carries no tension.");
        }

        double force = tests.Max(test => test.V);
        SandEnvelopeFit fit = new([.. tests.Select(test => new Vhm(test.V / force, test.H / force, test.M / force / width))]);
        RequireFixed(fit.Loose(SandEnvelopeFit.Published));
        double[] best = fit.Solve();
        RequireFixed(fit.Loose(best));
        if (!(best[0] > 1e-6))
        {
            throw new InvalidInputException(
                nameof(tests),
                $"the tests cannot fix Vmax: their capacity does not curve over as V rises. Add one at a higher V.");
        }

        return Math.Abs(best[3]) < 1
            ? new(width, force / best[0], 1 / Math.Abs(best[1]), 1 / Math.Abs(best[2]), best[3] * Math.Sign(best[1] * best[2]))
            : throw new InvalidInputException(
                nameof(tests), $"the tests cannot fix C: they do not lie round an ellipse in H and M.");

        void RequireFixed(int[] loose)
        {
            if (loose.Length > 0)
            {
                (string names, string remedies) =
                    (string.Join(", ", loose.Select(at => Names[at])), string.Join("; ", loose.Select(at => Remedies[at])));
                throw new InvalidInputException(
                    nameof(tests), $"its {tests.Count} tests cannot fix {names}. Four or more are needed, and {remedies}.");
            }
        }
    }
}

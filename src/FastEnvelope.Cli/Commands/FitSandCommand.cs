using System.CommandLine;
using FastEnvelope.Cli.Files;
using FastEnvelope.Cli.Tables;

namespace FastEnvelope.Cli.Commands;

internal sealed class FitSandCommand : Command
{
    private const int MostTests = 100_000;

    private readonly LoadInput tests;
    private readonly Option<string> width;
    private readonly Option<string> residuals;

    public FitSandCommand()
        : base("fit-sand", "Fit Butterfield and Gottardi's envelope to loads at failure, and print it as a problem file.")
    {
        tests = new(this, "TESTS", holds: false);
        width = this.AddOption("--width", "B", "The footing's breadth.", required: true);
        residuals = this.AddOption("--residuals", "FILE", "A CSV file for each test's residual and transformed coordinates.");
        SetAction(Run);
    }

    private static SandFooting Fit(List<Load> loads, double breadth, string path)
    {
        try
        {
            return SandFit.Find(loads, breadth);
        }
        catch (InvalidInputException error) when (error.Field == "tests")
        {
            throw new UsageException($"{path}: {error.Reason}", error);
        }
    }

    private void Run(ParseResult parsed)
    {
        double breadth = parsed.Number(width) is double given and >= 1e-30
            ? given
            : throw new UsageException($"--width: must be a positive number, but is '{parsed.GetValue(width)}'.");
        string path = tests.Paths(parsed)[0];
        using LoadCases cases = tests.Open(parsed);
        List<Load> loads = cases.ReadAll(MostTests).ConvertAll(test => LoadCase.InPlane(test.Whole));
        SandFooting fit = Fit(loads, breadth, path);
        double[] errors = [.. loads.Select(load => SandFit.Residual(fit, load))];
        if (parsed.GetValue(residuals) is string target)
        {
            OutputFile.RequireText(target, residuals.Name, ".csv");
            using var file = OutputFile.Create(target, path);
            CsvTable table = new(file.Writer, ["V", "H", "M", "residual", "radius", "limit", "circle_h", "circle_m"]);
            foreach ((Load load, double error) in loads.Zip(errors))
            {
                SandCoordinates at = fit.Transform(load);
                double? limit = at.Limit > 0 ? at.Limit : null;
                table.Add(load).Add(error).Add(at.Radius).Add(at.Limit).Add(at.H / limit).Add(at.M / limit);
            }

            file.Commit();
        }

        double worst = errors.MaxBy(Math.Abs);
        parsed.InvocationConfiguration.Error.WriteLine(FormattableString.Invariant(
            $"fastenvelope: empirical fit to {loads.Count} tests. Residuals as a share of Vmax: root mean square ")
            + FormattableString.Invariant(
                $"{Math.Sqrt(errors.Average(error => error * error)):G3}, worst {worst:G3} in test {Array.IndexOf(errors, worst) + 1}. ")
            + "A negative one failed inside the envelope.");
        parsed.InvocationConfiguration.Output.WriteLine(FormattableString.Invariant(
            $$"""{ "type": "sand-footing", "width": {{fit.Width}}, "capacity": {{fit.Capacity}}, "th": {{fit.Th}}, "tm": {{fit.Tm}}, "coupling": {{fit.Coupling}} }"""));
    }
}

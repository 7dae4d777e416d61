using System.CommandLine;
using FastEnvelope.Cli.Files;
using FastEnvelope.Cli.Loads;
using FastEnvelope.Cli.Plots;

namespace FastEnvelope.Cli.Commands;

internal sealed class DrawCommand : ProblemCommand
{
    private readonly Option<string> load;
    private readonly Option<string> hold;
    private readonly Option<string> output = new("--output", "-o")
    {
        Description = "The .svg file to write.",
        HelpName = "FILE",
        Required = true,
    };

    public DrawCommand()
        : base("draw", "Draw the mechanism that governs one load.")
    {
        load = this.AddOption("--load", "V,H,M", "The load, as in 300,20,400.", required: true);
        hold = this.AddOption("--hold", "V", "Keep this component, or two as in V,H, and scale the rest.");
        Add(output);
    }

    protected override void Run(ParseResult parsed, Solver solver, Foundation foundation)
    {
        string given = parsed.GetRequiredValue(load);
        double[] parts = Array.ConvertAll(
            given.Split(','), part => NumberText.TryParse(part, out double value) ? value : double.NaN);
        LoadCase item = parts is [double v, double h, double m] && !double.IsNaN(v + h + m)
            ? LoadCase.Split(new(v, h, m), LoadInput.HeldAxes(parsed.GetValue(hold)))
            : throw new UsageException($"--load: must be three numbers, V,H,M, as in 300,20,400, but is '{given}'.");
        string path = parsed.GetRequiredValue(output);
        _ = OutputFile.FormatOf(path, ".svg");
        using var file = OutputFile.Create(path, PathOf(parsed));

        // A saved envelope keeps no fields, so it is built again.
        Envelope envelope = Build(parsed, solver, Foundation.FromJson(ProblemJson.Within(ProblemText)));
        Capacity result;
        try
        {
            result = envelope.Capacity(item.Scaled, item.Held);
        }
        catch (InvalidInputException error)
        {
            throw new UsageException($"--load: {error.Field[^1]} {error.Reason}", error);
        }

        new MechanismPlot(envelope, result.Mechanism is not null ? result : throw new UsageException(
            $"--load: nothing fails under it ({Names.Of(result.Status)}), so there is no mechanism to draw.")).Write(file.Writer);
        file.Commit();
    }
}

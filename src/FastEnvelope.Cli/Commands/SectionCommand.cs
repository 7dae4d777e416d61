using System.CommandLine;
using FastEnvelope.Cli.Files;

namespace FastEnvelope.Cli.Commands;

internal sealed class SectionCommand : LocusCommand
{
    private readonly Option<string> at = new("--at")
    {
        Description = "The component that is fixed, and its value.",
        HelpName = "V=300",
        Required = true,
    };

    public SectionCommand()
        : base("section", "Write the failure curve at a fixed V, H or M.", 360) => Add(at);

    protected override FailureLocus Trace(ParseResult parsed, Envelope envelope, int points)
    {
        string plane = parsed.GetRequiredValue(at);
        if (plane.Split('=') is not [string name, string number]
            || Names.AxisNamed(name) is not Axis axis
            || !NumberText.TryParse(number, out double value))
        {
            throw new UsageException($"--at: must be V, H or M with a finite number, as in V=300, but is '{plane}'.");
        }

        try
        {
            return envelope.Section(axis, value, points);
        }
        catch (InvalidInputException error) when (error.Field == "value")
        {
            throw new UsageException($"--at: {error.Reason}", error);
        }
    }
}

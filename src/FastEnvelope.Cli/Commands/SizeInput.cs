using System.CommandLine;

namespace FastEnvelope.Cli.Commands;

/// <summary>The options that say which fields of a problem are sized, and over what range.</summary>
internal sealed class SizeInput(Command command)
{
    private readonly Option<string> field = command.AddOption(
        "--field", "NAME", "The field to vary, such as width or embedment, or several in proportion, as in width,length. "
            + "For a polygon, width or outline scales all of it.",
        required: true);

    private readonly Option<string> from =
        command.AddOption("--from", "VALUE", "The least value to try. The default is the problem's own over 64.");
    private readonly Option<string> to =
        command.AddOption("--to", "VALUE", "The greatest. The default is the problem's own times 64.");
    private readonly Option<string> step =
        command.AddOption("--step", "VALUE", "Round the first field up to a multiple of this.");

    public SizedFields Read(ParseResult parsed, ProblemFields problem, Foundation foundation)
    {
        try
        {
            return SizedFields.Of(
                problem, foundation, parsed.GetRequiredValue(field), parsed.Positive(from), parsed.Positive(to),
                    parsed.Positive(step));
        }
        catch (InvalidInputException error) when (error.Field is "field" or "least and greatest")
        {
            throw new UsageException($"{(error.Field == "field" ? "--field" : "--from and --to")}: {error.Reason}", error);
        }
    }
}

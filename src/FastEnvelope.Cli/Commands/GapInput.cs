using System.CommandLine;

namespace FastEnvelope.Cli.Commands;

/// <summary>The options that say how close a problem's two bounds must be.</summary>
/// <param name="command">The command that takes them.</param>
/// <param name="meaning">What --within does there, or null if it takes only --effort.</param>
internal sealed class GapInput(Command command, string? meaning)
{
    private readonly Option<string> within = meaning is null ? new("--within")
        : command.AddOption("--within", "P", $"With both bounds: {meaning}");

    private readonly Option<string> effort = command.AddOption(
        "--effort", "N", "With both bounds: this many times the usual limit on work. The default is 1.");

    /// <summary>Refuses an option that was given for a problem of three components.</summary>
    public static void RequireSpatial(ParseResult parsed, Foundation foundation, params Option[] options)
    {
        if (!foundation.IsSpatial
            && Array.Find(options, option => parsed.GetResult(option) is { Implicit: false }) is Option idle)
        {
            throw new UsageException(
                $"{idle.Name}: applies only to a group, or to a footing or a footing-clay that is no strip.");
        }
    }

    public RefineOptions Read(ParseResult parsed, Foundation foundation)
    {
        if (!foundation.HasBothBounds
            && Array.Find([within, effort], option => parsed.GetResult(option) is { Implicit: false }) is Option idle)
        {
            throw new UsageException(
                $"{idle.Name}: applies only to a problem with both bounds: the types footing, footing-clay and group, a "
                + "tight strip, or the rule \"bounds\".");
        }

        double? gap = Between(parsed, within, 0.1, 1000) / 100;
        return new() { Gap = gap, EveryLoad = gap is not null, Effort = Between(parsed, effort, 0.001, 1000) ?? 1 };
    }

    private static double? Between(ParseResult parsed, Option<string> option, double least, double greatest) =>
        parsed.Number(option) is var value && !(value < least || value > greatest)
            ? value
            : throw new UsageException($"{option.Name}: must be from {least} to {greatest}, but is {value}.");
}
